/** A waits until main says that it may go on. */
public class WaitNotify {
    private static final Object lock = new Object();
    private static boolean ready;

    public static void main(String[] args) throws InterruptedException {
        Thread waiter = Threads.startUntil(Thread.State.WAITING, "A", () -> {
            synchronized (lock) {
                while (!ready) {
                    lock.wait();
                }
            }
        });

        synchronized (lock) {
            System.out.println("before notify, A is " + waiter.getState());
            ready = true;
            lock.notify();
            System.out.println("after notify, A is " + waiter.getState());
        }
    }
}
