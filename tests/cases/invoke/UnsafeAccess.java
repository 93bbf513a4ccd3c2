// sun.misc.Unsafe, reached by reflection so that compilers do not warn of it.
import java.lang.reflect.*;
import java.nio.*;
import java.util.*;

public class UnsafeAccess {
    static Object unsafe;
    static double shared = 1.5;
    int number = 5;
    Object reference;

    static Object call(String name, Object... arguments) throws Throwable {
        for (Method method : unsafe.getClass().getMethods()) {
            if (method.getName().equals(name) && method.getParameterCount() == arguments.length) {
                try {
                    return method.invoke(unsafe, arguments);
                } catch (InvocationTargetException e) {
                    throw e.getCause();
                }
            }
        }
        throw new NoSuchMethodException(name);
    }

    static void fields() throws Throwable {
        UnsafeAccess blank = (UnsafeAccess) call("allocateInstance", UnsafeAccess.class);
        Object number = call("objectFieldOffset", UnsafeAccess.class.getDeclaredField("number"));
        Object reference = call("objectFieldOffset", UnsafeAccess.class.getDeclaredField("reference"));
        System.out.println(call("getAndAddInt", blank, number, 3) + " " + call("compareAndSwapInt", blank, number, 0, 9)
            + " " + call("compareAndSwapInt", blank, number, 3, 9) + " " + blank.number);
        call("putOrderedObject", blank, reference, "old");
        System.out.println(call("getAndSetObject", blank, reference, "new") + " " + blank.reference);
        Field field = UnsafeAccess.class.getDeclaredField("shared");
        call("putDoubleVolatile", call("staticFieldBase", field), call("staticFieldOffset", field), -2.5);
        System.out.println(shared);
        Attempt.show("static as instance", () -> call("objectFieldOffset", field));
        for (Class<?> type : List.of(Runnable.class, Number.class, int[].class, int.class, Class.class))
            Attempt.show("allocate " + type, () -> call("allocateInstance", type));
        Attempt.show("throw", () -> call("throwException", new java.io.IOException()));
    }

    static void memory() throws Throwable {
        long address = (long) call("allocateMemory", 16L);
        call("setMemory", address, 16L, (byte) -1);
        call("putLong", address + 3, 0x0202020202020202L);
        address = (long) call("reallocateMemory", address, 4096L);
        byte[] bytes = new byte[12];
        call("copyMemory", null, address, bytes, (long) (int) call("arrayBaseOffset", byte[].class), 12L);
        System.out.println(Arrays.toString(bytes) + " " + call("getShort", address) + " " + (int) (char) call("getChar", address)
            + " " + call("getBoolean", null, address + 3));
        call("freeMemory", address);
        System.out.println(call("arrayIndexScale", char[].class) + " " + call("arrayIndexScale", double[].class));
        ByteBuffer buffer = ByteBuffer.allocateDirect(64);
        buffer.order(ByteOrder.BIG_ENDIAN).asIntBuffer().put(new int[] {1, 2, 3, 4, 5, 6, 7, 8});
        System.out.println(buffer.order(ByteOrder.LITTLE_ENDIAN).getInt(4) + " " + buffer.getLong(3));
    }

    static void parking() throws Throwable {
        call("park", true, 0L);
        call("park", true, System.currentTimeMillis() + 1);
        call("park", false, -1L);
        call("park", false, 1000L);
        call("unpark", Thread.currentThread());
        call("park", true, Long.MAX_VALUE);
        call("unpark", Thread.currentThread());
        call("park", false, 0L);
        System.out.println("every park returned");
    }

    public static void main(String[] args) throws Throwable {
        Field field = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
        field.setAccessible(true);
        unsafe = field.get(null);
        fields();
        memory();
        parking();
    }
}
