// Two thousand threads each allocate a little and keep it across collections, in a heap of a few megabytes.
// flags: -Xmx12m
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;

public class ManyThreadsInASmallHeap {
    static volatile Object garbage;

    public static void main(String[] args) throws Exception {
        Thread[] threads = new Thread[2000];
        CountDownLatch ready = new CountDownLatch(threads.length), go = new CountDownLatch(1);
        AtomicLong sum = new AtomicLong();
        for (int t = 0; t < threads.length; t++) {
            int me = t;
            threads[t] = new Thread(() -> {
                long[] kept = {me};
                ready.countDown();
                try { go.await(); } catch (InterruptedException e) { throw new AssertionError(e); }
                for (int i = 0; i < 100; i++) garbage = new byte[100];
                sum.addAndGet(kept[0]);
            });
            threads[t].start();
        }
        ready.await();
        System.gc();
        go.countDown();
        for (Thread thread : threads) thread.join();
        System.out.println(sum);
    }
}
