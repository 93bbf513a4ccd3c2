# -XX:+CheckLockOrder warns of a cycle that did not deadlock, unless an outer lock, one thread or tryLock excuses it.
# hotspot: it has no scheduler; the answer follows from the program
cat > Order.java <<'END'
import java.util.concurrent.locks.ReentrantLock;
public class Order {
    static final Object a = new Object(), b = new Object(), c = new Object(), gate = new Object();
    static final ReentrantLock explicit = new ReentrantLock();
    static void nest(Object outer, Object inner) {
        synchronized (outer) {
            synchronized (inner) { System.gc(); }
        }
    }
    static void inTurn(Runnable... bodies) throws InterruptedException {
        for (Runnable body : bodies) { Thread thread = new Thread(body); thread.start(); thread.join(); }
    }
    static void explicitFirst() { explicit.lock(); synchronized (a) {} explicit.unlock(); }
    public static void main(String[] args) throws InterruptedException {
        switch (args[0]) {
            case "two" -> inTurn(() -> nest(a, b), () -> nest(b, a));
            case "three" -> inTurn(() -> nest(a, b), () -> nest(b, c), () -> nest(c, a));
            case "mixed" -> inTurn(Order::explicitFirst, () -> { synchronized (a) { explicit.lock(); explicit.unlock(); } });
            case "trying" -> inTurn(Order::explicitFirst, () -> { synchronized (a) { if (explicit.tryLock()) explicit.unlock(); } });
            case "gated" -> inTurn(() -> { synchronized (gate) { nest(a, b); } }, () -> { synchronized (gate) { nest(b, a); } });
            case "alone" -> { nest(a, b); nest(b, a); }
            default -> inTurn(() -> nest(a, b), () -> nest(a, b));
        }
    }
}
END
"$JDK/bin/javac" -g Order.java
for shape in two three mixed trying gated alone same; do
    echo "$shape:"
    "$VM" -XX:+CheckLockOrder Order $shape 2>&1 | sed -E 's/lambda.main.[0-9]+/lambda/g'
done
