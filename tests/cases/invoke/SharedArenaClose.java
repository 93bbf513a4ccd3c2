// Closing a shared arena waits for the accesses in flight, and those that come later throw.
// since: 25
import java.lang.foreign.*;
import java.util.concurrent.CountDownLatch;

public class SharedArenaClose {
    public static void main(String[] args) throws InterruptedException {
        int stopped = 0;
        for (int round = 0; round < 3; round++) {
            Arena arena = Arena.ofShared();
            // Large enough to be unmapped when freed, so that a late access would fault.
            MemorySegment segment = arena.allocate(40 << 20);
            CountDownLatch running = new CountDownLatch(1);
            boolean[] wasRefused = new boolean[1];
            Thread writer = new Thread(() -> {
                try {
                    for (long i = 0; ; i++) {
                        segment.set(ValueLayout.JAVA_LONG, 8 * (i % 1024), i);
                        running.countDown();
                    }
                } catch (IllegalStateException closed) {
                    wasRefused[0] = true;
                }
            });
            writer.start();
            running.await();
            arena.close();
            writer.join();
            stopped += wasRefused[0] ? 1 : 0;
        }
        System.out.println(stopped + " writers were stopped");
    }
}
