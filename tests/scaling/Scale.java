import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/** {@code Scale NAME FACTOR} prints how many milliseconds a workload takes at that multiple of its size. */
public class Scale {
    private record Node(Node next) {}

    public static class Plugin {}

    private static final class Loader extends ClassLoader {
        Class<?> define(byte[] bytes) {
            return defineClass(null, bytes, 0, bytes.length);
        }
    }

    private static volatile Object kept;

    /** All are alive at once, and all go through one monitor. */
    private static void threads(int count) throws InterruptedException {
        CountDownLatch go = new CountDownLatch(1);
        List<Thread> all = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            all.add(new Thread(() -> {
                try {
                    go.await();
                } catch (InterruptedException e) {
                    throw new AssertionError(e);
                }
                synchronized (go) {
                    kept = new int[100];
                }
            }));
            all.get(i).start();
        }
        go.countDown();
        for (Thread thread : all) {
            thread.join();
        }
    }

    /** The hash of a held lock inflates it, and the collection deflates them all. */
    private static void monitors(int count) {
        Object[] locks = new Object[count];
        for (int i = 0; i < count; i++) {
            synchronized (locks[i] = new Object()) {
                locks[i].hashCode();
            }
        }
        System.gc();
    }

    private static void liveHeap(int count) {
        Node list = null;
        for (int i = 0; i < count; i++) {
            list = new Node(list);
            kept = new byte[32];
        }
        kept = list;
    }

    private static void classes(int count) throws IOException, ReflectiveOperationException {
        try (InputStream in = Scale.class.getResourceAsStream("Scale$Plugin.class")) {
            byte[] bytes = in.readAllBytes();
            for (int i = 0; i < count; i++) {
                Class.forName("Scale$Plugin", true, new Loader().define(bytes).getClassLoader());
            }
        }
    }

    /** Asking for another thread's stack takes a safepoint. */
    private static void safepoints(int count) throws InterruptedException {
        Thread main = Thread.currentThread();
        Thread asker = new Thread(() -> {
            for (int i = 0; i < count; i++) {
                kept = main.getStackTrace();
            }
        });
        asker.start();
        asker.join();
    }

    public static void main(String[] args) throws Exception {
        int factor = Integer.parseInt(args[1]);
        if (args[0].equals("safepoints")) {
            monitors(100_000 * factor);
        }
        long start = System.nanoTime();
        switch (args[0]) {
            case "threads" -> threads(500 * factor);
            case "monitors" -> monitors(100_000 * factor);
            case "live-heap" -> liveHeap(2_000_000 * factor);
            case "classes" -> classes(5_000 * factor);
            case "safepoints" -> safepoints(20_000);
            default -> throw new IllegalArgumentException(args[0]);
        }
        System.out.println(args[0] + " x" + factor + ": " + (System.nanoTime() - start) / 1_000_000 + " ms");
    }
}
