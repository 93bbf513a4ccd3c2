// The very object that triggers the bulk rebias goes to the requester (HotSpot 17 leaves it thin).
// flags: -XX:BiasedLockingStartupDelay=0
// hotspot: 17 differs here; the answer follows from the rules of JDK 8
public class BulkRebiasTwentiethObject {
    static class Lock {}

    public static void main(String[] args) throws Exception {
        Lock[] batch = new Lock[22];
        for (int i = 0; i < batch.length; i++) synchronized (batch[i] = new Lock()) {}
        String[] whileHeld = new String[batch.length];
        Thread other = new Thread(() -> {
            for (int i = 0; i < batch.length; i++) synchronized (batch[i]) { whileHeld[i] = Mark.state(batch[i]); }
        });
        other.start();
        other.join();
        for (int i = 17; i < batch.length; i++) {
            System.out.println("object " + (i + 1) + ": " + whileHeld[i] + ", then " + Mark.state(batch[i]));
        }
        System.out.println("20 and 21 have one owner: " + (Mark.biasOwner(batch[19]) == Mark.biasOwner(batch[20])));
    }
}
