import java.util.Arrays;

/** The Java half of the CriticalsAndAttachedThreads case. */
public class Together {
    static volatile Object garbage;

    static native void addInPlace(int[] to, int[] from);
    static native void lockAndDetach(Object lock, ThreadGroup group);

    static void greet() {
        Thread self = Thread.currentThread();
        System.out.println(self.getName() + " in " + self.getThreadGroup().getName() + ", daemon " + self.isDaemon());
        self.setUncaughtExceptionHandler((thread, thrown) -> System.out.println("left pending: " + thrown.getMessage()));
        throw new IllegalStateException("at detach");
    }

    public static void main(String[] args) throws Exception {
        System.loadLibrary("Together");
        long[] sums = new long[4];
        Thread[] threads = new Thread[sums.length];
        for (int t = 0; t < threads.length; t++) {
            int me = t;
            threads[t] = new Thread(() -> {
                int[] ones = new int[2000], total = new int[ones.length];
                Arrays.fill(ones, 1);
                for (int i = 0; i < 10_000; i++) {
                    garbage = new byte[4000];
                    addInPlace(total = total.clone(), ones);
                }
                sums[me] = Arrays.stream(total).sum();
            });
            threads[t].start();
        }
        for (Thread thread : threads) thread.join();
        System.out.println(Arrays.toString(sums));

        Object lock = new Object();
        lockAndDetach(lock, new ThreadGroup("natives"));
        synchronized (lock) { System.out.println("the lock is free again"); }
    }
}
