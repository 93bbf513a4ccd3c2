# -XX:+DetectRaces reports accesses that nothing orders, even when they never overlap, and no others.
# hotspot: it has no scheduler; the answer follows from the program
cat > Racy.java <<'END'
public class Racy {
    static int careless, locked, published, joined;
    static volatile boolean ready;
    static final long[] cells = new long[3];
    static synchronized void addLocked() { locked++; }
    public static void main(String[] args) throws InterruptedException {
        Thread writer = new Thread(() -> {
            published = 1;
            ready = true;
            for (int i = 0; i < 1000; i++) addLocked();
            careless = 1;
            cells[1] = cells[2] = joined = 1;
        }, "writer");
        new Thread(() -> {
            // A file that appears orders nothing in the Java memory model.
            while (!new java.io.File("go").exists()) continue;
            cells[0] = careless + cells[1];
        }, "reader").start();
        writer.start();
        while (!ready) Thread.yield();
        for (int i = 0; i < 1000; i++) addLocked();
        int sum = published;
        writer.join();
        System.gc();
        System.out.println(sum + joined + locked);
        new java.io.File("go").mkdir();
    }
}
END
"$JDK/bin/javac" -g Racy.java
"$VM" -XX:+DetectRaces Racy 2>&1 | sed -E 's/lambda.main.[0-9]/lambda/'
echo "status ${PIPESTATUS[0]}"
