// verdict: correct
// Collections, a cleaner and a shutdown hook run under the scheduler like everything else.
import java.lang.ref.Cleaner;
import java.util.concurrent.CountDownLatch;

public class CollectionsAndHooks {
    static int written;

    public static void main(String[] args) throws InterruptedException {
        CountDownLatch cleaned = new CountDownLatch(1);
        Cleaner cleaner = Cleaner.create();
        cleaner.register(new Object(), cleaned::countDown);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (written != 1) throw new AssertionError(written);
        }));
        new Thread(() -> written = 1).start();
        System.gc();
        cleaned.await();
    }
}
