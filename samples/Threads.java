import java.util.ArrayList;
import java.util.List;

/** Puts the samples' threads in order by their states, so that a sample does the same on a busy machine. */
final class Threads {
    /** A thread's work. Unlike a Runnable, it may call wait and join. */
    interface Task {
        void run() throws InterruptedException;
    }

    private Threads() {}

    static Thread start(String name, Task task) {
        Thread thread = new Thread(() -> {
            try {
                task.run();
            } catch (InterruptedException e) {
                throw new IllegalStateException("no sample interrupts a thread", e);
            }
        }, name);
        thread.start();
        return thread;
    }

    /** Starts a thread, and returns when it has ended. */
    static void run(String name, Task task) throws InterruptedException {
        start(name, task).join();
    }

    /** Starts a thread, and returns when it has got as far as the given state. */
    static Thread startUntil(Thread.State state, String name, Task task) throws InterruptedException {
        Thread thread = start(name, task);
        while (thread.getState() != state) {
            Thread.sleep(1);
        }
        return thread;
    }

    /** Starts a thread for each name, each when the one before has got as far as the given state. */
    static List<Thread> startEachUntil(Thread.State state, List<String> names, Task task)
            throws InterruptedException {
        List<Thread> threads = new ArrayList<>();
        for (String name : names) {
            threads.add(startUntil(state, name, task));
        }
        return threads;
    }

    static void join(List<Thread> threads) throws InterruptedException {
        for (Thread thread : threads) {
            thread.join();
        }
    }

    static String name() {
        return Thread.currentThread().getName();
    }
}
