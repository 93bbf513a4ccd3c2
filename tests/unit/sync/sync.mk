# The synchronizer's evidence beyond its Check programs.
#   make test-interleavings   every schedule of small scenarios (EXTRA_PREEMPTIONS=1 goes deeper)
#   make test-seeded-faults   the same explorer must find two bugs that are put in on purpose
#   make test-sync-races      the Check programs under ThreadSanitizer

.PHONY: test-interleavings test-seeded-faults test-sync-races
CI_TARGETS += test-interleavings test-seeded-faults test-sync-races

# GCC warns that ThreadSanitizer ignores fences. Those of SyncFlags order nothing that is not ordered already.
TSAN_QUIET = $(if $(IS_CLANG),,-Wno-tsan)
$(BUILD)/sync/%.o: FILE_CFLAGS = $(if $(findstring thread,$(SANITIZE)),$(TSAN_QUIET))

# Older ThreadSanitizers cannot start where the kernel randomises addresses widely.
test-sync-races:
	@$(shell setarch -R true 2>/dev/null && echo setarch -R) \
	    $(MAKE) BUILD=$(BUILD)/tsan SANITIZE=thread test-unit-sync

EXPLORER := tests/unit/sync/interleavings
EXPLORED := $(BUILD)/explored
EXPLORER_CFLAGS = $(filter-out -fsanitize=%,$(ALL_CFLAGS)) -Wno-missing-field-initializers
EXPLORED_CFLAGS = $(EXPLORER_CFLAGS) -fsanitize=thread $(TSAN_QUIET) \
                  -Dsyscall=explorer_syscall -Dclock_gettime=explorer_clock_gettime
EXPLORED_SOURCES := $(filter-out sync/spin_wait.c,$(wildcard sync/*.c)) tests/unit/sync/toy_vm.c
EXPLORED_HEADERS := $(wildcard sync/*.h $(EXPLORER)/*.h) tests/unit/sync/toy_vm.h $(BUILD)/settings
EXPLORED_OBJECTS := $(patsubst %.c,$(EXPLORED)/%.o,$(EXPLORED_SOURCES)) \
                    $(patsubst $(EXPLORER)/%.c,$(EXPLORED)/explorer/%.o,$(wildcard $(EXPLORER)/*.c))

$(EXPLORED)/%.o: %.c $(EXPLORED_HEADERS)
	@mkdir -p $(@D)
	@$(CC) $(EXPLORED_CFLAGS) -c -o $@ $<

$(EXPLORED)/explorer/%.o: $(EXPLORER)/%.c $(EXPLORED_HEADERS)
	@mkdir -p $(@D)
	@$(CC) $(EXPLORER_CFLAGS) -c -o $@ $<

$(EXPLORED)/explore: $(EXPLORED_OBJECTS)
	@echo "  LINK  $@"
	@$(CC) $(EXPLORER_CFLAGS) -o $@ $^

# X.sed breaks a copy of sync/X.c.
$(EXPLORED)/faulty-%: $(EXPLORER)/%.sed $(EXPLORED_OBJECTS)
	@sed -f $< sync/$*.c > $@.c
	@$(CC) $(EXPLORED_CFLAGS) -c -o $@.o $@.c
	@$(CC) $(EXPLORER_CFLAGS) -o $@ $@.o $(filter-out $(EXPLORED)/sync/$*.o,$(EXPLORED_OBJECTS))

test-interleavings: $(EXPLORED)/explore
	@$< $(EXTRA_PREEMPTIONS)

test-seeded-faults: $(EXPLORED)/faulty-inflation $(EXPLORED)/faulty-monitor_exit
	@$(EXPLORED)/faulty-inflation | grep -A1 'the hash changed'
	@$(EXPLORED)/faulty-monitor_exit | grep -A1 'lost wake-up'
