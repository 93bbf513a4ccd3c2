import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Vector;

/** Locks that the default filter takes, under each kind of name, among housekeeping that it leaves out. */
public class Names {
    static Object changing = new Object();
    static final Object[] forks = {new Object(), new Object()};
    final Object guard = new Object();

    static class Locks {
        static final Object SHARED = new Object();
    }

    static class Account {
        synchronized void deposit() {}
    }

    static synchronized void take(Object lock) {
        synchronized (lock) {
            System.gc();
        }
    }

    public static void main(String[] args) throws InterruptedException {
        take(changing);
        changing = new Object();
        take(changing);
        take(forks[1]);
        take(Locks.SHARED);
        Names names = new Names();
        synchronized (names.guard) {
            names.guard.wait(1);
        }
        new Account().deposit();
        new Account().deposit();
        take(new int[0]);
        new Vector<String>().add("x");
        new StringBuffer().append(1);
        List<String> list = Collections.synchronizedList(new ArrayList<>());
        list.add("x");
        System.identityHashCode(new Object());

        Thread thread = new Thread(() -> System.out.println(new Exception().getCause()), "worker");
        thread.start();
        thread.join();
    }
}
