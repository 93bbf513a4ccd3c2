/** One thread enters one lock three times. */
public class Reentry {
    private static final Object lock = new Object();

    public static void main(String[] args) {
        synchronized (lock) {
            synchronized (lock) {
                synchronized (lock) {}
            }
        }
    }
}
