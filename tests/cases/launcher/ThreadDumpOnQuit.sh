# SIGQUIT prints a thread dump that reports a deadlock, and the program goes on running.
# shellcheck disable=SC2016 # The dollar signs are part of class names.
cat > Stuck.java <<'END'
public class Stuck {
    static class Left {}
    static class Right {}
    static final java.util.concurrent.Phaser both = new java.util.concurrent.Phaser(2);
    static void take(Object first, Object second) {
        synchronized (first) {
            both.arriveAndAwaitAdvance();
            synchronized (second) { System.out.println("never printed"); }
        }
    }
    public static void main(String[] args) throws Exception {
        Object left = new Left(), right = new Right();
        Thread a = new Thread(() -> take(left, right), "alice"), b = new Thread(() -> take(right, left), "bob");
        a.start();
        b.start();
        while (a.getState() != Thread.State.BLOCKED || b.getState() != Thread.State.BLOCKED) Thread.sleep(10);
        System.out.println("ready");
        while (!new java.io.File("finish").exists()) Thread.sleep(10);
        System.exit(0);
    }
}
END
"$JDK/bin/javac" Stuck.java
: > log
env --default-signal "$VM" Stuck >> log &
pid=$!
await() { for _ in $(seq 300); do grep -q "$1" log && return; sleep 0.05; done; }
await ready
kill -QUIT $pid
await 'Found 1 deadlock'
touch finish
wait $pid; echo "status $?"
for text in 'Full thread dump' '^"main"' '^"alice"' 'java.lang.Thread.State: BLOCKED (on object monitor)' 'at Stuck.take(Stuck.java:8)' \
        '- waiting to lock <.*> (a Stuck$Right)' '- locked <.*> (a Stuck$Left)' 'Found one Java-level deadlock' 'which is held by "bob"' 'Found 1 deadlock'; do
    grep -q -e "$text" log && echo "has $text" || echo "lacks $text"
done
