# The source launcher's Java half, built into the executable as an array of bytes.
$(BUILD)/vm/launcher/source_launch.o: $(BUILD)/vm/launcher/SourceCompiler.inc

$(BUILD)/vm/launcher/SourceCompiler.inc: vm/launcher/SourceCompiler.java | $(BUILD)/settings
	@echo "  JAVAC $<"
	@mkdir -p $(@D)
	@$(JAVAC) --release 17 -d $(@D) $<
	@od -An -v -tu1 $(@:.inc=.class) | sed 's/[0-9][0-9]*/&,/g' > $@
