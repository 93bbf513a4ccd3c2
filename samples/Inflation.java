/** B wants a thin lock while main holds it. */
public class Inflation {
    private static final Object lock = new Object();

    public static void main(String[] args) throws InterruptedException {
        synchronized (lock) {
            Threads.startUntil(Thread.State.BLOCKED, "B", () -> {
                synchronized (lock) {}
            });
        }
    }
}
