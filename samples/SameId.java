import java.util.HashMap;
import java.util.Map;

/** Runs threads one after another, until one is given the address of a dead one. That seldom takes more than two. */
public class SameId {
    private static final Map<Long, Object> biasedTo = new HashMap<>();
    private static boolean found;

    public static void main(String[] args) throws InterruptedException {
        while (!found) {
            Threads.run("worker", SameId::lookForOwnAddress);
        }
    }

    private static void lookForOwnAddress() {
        Object own = new Object();
        synchronized (own) {}

        Object inherited = biasedTo.putIfAbsent(Mark.thread(own), own);
        if (inherited != null) {
            found = true;
            Mark.show("this thread's lock", own);
            Mark.show("a dead thread's lock", inherited);
            synchronized (inherited) {
                Mark.show("the same, entered", inherited);
            }
        }
    }
}
