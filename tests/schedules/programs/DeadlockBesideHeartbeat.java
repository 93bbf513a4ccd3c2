// verdict: deadlock
// A daemon that wakes for ever does not make up for a notify that never comes.
import java.util.concurrent.locks.LockSupport;

public class DeadlockBesideHeartbeat {
    public static void main(String[] args) throws InterruptedException {
        Thread heartbeat = new Thread(() -> {
            for (;;) LockSupport.parkNanos(1_000_000_000);
        });
        heartbeat.setDaemon(true);
        heartbeat.start();
        synchronized (args) {
            args.wait();
        }
    }
}
