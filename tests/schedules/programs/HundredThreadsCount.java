// verdict: correct
// A hundred threads meet at a latch and count under one lock.
import java.util.concurrent.CountDownLatch;

public class HundredThreadsCount {
    static int count;

    public static void main(String[] args) throws InterruptedException {
        CountDownLatch go = new CountDownLatch(1), done = new CountDownLatch(100);
        for (int i = 0; i < 100; i++) {
            new Thread(() -> {
                try {
                    go.await();
                } catch (InterruptedException e) {
                    throw new IllegalStateException(e);
                }
                synchronized (HundredThreadsCount.class) {
                    count++;
                }
                done.countDown();
            }).start();
        }
        go.countDown();
        done.await();
        if (count != 100) throw new AssertionError(count);
    }
}
