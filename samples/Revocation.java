/** A second thread wants a biased lock: first one that is idle, then one that is held. */
public class Revocation {
    private static final Object idle = new Object();
    private static final Object held = new Object();

    public static void main(String[] args) throws InterruptedException {
        synchronized (idle) {}
        Threads.run("B", () -> {
            synchronized (idle) {}
        });

        synchronized (held) {
            Threads.startUntil(Thread.State.BLOCKED, "C", () -> {
                synchronized (held) {}
            });
        }
    }
}
