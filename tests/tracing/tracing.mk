# Tests of what vm/observe/ writes. TRACING passes arguments on, as in TRACING='-k deadlock'.
WITH_VM = VM=$(abspath $(VM)) JAVA_HOME=$(JDK)
TRACING_TESTS = $(WITH_VM) $(PYTHON) -m unittest $(subst /,.,$(basename $(wildcard tests/tracing/test_*.py)))

.PHONY: test-tracing test-traced-stress test-traced-cases bench-tracing
TEST_TARGETS += test-tracing
CI_TARGETS += test-traced-stress test-traced-cases

test-tracing: all
	$(TRACING_TESTS) $(TRACING)

test-traced-stress: all
	STRESS='*' $(TRACING_TESTS) -k stress_cases

# Watching changes nothing. Each case runs in a folder of its own.
test-traced-cases: all
	$(RUN_CASES) --vm '$(VM) -XX:LockTraceFilter=all -XX:LockTraceFile=t.jsonl.gz' --time-factor 2 locking

bench-tracing: all
	@$(WITH_VM) $(PYTHON) -m tests.tracing.benchmark
