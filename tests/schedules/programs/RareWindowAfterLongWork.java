// verdict: exception
// The check and the act are in two blocks, after some hundreds of steps that do not matter.
public class RareWindowAfterLongWork {
    static int done, stock = 1;

    static synchronized void work() {
        done++;
    }

    static synchronized boolean available() {
        return stock > 0;
    }

    static synchronized void take() {
        if (--stock < 0) throw new AssertionError("sold twice");
    }

    public static void main(String[] args) {
        for (int buyer = 1; buyer <= 2; buyer++) {
            int steps = 100 * buyer * buyer;
            new Thread(() -> {
                for (int i = 0; i < steps; i++) work();
                if (available()) take();
            }).start();
        }
    }
}
