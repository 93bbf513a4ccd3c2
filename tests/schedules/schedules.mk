# Each program in programs/ starts with the verdict that exploring it must give, and a line that says why:
# deadlock, exception, or correct (no failure and no race). The verdicts are model-labelled.
EXPLORE_PROGRAMS = $(PYTHON) -m tests.schedules.explore_programs --vm $(VM) --jdk $(JDK)

.PHONY: test-schedules bench-schedules
test-schedules: all
	$(EXPLORE_PROGRAMS)

bench-schedules: all
	$(EXPLORE_PROGRAMS) --bench

TEST_TARGETS += test-schedules
schedule_FUZZ_SOURCES := vm/explore/schedule_file.c
