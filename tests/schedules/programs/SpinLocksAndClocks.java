// verdict: correct
// Spinning on a CAS, on a lock and on the clock all end, and a generous timeout does not fire.
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

public class SpinLocksAndClocks {
    static final AtomicBoolean taken = new AtomicBoolean();
    static int count;
    static boolean finished;

    static synchronized boolean isFinished() {
        return finished;
    }

    static void add() {
        while (!taken.compareAndSet(false, true)) continue;
        count++;
        taken.set(false);
    }

    public static void main(String[] args) throws Exception {
        FutureTask<Integer> task = new FutureTask<>(() -> {
            add();
            Thread.sleep(500);
            synchronized (SpinLocksAndClocks.class) {
                finished = true;
            }
            return 1;
        });
        new Thread(task).start();
        add();
        while (!isFinished()) continue;
        for (long end = System.currentTimeMillis() + 20; System.currentTimeMillis() < end; ) Thread.yield();
        if (task.get(5, TimeUnit.SECONDS) + count != 3) throw new AssertionError(count);
    }
}
