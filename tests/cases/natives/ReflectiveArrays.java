// java.lang.reflect.Array widens as assignment does, and refuses the rest.
import java.lang.reflect.Array;

public class ReflectiveArrays {
    public static void main(String[] args) {
        Object[] values = {true, (byte) -1, 'c', (short) -3, 4, 5L, 6.5f, 7.25, "text", null};
        Class<?>[] types = {boolean.class, byte.class, char.class, short.class, int.class, long.class, float.class,
                            double.class, Number.class};
        for (Class<?> type : types) {
            StringBuilder row = new StringBuilder(type.getSimpleName() + ":");
            for (Object value : values) {
                Object array = Array.newInstance(type, 1);
                try {
                    Array.set(array, 0, value);
                    row.append(" " + Array.get(array, 0));
                } catch (IllegalArgumentException refused) {
                    row.append(" -");
                }
            }
            System.out.println(row);
        }
        Attempt.report("char as double", () -> Array.getDouble(new char[] {'\uffff'}, 0));
        Attempt.report("byte as short", () -> Array.getShort(new byte[] {-2}, 0));
        Attempt.report("byte as char", () -> Array.getChar(new byte[1], 0));
        Attempt.report("long as float", () -> Array.getFloat(new long[] {-5}, 0));
        Attempt.report("boxed as int", () -> Array.getInt(new Integer[] {1}, 0));
        Attempt.report("set widens", () -> { double[] array = {0}; Array.setLong(array, 0, 9); return array; });
        Attempt.reportAction("set narrows", () -> Array.setInt(new byte[1], 0, 1));
        Attempt.reportAction("set null", () -> Array.set(new int[1], 0, null));
        Attempt.reportAction("set misfit", () -> Array.set(new String[1], 0, 1));
        Attempt.report("index", () -> Array.get(new int[1], -1));
        Attempt.report("length of text", () -> Array.getLength("text"));
        Attempt.report("length of null", () -> Array.getLength(null));
        Attempt.report("void", () -> Array.newInstance(void.class, 1));
        Attempt.report("negative", () -> Array.newInstance(String.class, -4));
        Attempt.report("grid", () -> Array.newInstance(int[].class, 2, 1));
        Attempt.report("negative after zero", () -> Array.newInstance(int.class, 0, -2));
        Attempt.report("no dimensions", () -> Array.newInstance(int.class, new int[0]));
        Attempt.report("255 dimensions", () -> Array.newInstance(int.class, new int[255]).getClass().getName().length());
        Attempt.report("256 dimensions", () -> Array.newInstance(int[].class, new int[255]));
    }
}
