# The viewer's files become one page, and that page an array in format_page.c. Only the linters need Node.

VIEWER := vm/observe/viewer

# Each after those that it imports: they are joined into one module.
VIEWER_SCRIPTS := $(patsubst %,$(VIEWER)/%.js,dom trace story mark_word heap_view threads_view arrows \
                    code_view step_list timeline main)

$(BUILD)/$(VIEWER)/page.inc: $(VIEWER)/embed.sh $(VIEWER)/index.html $(VIEWER)/viewer.css $(VIEWER_SCRIPTS)
	@echo "  EMBED $(VIEWER)"
	@mkdir -p $(@D)
	@sh $^ > $@

$(BUILD)/vm/observe/format_page.o: $(BUILD)/$(VIEWER)/page.inc
