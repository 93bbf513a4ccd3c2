// since: 25
// Bindings nest, belong to one thread, and are found again after a stack overflow.
public class ScopedValues {
    static final ScopedValue<Integer> DEPTH = ScopedValue.newInstance();

    static int overflow() { return overflow() + 1; }

    public static void main(String[] args) throws Exception {
        ScopedValue.where(DEPTH, 1).call(() -> {
            ScopedValue.where(DEPTH, 2).run(() -> { System.gc(); System.out.println(DEPTH.get()); });
            try { overflow(); } catch (StackOverflowError e) { System.gc(); System.out.println(DEPTH.get()); }
            Thread.startVirtualThread(() -> System.out.println(DEPTH.isBound())).join();
            return null;
        });
        System.out.println(DEPTH.orElse(0));
    }
}
