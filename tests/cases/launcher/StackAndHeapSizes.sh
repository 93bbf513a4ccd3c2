# -Xss sizes the stacks of main and of new threads, -Xmx bounds the heap, and malformed sizes are refused.
cat > Deep.java <<'END'
public class Deep {
    static int depth(int n) { return n == 0 ? 0 : 1 + depth(n - 1); }
    static void dive() {
        try { System.out.print(depth(100_000) + " "); } catch (StackOverflowError e) { System.out.print("overflow "); }
    }
    public static void main(String[] args) throws Exception {
        dive();
        Thread thread = new Thread(Deep::dive);
        thread.start();
        thread.join();
        try { System.out.println(new byte[40 << 20].length); } catch (OutOfMemoryError e) { System.out.println("no room"); }
    }
}
END
"$JDK/bin/javac" Deep.java
"$VM" -Xss512k -Xmx1G Deep
"$VM" -Xss128M -Xms8m -Xmx33554432 Deep
for flags in -Xmx12q -Xssbig '-Xms64m -Xmx32m'; do
    # shellcheck disable=SC2086 # It holds several words.
    "$VM" $flags Deep > /dev/null; echo "$flags: status $?"
done
