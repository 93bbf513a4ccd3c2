// Threads that race to load, link and initialize a class all get the same one, and its initializer runs once.
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicInteger;

public class RacingClassLoads {
    public static final AtomicInteger initialized = new AtomicInteger();
    public interface Role { default int size() { return Part.parts.length; } }
    public static class Part { public static final Part[][] parts = new Part[3][1]; static { initialized.incrementAndGet(); } }
    public static class Whole extends Part implements Role, Callable<Object> { public Object call() { return size(); } }

    static class Parallel extends ClassLoader {
        static { registerAsParallelCapable(); }
        @Override protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.startsWith("RacingClassLoads$")) return super.loadClass(name, resolve);
            synchronized (getClassLoadingLock(name)) {
                Class<?> known = findLoadedClass(name);
                if (known != null) return known;
                try (var in = RacingClassLoads.class.getResourceAsStream(name + ".class")) {
                    byte[] bytes = in.readAllBytes();
                    return defineClass(name, bytes, 0, bytes.length);
                } catch (java.io.IOException e) { throw new ClassNotFoundException(name, e); }
            }
        }
    }

    static final ExecutorService pool = Executors.newFixedThreadPool(4);

    static int distinctResults(Callable<Object> body) throws Exception {
        CyclicBarrier start = new CyclicBarrier(4);
        Callable<Object> racer = () -> { start.await(); return body.call(); };
        Set<Object> results = new HashSet<>();
        for (Future<Object> result : pool.invokeAll(Collections.nCopies(4, racer))) results.add(result.get());
        return results.size();
    }

    public static void main(String[] args) throws Exception {
        for (String name : List.of("java.util.concurrent.ConcurrentSkipListMap", "[[Ljava.util.BitSet;", "java.text.RuleBasedCollator",
                "java.time.chrono.ThaiBuddhistDate", "java.util.zip.GZIPOutputStream", "[Ljava.util.concurrent.LinkedTransferQueue;"))
            System.out.println(name + " " + distinctResults(() -> Class.forName(name, true, null)));
        int total = 0;
        for (int round = 0; round < 200; round++) {
            Parallel loader = new Parallel();
            total += distinctResults(() -> {
                Class<?> whole = Class.forName("RacingClassLoads$Whole", false, loader);
                return List.of(whole, whole.arrayType(), ((Callable<?>) whole.getConstructor().newInstance()).call());
            });
        }
        System.out.println(total + " classes, " + initialized + " initializations");
        pool.shutdown();
    }
}
