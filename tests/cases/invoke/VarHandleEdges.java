// Each access runs three times, so that a site is seen both before and after it has met its handle.
import java.lang.invoke.*;
import java.nio.*;
import java.util.*;

public class VarHandleEdges {
    static final VarHandle COUNTER = find("counter", long.class);
    static long counter;
    boolean flag;
    byte small = 126;
    char letter = 0xfffe;
    int number;
    float ratio = Float.NaN;
    double real;
    CharSequence text = "start";
    final int fixed = Integer.parseInt("9");

    static VarHandle find(String name, Class<?> type) {
        try {
            return name.equals("counter") ? MethodHandles.lookup().findStaticVarHandle(VarHandleEdges.class, name, type)
                                          : MethodHandles.lookup().findVarHandle(VarHandleEdges.class, name, type);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    static void thrice(String label, Attempt.Code code) {
        for (int i = 0; i < 3; i++)
            Attempt.show(label, code);
    }

    static int read(VarHandle handle, Object holder) { return (int) handle.getVolatile(holder); }
    static Object swap(VarHandle handle, Object array, int index, Object value) { return handle.getAndSet(array, index, value); }

    static void fields() {
        VarHandleEdges it = new VarHandleEdges();
        VarHandle flag = find("flag", boolean.class), small = find("small", byte.class), letter = find("letter", char.class),
            number = find("number", int.class), ratio = find("ratio", float.class), real = find("real", double.class),
            text = find("text", CharSequence.class), fixed = find("fixed", int.class);
        thrice("xor", () -> (boolean) flag.getAndBitwiseXorRelease(it, true));
        thrice("add to a boolean", () -> (boolean) flag.getAndAdd(it, true));
        thrice("byte wraps", () -> (byte) small.getAndAdd(it, (byte) 1));
        thrice("char wraps", () -> (int) (char) letter.getAndAddAcquire(it, (char) 1));
        thrice("or", () -> (int) number.getAndBitwiseOr(it, it.number * 2 + 1));
        thrice("and", () -> (int) number.getAndBitwiseAndAcquire(it, it.number >> 1));
        thrice("exchange", () -> (int) number.compareAndExchange(it, 0, 5));
        thrice("NaN compares as bits", () -> ratio.compareAndSet(it, Float.NaN, 1f));
        thrice("so does -0", () -> real.compareAndSet(it, -0.0, 1.0));
        thrice("add to a double", () -> (double) real.getAndAdd(it, 0.5));
        thrice("static", () -> (long) COUNTER.getAndAdd(1L << 33));
        thrice("converted", () -> COUNTER.getAndAdd(1));
        thrice("result dropped", () -> { COUNTER.getAndSet(counter + 1); return counter; });
        thrice("final", () -> { fixed.set(it, 1); return it.fixed; });
        thrice("wrong value", () -> text.compareAndSet(it, it.text, (Object) 1));
        thrice("narrow result", () -> (String) text.getAcquire(it));
        thrice("wrong result", () -> (StringBuilder) text.get(it));
        thrice("wrong result of an update", () -> (StringBuilder) text.getAndSet(it, it.text + "!"));
        System.out.println(it.text);
        thrice("too few", () -> (int) number.get());
        for (VarHandle handle : List.of(number, fixed, small, real, number, number.withInvokeExactBehavior(), COUNTER))
            Attempt.show("one site, " + handle.varType(), () -> read(handle, it));
        for (Object holder : Arrays.asList(it, null, "other", it))
            Attempt.show("holder", () -> read(number, holder));
        Attempt.show("no handle", () -> read(null, it));
    }

    static void arrays() {
        VarHandle texts = MethodHandles.arrayElementVarHandle(CharSequence[].class);
        CharSequence[] general = {"a", "b"};
        for (int index : new int[] {0, 1, 1, 2, -1})
            Attempt.show("index " + index, () -> swap(texts, general, index, "c"));
        for (Object array : Arrays.asList(new String[1], new StringBuilder[1], new Object[1], new int[1], null))
            Attempt.show("array", () -> swap(texts, array, 0, "d"));
        Attempt.show("element", () -> swap(texts, general, 0, 1));
        long[] longs = new long[2];
        VarHandle elements = MethodHandles.arrayElementVarHandle(long[].class);
        thrice("longs", () -> elements.compareAndSet(longs, 1, 0L, -1L) + Arrays.toString(longs));
    }

    static void views(ByteOrder order) {
        VarHandle shorts = MethodHandles.byteArrayViewVarHandle(short[].class, order),
            chars = MethodHandles.byteArrayViewVarHandle(char[].class, order),
            floats = MethodHandles.byteArrayViewVarHandle(float[].class, order),
            longs = MethodHandles.byteArrayViewVarHandle(long[].class, order),
            buffered = MethodHandles.byteBufferViewVarHandle(int[].class, order);
        byte[] bytes = new byte[10];
        for (int index : new int[] {0, 1, 2, 3, -1}) {
            Attempt.show(order + " " + index, () -> {
                try {
                    longs.set(bytes, index, 0x8182838485868788L);
                } catch (IndexOutOfBoundsException e) {
                    return "out of bounds";
                }
                return Arrays.toString(bytes) + " " + (short) shorts.get(bytes, index) + " " + (int) (char) chars.get(bytes, index)
                    + " " + Float.floatToRawIntBits((float) floats.get(bytes, index)) + " " + (long) longs.get(bytes, 0)
                    + " " + (int) buffered.get(ByteBuffer.wrap(bytes), index);
            });
        }
    }

    public static void main(String[] args) {
        fields();
        arrays();
        views(ByteOrder.BIG_ENDIAN);
        views(ByteOrder.LITTLE_ENDIAN);
    }
}
