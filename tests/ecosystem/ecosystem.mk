# Real software on syncvm, held to the output that it gives on HotSpot 17. The cases find their jars in $JARS.
# `make test-ecosystem CASES=--hotspot` checks the recorded output itself.
JARS = $(abspath $(BUILD))/ecosystem

.PHONY: test-ecosystem
test-ecosystem: all $(BUILD)/ecosystem/.fetched
	JARS='$(JARS)' $(RUN_CASES) --vm $(VM) tests/ecosystem $(CASES)

$(BUILD)/ecosystem/.fetched: tests/ecosystem/pom.xml tests/ecosystem/jars.sha256
	JAVA_HOME=$(JDK) mvn --batch-mode --quiet --file $< '-Djars=$(JARS)' dependency:copy
	cd $(@D) && sha256sum --check --quiet < '$(CURDIR)/tests/ecosystem/jars.sha256'
	@touch $@

CI_TARGETS += test-ecosystem
