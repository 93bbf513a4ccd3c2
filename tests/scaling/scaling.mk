# Each workload at its size and at ten times that. In `safepoints` only the monitors deflated earlier grow.
.PHONY: bench-scaling
bench-scaling: $(VM)
	@$(JAVAC) -d $(BUILD)/scaling tests/scaling/Scale.java
	@for name in threads monitors live-heap classes safepoints; do for factor in 1 10; do \
	    JAVA_HOME=$(JDK) $(VM) -XX:-UseBiasedLocking -cp $(BUILD)/scaling Scale $$name $$factor || exit 1; \
	done; done
