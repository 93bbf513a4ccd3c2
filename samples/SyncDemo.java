/**
 * Three threads want one lock. A takes it and sleeps; B and then C arrive while it is held.
 *
 * <p>C gets it before B. Each thread that has to wait is pushed on the front of the monitor's cxq, and the owner
 * wakes the one at the front when it leaves.
 */
public class SyncDemo {
    private static final Object lock = new Object();

    public static void main(String[] args) {
        new Thread(() -> {
            synchronized (lock) {
                System.out.println("A get lock");
                sleep(500);
                System.out.println("A release lock");
            }
        }, "thread-A").start();

        sleep(100);
        new Thread(() -> {
            synchronized (lock) {
                System.out.println("B get lock");
            }
        }, "thread-B").start();

        sleep(100);
        new Thread(() -> {
            synchronized (lock) {
                System.out.println("C get lock");
            }
        }, "thread-C").start();
    }

    private static void sleep(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
