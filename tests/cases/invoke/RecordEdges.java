// The generated equals, hashCode and toString, over every type and in the library's order.
import java.util.List;

public class RecordEdges {
    record Empty() {}
    record All(boolean z, byte b, short s, char c, int i, long j, float f, double d, String text) {}
    record Pair<T>(T left, T right) {}
    record Masked(int value) { @Override public int value() { return -1; } }
    record Wrapped(char[] letters) {}

    record Loud(String name) {
        @Override public boolean equals(Object other) { System.out.println("equals " + name); return true; }
        @Override public int hashCode() { System.out.println("hash " + name); return 1; }
        @Override public String toString() { System.out.println("text " + name); return null; }
    }

    static All all(long j, float f, double d, String text) {
        return new All(true, (byte) -1, (short) -2, 'c', 3, j, f, d, text);
    }

    public static void main(String[] args) {
        record Local(int[][] grid) {}
        All base = all(1L << 40, Float.NaN, 0.0, null);
        for (Object each : List.of(new Empty(), base, new Masked(5), new Local(null), new Pair<>(new Empty(), 1.5)))
            System.out.println(each + " " + each.hashCode() + " " + each.equals(each) + " " + each.equals(null) + " " + each.equals(""));
        for (All other : List.of(all(1L << 40, Float.NaN, 0.0, null), all(0, Float.NaN, 0.0, null),
                                 all(1L << 40, 0, 0.0, null), all(1L << 40, Float.NaN, -0.0, null),
                                 all(1L << 40, Float.NaN, 0.0, "")))
            System.out.println(base.equals(other));
        System.out.println(new Wrapped(new char[] {'a'}).toString().startsWith("Wrapped[letters=[C@"));
        Pair<Loud> loud = new Pair<>(new Loud("left"), new Loud("right"));
        System.out.println(loud.equals(new Pair<>(1, 2)) + " " + loud.hashCode());
        System.out.println(loud);
    }
}
