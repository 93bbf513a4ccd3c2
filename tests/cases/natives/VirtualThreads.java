// since: 21
// Virtual threads lock, wait, park, sleep and are interrupted as platform threads are.
import java.time.Duration;
import java.util.concurrent.*;
import java.util.concurrent.locks.LockSupport;

public class VirtualThreads {
    static int count;

    static void awaitState(Thread thread, Thread.State state) {
        while (thread.getState() != state)
            Thread.yield();
    }

    public static void main(String[] args) throws Exception {
        Object lock = new Object();
        try (ExecutorService executor = Executors.newVirtualThreadPerTaskExecutor()) {
            for (int i = 0; i < 1000; i++)
                executor.submit(() -> {
                    Thread.sleep(Duration.ofMillis(1));
                    synchronized (lock) { return count++; }
                });
        }
        System.out.println(count);

        InheritableThreadLocal<String> local = new InheritableThreadLocal<>();
        local.set("inherited");
        Thread sleeper = Thread.ofVirtual().name("sleeper").start(() -> {
            Thread self = Thread.currentThread();
            System.out.println(self.isVirtual() + " " + self.isDaemon() + " " + self.getPriority() + " "
                               + self.getThreadGroup().getName() + " " + local.get());
            LockSupport.park(lock);
            try { Thread.sleep(1_000_000); } catch (InterruptedException e) { System.out.println("interrupted " + self.isInterrupted()); }
        });
        while (LockSupport.getBlocker(sleeper) != lock)
            Thread.yield();
        awaitState(sleeper, Thread.State.WAITING);
        System.out.println("listed " + Thread.getAllStackTraces().containsKey(sleeper));
        System.out.println(java.util.Arrays.stream(sleeper.getStackTrace()).anyMatch(frame -> frame.getMethodName().equals("lambda$main$1")));
        LockSupport.unpark(sleeper);
        awaitState(sleeper, Thread.State.TIMED_WAITING);
        sleeper.interrupt();
        System.out.println(sleeper.join(Duration.ofDays(1)) + " " + sleeper.getState() + " " + sleeper.getStackTrace().length);

        Thread.ofVirtual().uncaughtExceptionHandler((thread, e) -> System.out.println("uncaught " + e.getMessage()))
            .start(() -> { throw new IllegalStateException("in a virtual thread"); }).join();
        System.out.println(new Thread().threadId() > Thread.currentThread().threadId());
    }
}
