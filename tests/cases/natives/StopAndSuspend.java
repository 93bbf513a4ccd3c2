// until: 17
// Thread.stop, suspend and resume, which later releases dropped.
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;

@SuppressWarnings({"deprecation", "removal"})
public class StopAndSuspend {
    static final Object LOCK = new Object();
    static volatile long turns;

    static void stop(String label, Thread.State state, Attempt.Action body) throws Exception {
        CountDownLatch entered = new CountDownLatch(1);
        Thread victim = new Thread(() -> Attempt.reportAction(label, () -> {
            synchronized (LOCK) {
                entered.countDown();
                body.run();
            }
        }));
        victim.start();
        entered.await();
        while (victim.getState() != state || (state == Thread.State.RUNNABLE && turns == 0))
            Thread.yield();
        victim.stop();
        victim.join();
        synchronized (LOCK) { System.out.println("the lock is free"); }
    }

    public static void main(String[] args) throws Exception {
        stop("looping", Thread.State.RUNNABLE, () -> { for (;;) turns++; });
        stop("sleeping", Thread.State.TIMED_WAITING, () -> Thread.sleep(1_000_000));
        stop("waiting", Thread.State.WAITING, () -> { for (;;) LOCK.wait(); });
        stop("parked", Thread.State.WAITING, () -> { for (;;) LockSupport.park(); });
        Attempt.reportAction("itself", () -> Thread.currentThread().stop());

        turns = 0;
        Thread counter = new Thread(() -> { for (;;) turns++; });
        counter.setDaemon(true);
        counter.start();
        while (turns == 0)
            Thread.yield();
        counter.suspend();
        System.gc();
        long frozen = turns;
        Thread.sleep(50);
        System.out.println("suspended " + (turns == frozen) + " " + counter.getState());
        counter.resume();
        while (turns == frozen)
            Thread.yield();
        System.out.println("resumed");
    }
}
