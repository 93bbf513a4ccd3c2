/** Three threads in turn lock the same 50 objects, and say what kind of lock each one was. */
public class Bulk {
    static final class Item {}

    private static final Item[] items = new Item[50];

    public static void main(String[] args) throws InterruptedException {
        for (int i = 0; i < items.length; i++) {
            items[i] = new Item();
        }

        lockAll();
        // B outlives C, or C could be given B's address and with it B's biases.
        Threads.run("B", () -> {
            lockAll();
            Threads.run("C", Bulk::lockAll);
        });
        System.out.println("a new Item is " + Mark.state(new Item()));
    }

    private static void lockAll() {
        String previous = "";
        for (int i = 0; i < items.length; i++) {
            String kind = lock(items[i]);
            if (!kind.equals(previous)) {
                System.out.println(Threads.name() + ", from items[" + i + "] on: " + kind);
            }
            previous = kind;
        }
    }

    private static String lock(Item item) {
        synchronized (item) {
            String state = Mark.state(item);
            return state.equals("biased") ? "biased, epoch " + Mark.epoch(item) : state;
        }
    }
}
