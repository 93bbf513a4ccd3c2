# make            build/syncvm and the samples
# make setup      install what is missing (the only target that installs packages)
# make demo       run SyncDemo with its lock traced
# make test       unit tests and end-to-end cases
# make lint       formatters, linters and type checkers
# make install    under PREFIX; also uninstall and deb
#
# Longer runs: bench, soak, test-ecosystem, and ci-targets for all else that CI runs.
#
# Settings: BUILD=dir  CC=clang  WERROR=1  DISPATCH=switch  SANITIZE=address,undefined  JAVA_HOME=dir

BUILD ?= build
CFLAGS ?= -O2 -g
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:
MAKEFLAGS += --no-builtin-rules --no-print-directory

# Use every core, unless -j says otherwise or `clean` would race with the other goals.
ifeq ($(MAKELEVEL)$(filter clean,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(shell nproc)
endif

# The JDK that gives jni.h and javac. At run time syncvm looks for its class library afresh.
JDK_CANDIDATES := $(JAVA_HOME) $(patsubst %/bin/javac,%,$(realpath $(shell command -v javac))) \
                  $(foreach release,17 21 25,$(wildcard /usr/lib/jvm/*-$(release)*))
is_supported_jdk = $(and $(wildcard $(1)/include/jni.h),$(wildcard $(1)/bin/javac), \
                         $(shell grep -sE '^JAVA_VERSION="(17|21|25)[."]' $(1)/release))
JDK := $(firstword $(foreach home,$(JDK_CANDIDATES),$(if $(call is_supported_jdk,$(home)),$(home))))
JAVAC := $(JDK)/bin/javac

# Java's arithmetic wraps and never fuses a multiply with an add; objects are read through many types.
ALL_CFLAGS = -std=c11 -D_GNU_SOURCE -I. -I$(BUILD) -isystem $(JDK)/include -isystem $(JDK)/include/linux \
             -Wall -Wextra -pthread -fPIE -fno-strict-aliasing -fwrapv -ffp-contract=off \
             $(if $(WERROR),-Werror) $(if $(filter switch,$(DISPATCH)),-DSYNCVM_SWITCH_DISPATCH) \
             $(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all -fno-omit-frame-pointer) \
             $(CPPFLAGS) $(CFLAGS)
LIBRARIES = -lffi -lz -ldl -lm
CHECK_LIBRARIES = $(shell pkg-config --libs check)

# The JDK's native libraries ask for libjvm.so, and the executable answers to that name.
AS_LIBJVM = -pie -rdynamic -Wl,-soname,libjvm.so -Wl,--version-script=vm/exports.map

# Keep one indirect jump at the end of each instruction's handler, and nothing else in its way.
IS_CLANG = $(findstring clang,$(shell $(CC) --version))
LOOP_CFLAGS = -fcf-protection=none $(if $(IS_CLANG),,-fno-gcse -fno-crossjumping -fno-tree-vectorize)
$(BUILD)/interp/loop.o $(BUILD)/interp/loop_default_layout.o: FILE_CFLAGS = $(LOOP_CFLAGS)

FLOORS := vm interp runtime classfile sync
SOURCES := $(wildcard $(foreach floor,$(FLOORS),$(floor)/*.c $(floor)/*/*.c $(floor)/*/*/*.c))
objects_of = $(patsubst %.c,$(BUILD)/%.o,$(1))
OBJECTS := $(call objects_of,$(SOURCES))
SAMPLES := $(wildcard samples/*.java)
VM := $(BUILD)/syncvm

.PHONY: all objects samples demo test ci-targets lint clean FORCE

all: $(VM) samples
objects: $(OBJECTS)
samples: $(BUILD)/samples/.compiled

demo: all
	$(VM) -XX:+TraceLocking -cp $(BUILD)/samples SyncDemo

clean:
	rm -rf $(BUILD)

$(VM): $(OBJECTS) vm/exports.map
	@echo "  LINK  $@"
	@$(CC) $(ALL_CFLAGS) $(LDFLAGS) $(AS_LIBJVM) -o $@ $(OBJECTS) $(LIBRARIES)

$(BUILD)/%.o: %.c $(BUILD)/settings
	@echo "  CC    $<"
	@mkdir -p $(@D)
	@$(CC) $(ALL_CFLAGS) $(FILE_CFLAGS) -MMD -MP -c -o $@ $<

# Rewritten only when the compiler or its flags change, so that everything is then built again.
SETTINGS = $(CC) $(filter-out -Werror,$(ALL_CFLAGS))
$(BUILD)/settings: FORCE
	@test -n "$(JDK)" || { echo "No JDK 17, 21 or 25 was found: run 'make setup' or set JAVA_HOME." >&2; exit 1; }
	@mkdir -p $(@D)
	@echo '$(SETTINGS)' | cmp -s - $@ || echo '$(SETTINGS)' > $@

# For release 17, so that they run on every supported class library.
$(BUILD)/samples/.compiled: $(SAMPLES) | $(BUILD)/settings
	@echo "  JAVAC samples"
	@$(JAVAC) --release 17 -g -encoding UTF-8 -d $(@D) $^
	@touch $@

# The makefiles beside the code they serve add their targets to these lists.
TEST_TARGETS :=
CI_TARGETS :=
LINT_TARGETS :=
include $(wildcard vm/*/*.mk vm/*/*/*.mk tests/*.mk tests/*/*.mk tests/unit/*/*.mk)

test: all
	@$(MAKE) --output-sync=target $(TEST_TARGETS)
	@$(MAKE) test-cases

# One after another: most of them keep every core busy.
ci-targets: all
	@for target in $(CI_TARGETS); do echo "-- $$target (at $$(date +%T))"; $(MAKE) $$target || exit 1; done

lint: $(LINT_TARGETS)

-include $(wildcard $(OBJECTS:.o=.d))
