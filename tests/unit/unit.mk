# Each tests/unit/FOLDER/TOPIC_test.c is a Check program, linked with that folder's other .c files.
# `make test-unit` runs them all, `make test-unit-FOLDER` one folder's.

UNIT_SOURCES := $(wildcard tests/unit/*.c tests/unit/*/*.c)
UNIT_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(filter %_test.c,$(UNIT_SOURCES)))
unit_helpers = $(call objects_of,$(filter-out %_test.c,$(wildcard tests/unit/*.c tests/unit/$(1)*.c)))

# The two lowest floors stand alone, and their tests prove it by linking nothing else.
unit_archive = $(BUILD)/lib$(or $(filter sync classfile,$(1:/=)),vm).a

$(BUILD)/libvm.a: $(filter-out $(BUILD)/vm/main.o,$(OBJECTS))
$(BUILD)/libsync.a: $(filter $(BUILD)/sync/%,$(OBJECTS))
$(BUILD)/libclassfile.a: $(filter $(BUILD)/classfile/%,$(OBJECTS))
$(BUILD)/libvm.a $(BUILD)/libsync.a $(BUILD)/libclassfile.a:
	@rm -f $@
	@$(AR) rcs $@ $^

$(UNIT_PROGRAMS): $(BUILD)/tests/unit/%: $(BUILD)/tests/unit/%.o \
                  $$(call unit_helpers,$$(dir $$*)) $$(call unit_archive,$$(dir $$*))
	@echo "  LINK  $@"
	@$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ $(CHECK_LIBRARIES) $(LIBRARIES)

# Tests run from the root of the tree, with JAVA_HOME naming a JDK.
run_units = @failed=0; for program in $^; do JAVA_HOME=$(JDK) $$program || failed=1; done; exit $$failed

.PHONY: test-unit
test-unit: $(UNIT_PROGRAMS)
	$(run_units)

UNIT_FOLDERS := $(sort $(notdir $(patsubst %/,%,$(dir $(UNIT_PROGRAMS)))))
$(UNIT_FOLDERS:%=test-unit-%): test-unit-%: $$(foreach program,$(UNIT_PROGRAMS),$$(if $$(findstring /unit/$$*/,$$(program)),$$(program)))
	$(run_units)

TEST_TARGETS += test-unit
-include $(wildcard $(patsubst %.c,$(BUILD)/%.d,$(UNIT_SOURCES)))
