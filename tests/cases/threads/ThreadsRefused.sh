# When the system refuses a thread, start() throws, and the program goes on.
cat > Refused.java <<'END'
public class Refused {
    public static void main(String[] args) throws InterruptedException {
        Thread huge = new Thread(null, () -> System.out.println("never"), "huge", 1L << 50);
        try {
            huge.start();
        } catch (OutOfMemoryError e) {
            System.out.println(e.getMessage() + "; alive " + huge.isAlive());
        }
        huge.join();
        Thread ordinary = new Thread(() -> System.out.println("another starts"));
        ordinary.start();
        ordinary.join();
    }
}
END
"$JDK/bin/javac" Refused.java
"$VM" Refused | grep -v '^\['
