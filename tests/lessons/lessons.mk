# Runs the commands that the README and docs/ quote. PAGES limits it, as in PAGES=docs/lessons/myths.md.
CHECK_PAGES = VM=$(abspath $(VM)) PAGES='$(PAGES)' $(PYTHON) -m unittest

.PHONY: test-lessons test-lessons-other-jdks
TEST_TARGETS += test-lessons
CI_TARGETS += test-lessons-other-jdks

test-lessons: all
	JAVA_HOME=$(JDK) $(CHECK_PAGES) tests.lessons.test_transcript tests.lessons.test_pages

test-lessons-other-jdks: all
	@for home in $$($(PYTHON) -m tests.runner.jdk $(JDK)); do \
	    echo "On $$home:"; JAVA_HOME=$$home $(CHECK_PAGES) tests.lessons.test_pages || exit 1; \
	done
