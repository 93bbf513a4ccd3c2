# The source launcher's Java half, built into the executable as an array of bytes.
$(BUILD)/vm/launcher/source_launch.o: $(BUILD)/vm/launcher/SourceCompiler.inc

$(BUILD)/vm/launcher/SourceCompiler.inc: vm/launcher/SourceCompiler.java | $(BUILD)/settings
	@echo "  JAVAC $<"
	@mkdir -p $(@D)
	@$(JAVAC) --release 17 -d $(@D) $<
	@od -An -v -tu1 $(@:.inc=.class) | sed 's/[0-9][0-9]*/&,/g' > $@

command_line_FUZZ_SOURCES := vm/flags.c vm/launch.c $(patsubst %,vm/launcher/%.c,argument_file command_line \
    encoding flag_defaults flag_listing flag_parser foreign_options knobs messages options text wildcards)
