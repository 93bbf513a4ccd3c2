import java.lang.reflect.Field;
import java.lang.reflect.Method;

/**
 * Reads an object's mark word, the first eight bytes of its header, without changing it.
 *
 * <p>That takes sun.misc.Unsafe. It is called by reflection because javac warns of every direct use.
 */
final class Mark {
    private static final Object UNSAFE;
    private static final Method GET_LONG;

    static {
        try {
            Class<?> unsafe = Class.forName("sun.misc.Unsafe");
            Field instance = unsafe.getDeclaredField("theUnsafe");
            instance.setAccessible(true);
            UNSAFE = instance.get(null);
            GET_LONG = unsafe.getMethod("getLongVolatile", Object.class, long.class);
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    private Mark() {}

    static long of(Object object) {
        try {
            return (long) GET_LONG.invoke(UNSAFE, object, 0L);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A mark of 0 is called thin, as it is in era 25. In the others it is INFLATING, too brief to be seen here. */
    static String state(Object object) {
        long mark = of(object);
        if ((mark & 0b111) == 0b101) {
            return thread(object) == 0 ? "biasable" : "biased";
        }
        return switch ((int) mark & 0b11) {
            case 0b01 -> "unlocked";
            case 0b10 -> "fat";
            default -> "thin";
        };
    }

    /** Of an unlocked, biasable or biased object: how many young collections it has survived. */
    static long age(Object object) {
        return of(object) >>> 3 & 0b1111;
    }

    /** Of a biasable or biased object. */
    static long epoch(Object object) {
        return of(object) >>> 8 & 0b11;
    }

    /** Of a biased object: the address of the thread that has the bias. */
    static long thread(Object object) {
        return of(object) >>> 10 << 10;
    }

    static void show(String label, Object object) {
        System.out.println(String.format("%-24s 0x%016x  %s", label, of(object), state(object)));
    }
}
