// Threads that reach a site together agree on one linkage, and their atomic updates all count.
import java.lang.invoke.*;
import java.util.*;
import java.util.concurrent.*;

public class RacingLinkage {
    static final int THREADS = 8, ROUNDS = 20_000;
    record Point(int x, int y) {}
    static long total;
    short narrow;
    Integer boxed = 0;

    public static void main(String[] args) throws Exception {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        VarHandle totalHandle = lookup.findStaticVarHandle(RacingLinkage.class, "total", long.class),
            narrowHandle = lookup.findVarHandle(RacingLinkage.class, "narrow", short.class),
            boxedHandle = lookup.findVarHandle(RacingLinkage.class, "boxed", Integer.class);
        MethodHandle sum = lookup.findStatic(Integer.class, "sum", MethodType.methodType(int.class, int.class, int.class));
        RacingLinkage shared = new RacingLinkage();
        CyclicBarrier start = new CyclicBarrier(THREADS);
        Callable<List<Object>> racer = () -> {
            start.await();
            Runnable constant = () -> {};
            Runnable capturing = shared::notify;
            for (int i = 0; i < ROUNDS; i++) {
                totalHandle.getAndAdd(1);
                narrowHandle.getAndAdd(shared, (short) 1);
                Integer seen;
                do seen = (Integer) boxedHandle.getVolatile(shared);
                while (!boxedHandle.weakCompareAndSet(shared, seen, (Integer) (seen + 1)));
            }
            try {
                return List.of(constant, capturing.getClass(), new Point(1, 2) + "/" + (long) sum.invoke(1, 2));
            } catch (Throwable thrown) {
                throw new AssertionError(thrown);
            }
        };
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        Set<List<Object>> outcomes = new HashSet<>();
        for (Future<List<Object>> future : pool.invokeAll(Collections.nCopies(THREADS, racer)))
            outcomes.add(future.get());
        pool.shutdown();
        System.out.println(outcomes.size() + " " + outcomes.iterator().next().get(2));
        System.out.println(total + " " + shared.narrow + " " + shared.boxed);
    }
}
