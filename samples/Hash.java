/** Asks for the first hash of an object that was never locked, of one that was, and of one that is. */
public class Hash {
    private static final Object fresh = new Object();
    private static final Object used = new Object();
    private static final Object held = new Object();

    public static void main(String[] args) {
        fresh.hashCode();
        synchronized (fresh) {
            fresh.hashCode();
        }

        synchronized (used) {}
        used.hashCode();

        synchronized (held) {
            held.hashCode();
        }
    }
}
