/** A synchronized block that ends normally, the same block ended by an exception, and a synchronized method. */
public class Bytecodes {
    private static final Object lock = new Object();

    static void block(int divisor) {
        synchronized (lock) {
            divisor = 1 / divisor;
        }
    }

    static synchronized void method() {}

    public static void main(String[] args) {
        block(1);
        try {
            block(0);
        } catch (ArithmeticException expected) {
            method();
        }
    }
}
