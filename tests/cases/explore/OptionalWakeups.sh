# Spurious wake-ups and early timeouts are explored only when asked for, and the explanation names them.
# hotspot: it has no scheduler; the answer follows from the program
cat > Waits.java <<'END'
public class Waits {
    static boolean done;
    public static void main(String[] args) throws InterruptedException {
        synchronized (args) {
            new Thread(() -> { synchronized (args) { done = true; args.notify(); } }).start();
            args.wait(Long.parseLong(args[0]));
            if (!done) throw new AssertionError("woke too soon");
        }
    }
}
END
"$JDK/bin/javac" Waits.java
explore() { "$VM" -XX:+ExploreSchedules -XX:ExploreRuns=200 "$@" 2>&1 | grep -oE '\(an? (spurious|early)[^)]*\)|^verdict: [a-z ]*'; }
explore Waits 1000
explore -XX:+ExploreEarlyTimeouts Waits 0
explore -XX:+ExploreEarlyTimeouts Waits 1000
explore -XX:+ExploreSpuriousWakeups Waits 0
"$VM" -XX:ReplaySchedule=Waits.schedule Waits 0 2>&1 | tail -n 1
