/** Makes a lock fat, and collects twice: while the lock is held, and when it is idle. */
public class Deflation {
    private static final Object lock = new Object();

    public static void main(String[] args) throws InterruptedException {
        synchronized (lock) {
            lock.wait(1);
            System.gc();
            System.out.println("held, after a collection: " + Mark.state(lock));
        }
        System.out.println("idle: " + Mark.state(lock));

        System.gc();
        System.out.println("idle, after a collection: " + Mark.state(lock));
        synchronized (lock) {}
    }
}
