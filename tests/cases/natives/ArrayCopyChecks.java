// Each way in which System.arraycopy can fail, and what stays copied when it does.
public class ArrayCopyChecks {
    static void copy(String label, Object from, int start, Object to, int at, int length) {
        Attempt.report(label, () -> { System.arraycopy(from, start, to, at, length); return to; });
    }

    public static void main(String[] args) {
        int[] ints = {1, 2, 3, 4};
        copy("overlap forward", ints, 0, ints, 1, 3);
        copy("overlap backward", ints, 2, ints, 0, 2);
        copy("empty at the end", ints, 4, ints, 4, 0);
        copy("null source", null, 0, ints, 0, 0);
        copy("null destination", "text", 0, null, 0, 0);
        copy("source not an array", "text", 0, ints, 0, 0);
        copy("destination not an array", ints, 0, "text", 0, 0);
        copy("int to long", ints, 0, new long[4], 0, 0);
        copy("int to object", ints, 0, new Object[4], 0, 0);
        copy("object to int", new Object[4], 0, ints, 0, 0);
        copy("negative source", ints, -1, ints, -1, -1);
        copy("negative destination", new String[1], 0, new String[2], -1, -1);
        copy("negative length", ints, 0, ints, 0, -1);
        copy("past the source", new char[2], 1, new char[9], 0, 2);
        copy("past the destination", new Object[9], 0, new Object[2], 3, 0);
        copy("overflow", ints, Integer.MAX_VALUE, ints, 0, Integer.MAX_VALUE);
        copy("narrowing", new Object[] {"a", null, "c"}, 0, new String[3], 0, 3);
        copy("unrelated", new Integer[] {1}, 0, new String[1], 0, 1);
        copy("unrelated nulls", new Integer[1], 0, new String[] {"a"}, 0, 1);
        copy("nested", new int[][] {{1}}, 0, new long[1][], 0, 1);
        String[] partly = new String[3];
        copy("misfit", new Object[] {"a", 2, "c"}, 0, partly, 0, 3);
        Attempt.report("left behind", () -> partly);
    }
}
