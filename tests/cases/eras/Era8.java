// What sets the eras apart, as far as a program can see. Era17 and Era25 run the same steps.
// flags: -XX:BiasedLockingStartupDelay=0
// hotspot: derived from JDK 8's source
import java.util.ArrayList;
import java.util.List;

public class Era8 {
    static class Linked {}

    static final Object LOCK = new Object();
    static final List<Thread> threads = new ArrayList<>();
    static final StringBuilder order = new StringBuilder();

    static class Entrant extends Thread {
        final boolean waits;

        Entrant(char name, boolean waits) {
            super(String.valueOf(name));
            this.waits = waits;
        }

        @Override
        public void run() {
            synchronized (LOCK) {
                try {
                    if (waits) LOCK.wait();
                } catch (InterruptedException e) {
                    throw new AssertionError(e);
                }
                order.append(getName());
            }
        }
    }

    static void start(String names, Thread.State state) {
        for (char name : names.toCharArray()) {
            Thread thread = new Entrant(name, state == Thread.State.WAITING);
            threads.add(thread);
            thread.start();
            Mark.await(thread, state);
        }
    }

    static void showOrder(String what) throws InterruptedException {
        for (Thread thread : threads) thread.join();
        System.out.println(what + ": " + order);
        order.setLength(0);
    }

    /** In era 25 a locked mark may be 0, which is no longer INFLATING. */
    static String state(Object object) {
        return Mark.word(object) == 0 ? "thin" : Mark.state(object);
    }

    public static void main(String[] args) throws Exception {
        start("BCDE", Thread.State.WAITING);
        synchronized (LOCK) { LOCK.notifyAll(); }
        showOrder("after notifyAll");

        start("BCD", Thread.State.WAITING);
        synchronized (LOCK) {
            for (int i = 0; i < 3; i++) LOCK.notify();
        }
        showOrder("after three notifies");

        Object held = new Object();
        System.out.println("a new object: " + state(held));
        synchronized (held) {
            System.out.println("held: " + state(held));
            held.hashCode();
            System.out.println("held and hashed: " + state(held));
        }
        System.gc();
        System.out.println("idle after a collection: " + state(held));

        Object plain = new Object();
        int hash = plain.hashCode();
        System.out.println("the hash starts at bit " + (Mark.word(plain) >>> 8 == hash ? 8 : 11));
        try {
            plain.notify();
        } catch (IllegalMonitorStateException e) {
            System.out.println("after a stranger's notify: " + state(plain));
        }

        Class<?> linked = new Linked().getClass();
        System.out.println("a linked class is " + state(linked) + ", hashed " + (Mark.word(linked) >>> 11 != 0));
    }
}
