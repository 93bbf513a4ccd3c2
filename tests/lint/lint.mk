# `make lint` runs all of these; `make setup lint` first installs the tools. `make format` mends the layout.

tracked = $(wildcard $(shell git ls-files --cached --others --exclude-standard $(1)))
C_FILES = $(call tracked,'*.c' '*.h')
PYTHON_FILES = $(call tracked,'*.py')
CASE_SCRIPTS = $(call tracked,'tests/cases/*.sh' 'tests/ecosystem/*.sh')
SCRIPTS = $(filter-out $(CASE_SCRIPTS),$(call tracked,'*.sh' '*.bash.in' .ci/run))
WITH_TOOLS = PATH="$(TOOLS)/bin:$$PATH"

LINT_TARGETS += lint-format lint-floors lint-shell lint-python lint-java lint-tidy
.PHONY: format $(LINT_TARGETS)

format:
	clang-format -i $(C_FILES)
	$(WITH_TOOLS) ruff format $(PYTHON_FILES)

lint-format:
	@clang-format --dry-run --Werror $(C_FILES)

lint-floors:
	@$(PYTHON) tests/lint/check_floors.py

lint-shell:
	@shellcheck $(SCRIPTS)
	@shellcheck --shell=bash $(CASE_SCRIPTS)

lint-python:
	@$(WITH_TOOLS) ruff check --quiet $(PYTHON_FILES)
	@$(WITH_TOOLS) ruff format --quiet --diff $(PYTHON_FILES)
	@$(WITH_TOOLS) mypy $(PYTHON_FILES)

# The ecosystem's programs need their jars, so their cases compile them with the same options.
lint-java:
	@$(PYTHON) -m tests.lint.check_java $(filter-out tests/ecosystem/%,$(call tracked,'*.java'))

# One stamp a file, so that make runs them side by side and skips those that have not changed.
TIDY_STAMPS := $(patsubst %.c,$(BUILD)/%.tidy,$(SOURCES) $(wildcard tests/fuzz/*.c tests/unit/*.c tests/unit/*/*.c tests/unit/*/*/*.c))
lint-tidy: $(TIDY_STAMPS)

# By default the analyzer takes 225,000 steps in a function, and over ten seconds for some files.
TIDY_CFLAGS = -Xclang -analyzer-config -Xclang max-nodes=30000
$(BUILD)/tests/unit/sync/interleavings/%.tidy: TIDY_CFLAGS += -Wno-missing-field-initializers

$(BUILD)/%.tidy: %.c $$(filter $(BUILD)/$$*.o,$(OBJECTS)) .clang-tidy
	@mkdir -p $(@D)
	@clang-tidy --quiet $< -- $(ALL_CFLAGS) $(TIDY_CFLAGS) 2> $@.log || { cat $@.log; exit 1; }
	@touch $@
