// Any one safepoint deflates an idle monitor on the spot: a collection, or revoking some other object's bias.
// flags: -XX:BiasedLockingStartupDelay=0
// hotspot: 17 differs here; the answer follows from the rules of JDK 8
public class DeflateAtEverySafepoint {
    static class Lock {}

    static void inflate(Object lock) throws InterruptedException {
        synchronized (lock) {
            lock.wait(1);
            System.out.println("in use: " + Mark.state(lock));
        }
    }

    public static void main(String[] args) throws Exception {
        Lock lock = new Lock(), unrelated = new Lock();
        Thread other = new Thread(() -> { synchronized (unrelated) {} });
        other.start();
        other.join();

        inflate(lock);
        synchronized (unrelated) {}
        System.out.println("after a revocation: " + Mark.state(lock));

        inflate(lock);
        System.gc();
        System.out.println("after a collection: " + Mark.state(lock));
    }
}
