// Garbage that must be finalized, made faster than it can be, does not end in an OutOfMemoryError.
// flags: -Xmx16m
// hotspot: it may run out of memory here, as the threads' speeds have it; the answer is the loop's count
public class FinalizersCatchUp {
    final byte[] payload = new byte[100_000];

    @SuppressWarnings({"deprecation", "removal"})
    @Override protected void finalize() throws InterruptedException { Thread.sleep(1); }

    public static void main(String[] args) {
        long bytes = 0;
        for (int i = 0; i < 500; i++) bytes += new FinalizersCatchUp().payload.length;
        System.out.println(bytes);
    }
}
