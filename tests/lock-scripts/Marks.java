import java.lang.reflect.Field;
import sun.misc.Unsafe;

/** Reads mark words, and makes objects without running any code that might lock them. */
final class Marks {
    private static final Unsafe UNSAFE = unsafe();

    private Marks() {}

    static long of(Object object) {
        return UNSAFE.getLongVolatile(object, 0L);
    }

    static boolean hasBiasPattern(long mark) {
        return (mark & 7) == 5;
    }

    static boolean isFat(long mark) {
        return (mark & 3) == 2;
    }

    static long biasOwner(long mark) {
        return mark >>> 10;
    }

    /** Ages depend on when collections happen, so scripts never show them. */
    static long withoutAge(long mark) {
        return mark & ~0x78L;
    }

    static Object allocate(Class<?> type) {
        try {
            return UNSAFE.allocateInstance(type);
        } catch (InstantiationException e) {
            throw new AssertionError(e);
        }
    }

    private static Unsafe unsafe() {
        try {
            Field field = Unsafe.class.getDeclaredField("theUnsafe");
            field.setAccessible(true);
            return (Unsafe) field.get(null);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }
}
