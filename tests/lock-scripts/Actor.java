import java.util.concurrent.locks.LockSupport;

/** A thread that does one thing to one object when told to. It takes orders without using any monitor. */
final class Actor extends Thread {
    enum Order { ENTER, EXIT, HASH, HOLDS_LOCK, NOTIFY, NOTIFY_ALL, WAIT_BRIEFLY, WAIT }

    /** Timed, so that a waiting actor can be told from one that is parked between orders. */
    private static final long LONG_WAIT_MILLIS = 86_400_000;

    private final Thread director = currentThread();
    private volatile Order order;
    private volatile String answer;
    private Object subject;

    /** The hash that the last HASH order found. */
    int hash;
    /** This thread's bits in a biased mark. */
    long biasOwner;

    Actor(String name) {
        super(name);
        setDaemon(true);
    }

    void give(Order next, Object object) {
        subject = object;
        answer = null;
        order = next;
        LockSupport.unpark(this);
    }

    String awaitAnswer() {
        while (answer == null) LockSupport.park();
        return answer;
    }

    void awaitState(State state) {
        while (getState() != state) Thread.yield();
    }

    @Override
    public void run() {
        obeyUntilExit();
    }

    private void obeyUntilExit() {
        while (true) {
            while (order == null) LockSupport.park();
            Order now = order;
            order = null;
            if (now == Order.EXIT) return;
            try {
                reply(obey(now, subject));
            } catch (IllegalMonitorStateException e) {
                reply("not owner");
            } catch (InterruptedException e) {
                reply("interrupted");
            }
        }
    }

    private String obey(Order now, Object object) throws InterruptedException {
        if (now == Order.HOLDS_LOCK) return holdsLock(object) ? "yes" : "no";
        if (now == Order.HASH) hash = System.identityHashCode(object);
        if (now == Order.NOTIFY) object.notify();
        if (now == Order.NOTIFY_ALL) object.notifyAll();
        if (now == Order.WAIT_BRIEFLY) object.wait(1);
        if (now == Order.WAIT) object.wait(LONG_WAIT_MILLIS);
        if (now == Order.ENTER) {
            synchronized (object) {
                reply("entered");
                obeyUntilExit();
            }
        }
        return "done";
    }

    private void reply(String text) {
        answer = text;
        LockSupport.unpark(director);
    }
}
