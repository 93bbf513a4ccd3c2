# The cases again, on other builds and under stress. Each takes a part of the suite, chosen to fit CI's time.

# $(call variant,NAME,SETTINGS) builds $(BUILD)/NAME/syncvm.
variant = $(MAKE) BUILD=$(BUILD)/$(1) $(2) $(BUILD)/$(1)/syncvm

COMMA := ,
VARIANT_TARGETS := test-other-jdks test-sanitized test-collecting test-wide-references test-switch test-clang
.PHONY: $(VARIANT_TARGETS)
CI_TARGETS += $(VARIANT_TARGETS)

test-other-jdks: all
	@for home in $$($(PYTHON) -m tests.runner.jdk $(JDK)); do \
	    echo "On $$home:"; $(RUN_CASES) --vm $(VM) --jdk $$home || exit 1; \
	done

# The VM frees nothing at exit, so leaks are not looked for.
test-sanitized:
	+@$(call variant,sanitized,SANITIZE=address$(COMMA)undefined CFLAGS='-O1 -g')
	ASAN_OPTIONS=detect_leaks=0 $(RUN_CASES) --vm $(BUILD)/sanitized/syncvm --time-factor 5 language damaged locking

# Each collection walks the whole stack, so overflowing it would take quadratic time.
test-collecting: all
	$(RUN_CASES) --vm '$(VM) -XX:CollectEvery=1' --time-factor 5 language jni --skip StackOverflow

# Any layout but the default runs on the other copy of the dispatch loop. ManagementBeans prints the flag.
test-wide-references: all
	$(RUN_CASES) --vm '$(VM) -XX:-UseCompressedOops' language library --skip ManagementBeans

test-switch:
	+@$(call variant,switch,DISPATCH=switch)
	$(RUN_CASES) --vm $(BUILD)/switch/syncvm language library

test-clang:
	+@$(call variant,clang,CC=clang)
	$(RUN_CASES) --vm $(BUILD)/clang/syncvm language threads
