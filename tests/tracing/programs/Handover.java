/** A holds a lock while B and then C queue for it; later a waiter is notified. No step depends on timing. */
public class Handover {
    static final Object lock = new Object();
    static boolean ready;

    static Thread start(String name, Thread.State until, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.start();
        while (thread.getState() != until) Thread.yield();
        return thread;
    }

    static void visit() {
        synchronized (lock) {
            System.out.println(Thread.currentThread().getName() + " has the lock");
        }
    }

    static void await() {
        synchronized (lock) {
            try {
                while (!ready) lock.wait();
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
        }
    }

    public static void main(String[] args) throws InterruptedException {
        Thread.currentThread().setName("A");
        Thread b, c;
        synchronized (lock) {
            visit();
            b = start("B", Thread.State.BLOCKED, Handover::visit);
            c = start("C", Thread.State.BLOCKED, Handover::visit);
        }
        b.join();
        c.join();

        Thread waiter = start("W", Thread.State.WAITING, Handover::await);
        synchronized (lock) {
            ready = true;
            lock.notify();
        }
        waiter.join();
        System.gc();
        System.out.println("done");
    }
}
