// verdict: exception
// One of a hundred threads reads a pair of volatiles between the two writes of another.
public class HundredThreadsOneReader {
    static volatile int low, high;

    public static void main(String[] args) throws InterruptedException {
        Thread[] threads = new Thread[100];
        for (int i = 0; i < 99; i++) {
            threads[i] = new Thread(() -> {
                low = 1;
                high = -1;
            });
        }
        threads[99] = new Thread(() -> {
            if (low == 1 && high == 0) throw new AssertionError("half an update");
        });
        for (Thread thread : threads) thread.start();
        for (Thread thread : threads) thread.join();
    }
}
