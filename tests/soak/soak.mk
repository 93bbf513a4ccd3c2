# Half an hour of stress on two cores and half an hour on one. Not a part of CI.
# The thresholds keep a bulk revoke from ending all revocation, and MonitorBound forces deflation.
SOAK_SECONDS ?= 1800
SOAK_FLAGS = -Xmx48m -Xmn4m -XX:BiasedLockingStartupDelay=0 -XX:BiasedLockingBulkRevokeThreshold=1000000 \
             -XX:BiasedLockingDecayTime=500 -XX:MonitorBound=256

.PHONY: soak
soak: $(VM)
	for cores in 0,1 0; do \
	    JAVA_HOME=$(JDK) taskset --cpu-list $$cores $(VM) $(SOAK_FLAGS) tests/soak/Soak.java $(SOAK_SECONDS) || exit 1; \
	done
