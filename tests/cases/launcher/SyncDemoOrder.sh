# The last thread to arrive is woken first, traced or not, until era 25 makes the queue first come, first served.
# hotspot: it has no eras; the orders are those of JDK 8, 17 and 25
"$JDK/bin/javac" -d . "$(dirname "$0")/../../../samples/SyncDemo.java"
for flag in -XX:LockingEra=8 -XX:+TraceLocking -XX:BiasedLockingStartupDelay=0 -XX:LockingEra=17 -XX:LockingEra=25; do
    echo "$flag: $("$VM" $flag SyncDemo | cut -c1 | xargs)"
done
