// A lambda's class looks to reflection as the library would have made it.
import java.io.Serializable;
import java.lang.reflect.*;
import java.util.*;
import java.util.function.*;

public class LambdaClasses {
    interface Marker {}
    interface General { Object make(); }
    interface Narrow { String make(); }
    interface Both extends General, Narrow {}

    interface Announced {
        Object FIRST = announce();
        static Object announce() { System.out.println("interface initialized"); return null; }
        default void unused() {}
        void run();
    }

    static void describe(Object lambda) {
        Class<?> type = lambda.getClass();
        System.out.println(type.getName().replaceAll("(\\$\\d+)?/0x\\p{XDigit}+$", "") + " " + type.getModifiers()
            + " hidden=" + type.isHidden() + " synthetic=" + type.isSynthetic() + " nest=" + type.getNestHost().getName()
            + " " + Arrays.toString(type.getInterfaces()));
        System.out.println("  " + (type.getClassLoader() == LambdaClasses.class.getClassLoader())
            + " " + (type.getProtectionDomain() == LambdaClasses.class.getProtectionDomain()));
        for (Field field : type.getDeclaredFields())
            System.out.println("  " + Modifier.toString(field.getModifiers()) + " " + field.getType() + " " + field.getName());
        for (Constructor<?> constructor : type.getDeclaredConstructors())
            System.out.println("  " + constructor.getModifiers() + " " + Arrays.toString(constructor.getParameterTypes()));
        Set<String> methods = new TreeSet<>();
        for (Method method : type.getDeclaredMethods())
            methods.add(method.getModifiers() + " " + method.getReturnType().getSimpleName() + " " + method.getName());
        System.out.println("  " + methods);
    }

    static Runnable constant() { return () -> {}; }
    static IntSupplier capturing(int value) { return () -> value; }

    static Supplier<String> everyType(boolean z, byte b, short s, char c, int i, long j, float f, double d, int[] a) {
        return () -> z + " " + b + " " + s + " " + c + " " + i + " " + j + " " + f + " " + d + " " + a.length;
    }

    public static void main(String[] args) {
        describe(constant());
        describe(capturing(1));
        describe((Runnable & Marker) () -> {});
        describe((Runnable & Serializable) () -> {});
        Both both = () -> "bridged";
        describe(both);
        System.out.println(((General) both).make() + " " + ((Narrow) both).make());
        Supplier<String> wide = everyType(true, (byte) -1, (short) -2, 'c', 3, 1L << 40, 1.5f, -2.5, new int[7]);
        describe(wide);
        System.out.println(wide.get());
        System.out.println((constant() == constant()) + " " + (capturing(1) == capturing(1)));
        Announced announced = () -> System.out.println("ran");
        System.out.println("made");
        announced.run();
    }
}
