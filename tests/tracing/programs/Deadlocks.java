import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** The deadlock that its argument names, or something that only looks like one for a while. */
public class Deadlocks {
    static final Object left = new Object(), right = new Object();
    static final ReentrantLock lock = new ReentrantLock();
    static final Phaser both = new Phaser(2);

    interface Task {
        void run() throws InterruptedException;
    }

    static Thread start(String name, boolean isDaemon, Task task) {
        Thread thread = new Thread(() -> {
            try {
                task.run();
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
        }, name);
        thread.setDaemon(isDaemon);
        thread.start();
        return thread;
    }

    static void holding(Object monitor, Task task) throws InterruptedException {
        synchronized (monitor) {
            both.arriveAndAwaitAdvance();
            task.run();
        }
    }

    static void enter(Object monitor) {
        synchronized (monitor) {
            monitor.notify();
        }
    }

    static Thread crossMonitors(boolean areDaemons) {
        start("alice", areDaemons, () -> holding(left, () -> enter(right)));
        return start("bob", areDaemons, () -> holding(right, () -> enter(left)));
    }

    static void crossLock(Task takeLock) {
        start("alice", false, () -> holding(left, takeLock));
        start("bob", false, () -> {
            lock.lock();
            both.arriveAndAwaitAdvance();
            enter(left);
        });
    }

    static class Egg {
        static final int SIZE = both.arriveAndAwaitAdvance() + Hen.SIZE;
    }

    static class Hen {
        static final int SIZE = both.arriveAndAwaitAdvance() + Egg.SIZE;
    }

    public static void main(String[] args) throws InterruptedException {
        switch (args[0]) {
            case "monitors" -> crossMonitors(false).join();
            case "lock" -> crossLock(lock::lock);
            case "join" -> {
                synchronized (left) {
                    start("alice", false, () -> enter(left)).join();
                }
            }
            case "initializers" -> {
                start("alice", false, () -> System.out.println(Egg.SIZE));
                System.out.println(Hen.SIZE);
            }
            case "timed" -> crossLock(() -> lock.tryLock(1200, TimeUnit.MILLISECONDS));
            default -> {
                crossMonitors(true);
                CountDownLatch latch = new CountDownLatch(1);
                start("rescuer", true, () -> {
                    Thread.sleep(1200);
                    latch.countDown();
                });
                latch.await();
            }
        }
    }
}
