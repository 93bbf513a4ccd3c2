# Random lock scripts must leave the same states on syncvm as on HotSpot.
# The long run is `make test-lock-scripts LOCK_SCRIPT_COUNT=10000`.

LOCK_SCRIPT_COUNT ?= 200
LOCK_SCRIPTS := $(BUILD)/lock-scripts

$(LOCK_SCRIPTS)/.compiled: $(wildcard tests/lock-scripts/*.java)
	@echo "  JAVAC lock scripts"
	@$(JAVAC) -source 17 -target 17 -Xlint:all,-options -XDignore.symbol.file -d $(@D) $^
	@touch $@

.PHONY: test-lock-scripts
test-lock-scripts: $(VM) $(LOCK_SCRIPTS)/.compiled
	@tests/lock-scripts/compare.sh $(VM) $(LOCK_SCRIPTS) $(LOCK_SCRIPT_COUNT)

CI_TARGETS += test-lock-scripts
