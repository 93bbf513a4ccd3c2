// With no System.gc(), young collections clear weak and phantom references, run finalizers and spare soft references.
// flags: -Xmx64m -Xmn8m -XX:+DisableExplicitGC
import java.lang.ref.*;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;

public class ReferencesInYoungCollections {
    static final CountDownLatch finalized = new CountDownLatch(3);
    static volatile Object garbage;

    static class Link implements Cloneable {
        Link other;
        final WeakReference<Object> own = new WeakReference<>(this);

        Link copy() throws CloneNotSupportedException { return (Link) clone(); }

        @SuppressWarnings({"deprecation", "removal"})
        @Override protected void finalize() { if (other.own != null) finalized.countDown(); }
    }

    static void allocateUntil(BooleanSupplier done) {
        while (!done.getAsBoolean()) garbage = new byte[10_000];
    }

    static void dropCycle() throws CloneNotSupportedException {
        Link first = new Link(), second = new Link();
        first.other = second;
        second.other = first.copy();
    }

    public static void main(String[] args) throws Exception {
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        Object strong = new int[1];
        Reference<Object> held = new WeakReference<>(strong, queue), soft = new SoftReference<>(new int[2], queue);
        Reference<Object> weak = new WeakReference<>(new int[3], queue), phantom = new PhantomReference<>(new int[4], queue);
        Reference<Object> cleared = new WeakReference<>(new int[5], queue), behindSoft = new WeakReference<>(soft.get(), queue);
        cleared.clear();
        allocateUntil(() -> weak.refersTo(null) && phantom.refersTo(null));
        Reference<?> first = queue.remove(), second = queue.remove();
        System.out.println("queued " + (first == weak && second == phantom || first == phantom && second == weak) + ", then " + queue.poll());
        System.out.println("held " + (held.get() == strong) + ", soft " + (soft.get() != null) + ", behind it " + (behindSoft.get() == soft.get()));

        dropCycle();
        allocateUntil(() -> finalized.getCount() == 0);
        System.out.println("a cycle with a clone in it was finalized");
    }
}
