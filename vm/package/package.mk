# make install, make uninstall (PREFIX=/usr/local, DESTDIR=), make deb, and the pages made from the flag table.

PREFIX ?= /usr/local
VERSION := $(shell sed -n 's/.*define SYNCVM_VERSION "\(.*\)"/\1/p' vm/launch.h)
DATA_DIR = $(PREFIX)/share/syncvm
DOCS_DIR = $(PREFIX)/share/doc/syncvm
PROGRAM_FILE = $(PREFIX)/bin/syncvm
MAN_FILE = $(PREFIX)/share/man/man1/syncvm.1
COMPLETION_FILE = $(PREFIX)/share/bash-completion/completions/syncvm

$(BUILD)/flags.md: FORMAT = markdown
$(BUILD)/syncvm.1: FORMAT = man
$(BUILD)/completion.bash: FORMAT = words
$(BUILD)/flags.md $(BUILD)/syncvm.1 $(BUILD)/completion.bash: $(BUILD)/%: vm/package/%.in vm/package/flag_pages.awk $(VM)
	@$(VM) --help-extra | awk -v format=$(FORMAT) -f vm/package/flag_pages.awk - $< > $@

.PHONY: docs/flags.md test-flags-page install uninstall deb test-package

docs/flags.md: $(BUILD)/flags.md
	cp $< $@

test-flags-page: $(BUILD)/flags.md
	@diff -u docs/flags.md $< || { echo "docs/flags.md is not what vm/flags.h says: run 'make docs/flags.md'"; exit 1; }

install: all $(BUILD)/syncvm.1 $(BUILD)/completion.bash
	install -D -m 755 $(VM) "$(DESTDIR)$(PROGRAM_FILE)"
	install -D -m 644 $(BUILD)/completion.bash "$(DESTDIR)$(COMPLETION_FILE)"
	sed 's|@VERSION@|$(VERSION)|; s|@DATA@|$(DATA_DIR)|; s|@DOCS@|$(DOCS_DIR)|' $(BUILD)/syncvm.1 > $(BUILD)/syncvm.1.installed
	install -D -m 644 $(BUILD)/syncvm.1.installed "$(DESTDIR)$(MAN_FILE)"
	install -D -m 644 -t "$(DESTDIR)$(DATA_DIR)/samples" samples/*.java $(BUILD)/samples/*.class
	find README.md LICENSE docs -type f -exec install -D -m 644 {} "$(DESTDIR)$(DOCS_DIR)/{}" \;

uninstall:
	rm -f "$(DESTDIR)$(PROGRAM_FILE)" "$(DESTDIR)$(COMPLETION_FILE)" "$(DESTDIR)$(MAN_FILE)"
	rm -rf "$(DESTDIR)$(DATA_DIR)" "$(DESTDIR)$(DOCS_DIR)"

deb: all
	rm -rf $(BUILD)/deb
	$(MAKE) install PREFIX=/usr DESTDIR=$(BUILD)/deb/debian/syncvm
	vm/package/build_deb.sh $(BUILD)/deb $(VERSION)

test-package: all
	@MAKE='$(MAKE)' BUILD=$(BUILD) JAVA_HOME=$(JDK) tests/package/install_test.sh

TEST_TARGETS += test-flags-page
CI_TARGETS += test-package
