import java.nio.file.Files;
import java.nio.file.Path;
import org.openjdk.jol.info.ClassLayout;

/** What the tutorials do with JOL: print an object in each state of its lock. */
public class Headers {
    static class Account {
        boolean open = true;
        long cents = 7;
        int number = 3;
        String owner;
    }

    static void show(String state, Object object) {
        System.out.println("== " + state);
        System.out.print(ClassLayout.parseInstance(object).toPrintable());
    }

    public static void main(String[] args) throws Exception {
        Object lock = new Object();
        show("biasable", lock);
        synchronized (lock) {
            show("biased", lock);
        }
        lock.hashCode();
        show("hashed", lock);
        synchronized (lock) {
            show("thin", lock);
            lock.wait(1);
            show("fat", lock);
        }
        show("fields", new Account());
        show("array", new int[3]);

        // The page faults of the children that have ended, which no process gets by without.
        String status = Files.readString(Path.of("/proc/self/stat"));
        System.out.println("ran a child: " + !status.substring(status.lastIndexOf(')')).split(" ")[9].equals("0"));
    }
}
