# The viewer's linters and its tests in headless Chromium. They need Node; `make` and `make test` do not.

NODE_TOOLS := tests/viewer/node_modules
VIEWER_JS := $(wildcard vm/observe/viewer/*.js tests/viewer/*.js)
PRETTIER = $(NODE_TOOLS)/.bin/prettier --print-width 110 --log-level warn
PRETTIER_FILES := $(VIEWER_JS) vm/observe/viewer/viewer.css vm/observe/viewer/index.html

.PHONY: lint-viewer format-viewer test-viewer
LINT_TARGETS += lint-viewer

$(NODE_TOOLS)/.package-lock.json: tests/viewer/package-lock.json
	npm ci --prefix tests/viewer --no-audit --no-fund --ignore-scripts

lint-viewer: $(NODE_TOOLS)/.package-lock.json
	@$(PRETTIER) --check $(PRETTIER_FILES)
	@$(NODE_TOOLS)/.bin/eslint --config tests/viewer/eslint.config.js $(VIEWER_JS)
	@$(NODE_TOOLS)/.bin/tsc --project tests/viewer

format-viewer: $(NODE_TOOLS)/.package-lock.json
	$(PRETTIER) --write $(PRETTIER_FILES)

CI_TARGETS += test-viewer
test-viewer: all $(NODE_TOOLS)/.package-lock.json $(BUILD)/viewer-programs/.compiled
	$(WITH_VM) CLASSES=$(BUILD)/viewer-programs node --test tests/viewer/viewer.test.js

$(BUILD)/viewer-programs/.compiled: $(wildcard tests/tracing/programs/*.java)
	@$(JAVAC) -g -encoding UTF-8 -d $(@D) $^
	@touch $@
