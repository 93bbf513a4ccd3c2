// Cleaner actions and finalize run after an object dies; a finalizer may revive its object, but runs only once.
import java.lang.ref.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicInteger;

@SuppressWarnings({"deprecation", "removal"}) public class CleanersAndFinalizers {
    static final Semaphore events = new Semaphore(0);
    static final AtomicInteger finalized = new AtomicInteger();
    static volatile Phoenix held;

    static class Phoenix {
        final int[] feathers = {42};
        @Override protected void finalize() {
            finalized.incrementAndGet();
            held = this;
            events.release();
            throw new IllegalStateException("ignored by the finalizer thread");
        }
    }

    static void collectUntilEvent() throws InterruptedException {
        do { System.gc(); } while (!events.tryAcquire(20, TimeUnit.MILLISECONDS));
    }

    public static void main(String[] args) throws Exception {
        held = new Phoenix();
        WeakReference<Phoenix> weak = new WeakReference<>(held);
        AtomicInteger cleaned = new AtomicInteger();
        Cleaner.Cleanable cleanable = Cleaner.create().register(held, () -> { cleaned.incrementAndGet(); events.release(); });
        held = null;
        collectUntilEvent();
        System.out.println("revived with " + held.feathers[0] + ", weak " + weak.get() + ", finalized " + finalized + ", cleaned " + cleaned);
        held = null;
        collectUntilEvent();
        cleanable.clean();
        System.out.println("revived " + (held != null) + ", finalized " + finalized + ", cleaned " + cleaned);
    }
}
