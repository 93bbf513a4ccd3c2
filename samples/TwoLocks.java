import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;

/** B, C and D queue for a monitor, and then for a ReentrantLock. */
public class TwoLocks {
    private static final Object monitor = new Object();
    private static final ReentrantLock reentrant = new ReentrantLock();
    private static final List<String> order = new ArrayList<>();

    public static void main(String[] args) throws InterruptedException {
        List<Thread> threads;
        synchronized (monitor) {
            threads = queue(monitor, Thread.State.BLOCKED, () -> {
                synchronized (monitor) {
                    order.add(Threads.name());
                }
            });
        }
        showOrder(threads);

        reentrant.lock();
        try {
            threads = queue(reentrant, Thread.State.WAITING, () -> {
                reentrant.lock();
                try {
                    order.add(Threads.name());
                } finally {
                    reentrant.unlock();
                }
            });
        } finally {
            reentrant.unlock();
        }
        showOrder(threads);
    }

    private static List<Thread> queue(Object lock, Thread.State state, Threads.Task task)
            throws InterruptedException {
        List<Thread> threads = Threads.startEachUntil(state, List.of("B", "C", "D"), task);
        System.out.println(lock.getClass().getSimpleName() + ": three threads are " + state
                + ", and its mark says " + Mark.state(lock));
        return threads;
    }

    private static void showOrder(List<Thread> threads) throws InterruptedException {
        Threads.join(threads);
        System.out.println("  they ran in the order " + order);
        order.clear();
    }
}
