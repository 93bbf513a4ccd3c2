# Each tests/fuzz/NAME_fuzzer.c is a libFuzzer target, built by Clang with AddressSanitizer and UBSan.
#
# make fuzz          run each for FUZZ_SECONDS; make fuzz-NAME runs one
# make fuzz-short    run each for a fixed number of inputs from a fixed seed, as CI does
#
# A fuzzer is linked with classfile/ and with the sources in NAME_FUZZ_SOURCES, which any makefile fragment may set.
# It starts from the files in tests/fuzz/seeds/NAME/, or from those that write_seeds.c makes. Its corpus grows in
# $(BUILD)/fuzz/corpus/NAME/. A finding is saved as $(BUILD)/fuzz/NAME-crash-*: give it to the fuzzer to see it again.

FUZZ_SECONDS ?= 1200
FUZZ_SHORT_RUNS ?= 8000
FUZZ_CC ?= clang

FUZZ := $(BUILD)/fuzz
FUZZERS := $(patsubst tests/fuzz/%_fuzzer.c,%,$(wildcard tests/fuzz/*_fuzzer.c))
FUZZ_CFLAGS = $(filter-out -fsanitize=% -O%,$(ALL_CFLAGS)) -O1 -fsanitize=address,undefined -fno-sanitize-recover=all
fuzz_objects = $(patsubst %.c,$(FUZZ)/%.o,$(sort $(1) $(filter classfile/%,$(SOURCES))))

CLASS_SAMPLES := $(wildcard tests/unit/classfile/sample_*.c) tests/unit/classfile/class_library.c
TRANSLATOR := $(wildcard interp/translate*.c) $(patsubst %,interp/%.c,control_flow emitter fuse slot_types)
class_file_FUZZ_SOURCES := tests/fuzz/exercise_class.c $(CLASS_SAMPLES) $(TRANSLATOR)
bytecode_FUZZ_SOURCES := $(class_file_FUZZ_SOURCES)

$(FUZZ)/%.o: %.c $(BUILD)/settings
	@echo "  CC    $< (for fuzzing)"
	@mkdir -p $(@D)
	@$(FUZZ_CC) $(FUZZ_CFLAGS) -fsanitize=fuzzer-no-link -MMD -MP -c -o $@ $<

$(FUZZERS:%=$(FUZZ)/%_fuzzer): $(FUZZ)/%_fuzzer: $$(call fuzz_objects,tests/fuzz/$$*_fuzzer.c $$($$*_FUZZ_SOURCES))
	@echo "  LINK  $@"
	@$(FUZZ_CC) $(FUZZ_CFLAGS) -fsanitize=fuzzer -o $@ $^ $(LIBRARIES)

$(FUZZ)/seeds/.written: $(call fuzz_objects,tests/fuzz/write_seeds.c $(CLASS_SAMPLES))
	@$(FUZZ_CC) $(FUZZ_CFLAGS) -o $(FUZZ)/write_seeds $^ $(LIBRARIES)
	@rm -rf $(@D) && mkdir -p $(@D) && cd $(@D) && JAVA_HOME=$(JDK) ../write_seeds
	@touch $@

# Runs fuzzer $* with the options $(2), and keeps what it learns in the folder $(1).
run_fuzzer = mkdir -p $(1) $(FUZZ)/seeds/$* && \
    if JAVA_HOME=$(JDK) $< $(2) -timeout=25 -artifact_prefix=$(FUZZ)/$*- \
        $(1) $(FUZZ)/seeds/$* $(wildcard tests/fuzz/seeds/$*) > $(1).log 2>&1; \
    then echo "  FUZZ  $*: $$(tail -n 1 $(1).log)"; else tail -n 60 $(1).log; exit 1; fi

.PHONY: fuzz fuzz-short $(FUZZERS:%=fuzz-%) $(FUZZERS:%=fuzz-short-%)
fuzz: $(FUZZERS:%=fuzz-%)
fuzz-short: $(FUZZERS:%=fuzz-short-%)

$(FUZZERS:%=fuzz-%): fuzz-%: $(FUZZ)/%_fuzzer $(FUZZ)/seeds/.written
	@$(call run_fuzzer,$(FUZZ)/corpus/$*,-max_total_time=$(FUZZ_SECONDS))

$(FUZZERS:%=fuzz-short-%): fuzz-short-%: $(FUZZ)/%_fuzzer $(FUZZ)/seeds/.written
	@rm -rf $(FUZZ)/short/$*
	@$(call run_fuzzer,$(FUZZ)/short/$*,-seed=1 -runs=$(FUZZ_SHORT_RUNS))

CI_TARGETS += fuzz-short
-include $(if $(wildcard $(FUZZ)),$(shell find $(FUZZ) -name '*.d'))
