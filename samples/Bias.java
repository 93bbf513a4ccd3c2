/** Locks one object made before biasing begins, and one made after. */
public class Bias {
    private static final Object early = new Object();
    private static Object late;

    public static void main(String[] args) throws InterruptedException {
        do {
            Thread.sleep(50);
            late = new Object();
        } while (!Mark.state(late).equals("biasable"));

        synchronized (early) {}
        synchronized (late) {}
        synchronized (late) {}
    }
}
