# The text of TraceMonitorInflation; both lines show the fat mark, whose low bits are 10.
# shellcheck disable=SC2016 # The dollar signs are part of class names.
# hotspot: 17 differs here; the answer follows from the rules of JDK 8
"$VM" -XX:BiasedLockingStartupDelay=0 -XX:+TraceMonitorInflation -cp "$CLASSES" DeflateAtEverySafepoint |
    grep -F 'type DeflateAtEverySafepoint$Lock' |
    sed -E 's/object 0x[0-9a-f]{16}/object ADDRESS/; s/mark 0x[0-9a-f]{15}[2a]/mark FAT/'
