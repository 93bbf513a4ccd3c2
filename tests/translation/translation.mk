# Random programs against HotSpot. TRANSLATION_SEEDS is how many.
TRANSLATION_SEEDS ?= 1

.PHONY: test-translation
test-translation: all
	$(PYTHON) -m tests.translation.random_programs --vm $(VM) --jdk $(JDK) --seeds $(TRANSLATION_SEEDS)

TEST_TARGETS += test-translation
