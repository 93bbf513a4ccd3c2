// Most of -Xmx can hold live objects; a full heap still takes garbage; and threads that run out together all recover.
// flags: -Xmx24m
import java.util.*;
import java.util.concurrent.atomic.AtomicInteger;

public class OutOfMemoryShapes {
    static volatile Object garbage;

    static Object[] chain(int count, int bytes) {
        Object[] head = null;
        for (int i = 0; i < count; i++) head = new Object[] {head, new byte[bytes]};
        return head;
    }

    static void attempt(String what, Runnable action) {
        try {
            action.run();
            System.out.println(what + ": fits");
        } catch (OutOfMemoryError e) {
            System.out.println(what + ": " + e.getMessage());
        }
    }

    static synchronized void exhaustWhileLocked() { chain(Integer.MAX_VALUE, 100); }

    public static void main(String[] args) throws Exception {
        attempt("garbage beside a nearly full heap", () -> {
            Object[] kept = chain(18 * 1024, 1000);
            for (int i = 0; i < 200_000; i++) garbage = new byte[1000];
            garbage = kept[1];
        });
        attempt("half the heap, again and again", () -> { for (int i = 0; i < 20; i++) garbage = new byte[12 << 20].length; });
        attempt("a clone", () -> garbage = new byte[13 << 20].clone());
        attempt("a copy", () -> garbage = Arrays.copyOf(new Object[10], 10_000_000));
        attempt("a map", () -> { for (Map<Integer, Integer> map = new HashMap<>(); ; ) map.put(map.size(), 0); });
        attempt("the longest array", () -> garbage = new byte[Integer.MAX_VALUE - 2]);
        attempt("one longer", () -> garbage = new byte[Integer.MAX_VALUE - 1]);
        attempt("under a lock", OutOfMemoryShapes::exhaustWhileLocked);
        System.out.println("still locked " + Thread.holdsLock(OutOfMemoryShapes.class));

        AtomicInteger caught = new AtomicInteger();
        Object start = new Object();
        Thread[] threads = new Thread[4];
        synchronized (start) {
            for (int t = 0; t < threads.length; t++) {
                threads[t] = new Thread(() -> {
                    try {
                        synchronized (start) { garbage = null; }
                        chain(Integer.MAX_VALUE, 500);
                    } catch (OutOfMemoryError e) {
                        caught.incrementAndGet();
                    }
                });
                threads[t].start();
            }
        }
        for (Thread thread : threads) thread.join();
        System.out.println(caught + " threads caught it");
    }
}
