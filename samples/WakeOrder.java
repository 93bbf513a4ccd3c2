import java.util.List;

/** B, C and D queue for a lock that main holds. E and F queue while the first of those holds it. */
public class WakeOrder {
    private static final Object lock = new Object();
    private static boolean lateOnesQueued;

    public static void main(String[] args) throws InterruptedException {
        synchronized (lock) {
            queue("B", "C", "D");
        }
    }

    private static void queue(String... names) throws InterruptedException {
        Threads.startEachUntil(Thread.State.BLOCKED, List.of(names), WakeOrder::takeTurn);
    }

    private static void takeTurn() throws InterruptedException {
        synchronized (lock) {
            System.out.println(Threads.name() + " has the lock");
            if (!lateOnesQueued) {
                lateOnesQueued = true;
                queue("E", "F");
            }
        }
    }
}
