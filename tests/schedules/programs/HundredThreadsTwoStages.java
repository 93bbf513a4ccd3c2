// verdict: exception
// A reader among a hundred writers sees the first stage done and the second not begun.
public class HundredThreadsTwoStages {
    static final Object firstLock = new Object(), secondLock = new Object();
    static int first, second;

    static void write() {
        synchronized (firstLock) {
            first = 1;
        }
        synchronized (secondLock) {
            second = 2;
        }
    }

    static void read() {
        synchronized (firstLock) {
            if (first == 0) return;
        }
        synchronized (secondLock) {
            if (second != 2) throw new AssertionError("only the first stage");
        }
    }

    public static void main(String[] args) throws InterruptedException {
        Thread[] threads = new Thread[100];
        for (int i = 0; i < 99; i++) threads[i] = new Thread(HundredThreadsTwoStages::write);
        threads[99] = new Thread(HundredThreadsTwoStages::read);
        for (Thread thread : threads) thread.start();
        for (Thread thread : threads) thread.join();
    }
}
