// verdict: correct
// A pool, a timer and a daemon are left waiting for work, which is no deadlock.
import java.util.Timer;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

public class IdleWorkersLeft {
    static int result;

    public static void main(String[] args) throws Exception {
        Executors.newFixedThreadPool(2).submit(() -> result = 1).get();
        Executors.newScheduledThreadPool(1).schedule(() -> result++, 1, TimeUnit.HOURS).get();
        new Timer();
        Thread daemon = new Thread(() -> new Semaphore(0).acquireUninterruptibly());
        daemon.setDaemon(true);
        daemon.start();
        if (result != 2) throw new AssertionError(result);
    }
}
