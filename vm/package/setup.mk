# `make setup GOAL...` installs what those goals need; alone, what `make test` needs.
#
# It has to happen before make looks for a JDK. So it is the recipe of an included file: having remade that,
# make starts again and reads everything afresh.
TOOLS := build/tools

ifneq ($(filter setup,$(MAKECMDGOALS)),)
ifndef MAKE_RESTARTS
include $(BUILD)/setup.mk
$(BUILD)/setup.mk: FORCE
	@CC='$(CC)' JDK='$(JDK)' TOOLS='$(TOOLS)' vm/package/setup.sh $(filter-out setup,$(MAKECMDGOALS))
	@mkdir -p $(@D) && touch $@
endif
endif

.PHONY: setup
setup:
	@:
