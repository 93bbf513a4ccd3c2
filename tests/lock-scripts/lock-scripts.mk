# Random lock scripts must leave the same states on syncvm as on HotSpot. `make test-lock-scripts SCRIPTS=10000`
# is the long run.

SCRIPTS ?= 200
LOCK_SCRIPTS := $(BUILD)/lock-scripts

$(LOCK_SCRIPTS)/.compiled: $(wildcard tests/lock-scripts/*.java)
	@echo "  JAVAC lock scripts"
	@$(JAVAC) -source 17 -target 17 -Xlint:all,-options -XDignore.symbol.file -d $(@D) $^
	@touch $@

.PHONY: test-lock-scripts
test-lock-scripts: $(VM) $(LOCK_SCRIPTS)/.compiled
	@tests/lock-scripts/compare.sh $(VM) $(LOCK_SCRIPTS) $(SCRIPTS)

CI_TARGETS += test-lock-scripts
