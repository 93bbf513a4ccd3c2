#!/bin/sh
# Runs the same random lock scripts on syncvm and on HotSpot, and fails at the first difference.
# Usage: compare.sh SYNCVM CLASSES SCRIPTS
set -eu
syncvm=$1 classes=$2 total=$3
[ "$total" -gt 0 ] || { echo "The number of scripts must be positive, not '$total'." >&2; exit 2; }
batch=500 # Few enough that no pile of idle monitors sets off a deflation.

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Prints the java command of an installed JDK of release $1.
hotspot() {
    for home in "${JAVA_HOME:-}" /usr/lib/jvm/*; do
        if grep -qs "^JAVA_VERSION=\"$1[.\"]" "$home/release"; then
            echo "$home/bin/java"
            return
        fi
    done
}

# compare ERA HOTSPOT_RELEASE [FLAGS FOR BOTH...]
compare() {
    era=$1 release=$2
    shift 2
    java=$(hotspot "$release")
    if [ -z "$java" ]; then
        echo "lock scripts, era $era: SKIPPED, since no JDK $release is installed to compare with"
        return
    fi
    # Deflation that goes by the clock would make a script's outcome a matter of chance.
    [ "$era" = 8 ] || set -- -XX:+UnlockDiagnosticVMOptions -XX:GuaranteedAsyncDeflationInterval=0 "$@"

    first=0
    while [ "$first" -lt "$total" ]; do
        count=$((total - first < batch ? total - first : batch))
        # A full collection resets biases, so HotSpot gets room enough to need none of its own.
        timeout 600 "$java" -Xint -XX:+UseSerialGC -Xms256m -XX:MetaspaceSize=256m -XX:+UnlockDiagnosticVMOptions \
            -XX:MonitorUsedDeflationThreshold=0 -XX:GuaranteedAsyncDeflationInterval=0 "$@" \
            -cp "$classes" LockScripts "$era" "$first" "$count" >"$scratch/hotspot" 2>"$scratch/warnings" ||
            { cat "$scratch/warnings" >&2; exit 1; }
        timeout 600 "$syncvm" -XX:LockingEra="$era" "$@" \
            -cp "$classes" LockScripts "$era" "$first" "$count" >"$scratch/syncvm" 2>"$scratch/warnings" ||
            { cat "$scratch/warnings" >&2; exit 1; }
        if ! diff -U8 -F '^script' "$scratch/hotspot" "$scratch/syncvm" >"$scratch/difference"; then
            head -n 40 "$scratch/difference"
            echo "lock scripts, era $era $*: syncvm (+) differs from HotSpot $release (-)" >&2
            exit 1
        fi
        first=$((first + count))
    done
    echo "lock scripts, era $era: $total agree with HotSpot $release"
}

biased="-XX:+UseBiasedLocking -XX:BiasedLockingStartupDelay=0 -XX:BiasedLockingDecayTime=1000000000"
# shellcheck disable=SC2086 # $biased is a list of flags.
{
    compare 8 17 $biased
    # With low thresholds any operation may be the one that sets off a bulk operation.
    compare 17 17 $biased -XX:BiasedLockingBulkRebiasThreshold=3 -XX:BiasedLockingBulkRevokeThreshold=7
    compare 25 25
}
