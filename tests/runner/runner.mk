# `make test-cases` runs the end-to-end cases; CASES passes arguments on, as in CASES='locking --only Wake'.
PYTHON := PYTHONDONTWRITEBYTECODE=1 python3
RUN_CASES = $(PYTHON) -m tests.runner --jdk $(JDK)

.PHONY: test-cases
test-cases: all
	$(RUN_CASES) --vm $(VM) $(CASES)
