# The text of TraceBiasedLocking for each kind of single revocation and for a bulk rebias.
# hotspot: 17 differs here; the answer follows from the rules of JDK 8
trace() {
    "$VM" -XX:BiasedLockingStartupDelay=0 -XX:+TraceBiasedLocking -cp "$CLASSES" "$1" |
        sed -E 's/(object|mark|thread) 0x[0-9a-f]{16}/\1 ADDRESS/g'
}
trace RevokeDeadOwner | grep -x 'Biased locking enabled'
for name in RevokeDeadOwner RevokeIdleOwner RevokeOwnBias; do
    trace $name | grep -F -m1 -B1 -A1 "type $name\$Lock"
done
trace BulkRebiasTwentiethObject | grep -A2 'kind == .*type BulkRebiasTwentiethObject'
