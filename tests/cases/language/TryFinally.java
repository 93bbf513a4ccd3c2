// Handler selection, finally overriding results, suppressed exceptions, and monitors released by unwinding.
import java.util.Arrays;

@SuppressWarnings({"finally", "try"}) public class TryFinally {
    record Resource(String name) implements AutoCloseable {
        public void close() { throw new IllegalStateException("close " + name); }
    }

    static int overrides() { try { throw new Error(); } finally { return 2; } }

    static long keeps() { long v = 1; try { return v; } finally { v = 2; } }

    static synchronized long fails(Object lock) { synchronized (lock) { throw new UnsupportedOperationException("deep"); } }

    public static void main(String[] args) {
        System.out.println(overrides() + " " + keeps());
        outer:
        for (int i = 0; i < 4; i++) {
            try {
                try {
                    if (i == 0) continue;
                    if (i == 1) throw new IllegalArgumentException();
                    if (i == 2) throw new AssertionError();
                    break outer;
                } catch (IllegalStateException | IllegalArgumentException e) {
                    System.out.print("inner ");
                    throw new IllegalStateException();
                } finally { System.out.print("finally "); }
            } catch (RuntimeException e) { System.out.print("runtime ");
            } catch (Throwable e) { System.out.print("throwable ");
            } finally { System.out.println(i); }
        }
        try (Resource a = new Resource("a"); Resource none = null; Resource b = new Resource("b")) {
            throw new Exception("body");
        } catch (Exception e) {
            System.out.println(e + " " + Arrays.toString(e.getSuppressed()));
        }
        Object lock = new Object();
        int caught = 0;
        for (int i = 0; i < 20_000; i++) {
            try { System.out.println(1L + (2.0 * (3 + fails(lock)))); } catch (UnsupportedOperationException e) { caught++; }
        }
        System.out.println(caught + " " + Thread.holdsLock(lock) + " " + Thread.holdsLock(TryFinally.class));
    }
}
