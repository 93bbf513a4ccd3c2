/** Takes a lock twice, and ends in the way that its argument names while it holds it. */
public class Endings {
    static final Object lock = new Object();

    public static void main(String[] args) throws InterruptedException {
        synchronized (lock) {
            System.out.println("first");
        }
        synchronized (lock) {
            System.out.println("ready");
            switch (args[0]) {
                case "exit" -> System.exit(7);
                case "halt" -> Runtime.getRuntime().halt(8);
                case "throw" -> throw new IllegalStateException();
                default -> Thread.sleep(Long.MAX_VALUE);
            }
        }
    }
}
