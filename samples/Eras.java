import java.util.ArrayList;
import java.util.List;

/** Five questions that the locking of JDK 8, 17 and 25 does not answer alike. */
public class Eras {
    private static boolean released;

    public static void main(String[] args) throws InterruptedException {
        Object lock = new Object();
        synchronized (lock) {
            System.out.println("first lock: " + Mark.state(lock));
            System.out.println("mark holds: " + (Mark.of(lock) >>> 10 == 0 ? "no address" : "an address"));
            lock.hashCode();
            System.out.println("then hashed: " + Mark.state(lock));
        }

        List<String> order = new ArrayList<>();
        List<Thread> waiters = Threads.startEachUntil(Thread.State.WAITING, List.of("B", "C", "D", "E"), () -> {
            synchronized (lock) {
                while (!released) {
                    lock.wait();
                }
                order.add(Threads.name());
            }
        });
        synchronized (lock) {
            released = true;
            lock.notifyAll();
        }
        Threads.join(waiters);
        System.out.println("notifyAll: " + String.join(" ", order));

        System.gc();
        System.out.println("after gc: " + Mark.state(lock));
    }
}
