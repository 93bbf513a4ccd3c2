// What Class says of every kind of class: primitive, array, member, local, anonymous, record, sealed and hidden.
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.function.Supplier;

public class ClassQueries {
    sealed interface Shape permits Circle, Square {}
    record Circle(double radius) implements Shape {}
    private static final class Square implements Shape, Cloneable {}
    protected enum Suit { PLAIN, FANCY { } }
    @interface Note {}
    abstract class Inner<T extends Number> implements Supplier<T[]> {}

    static final Object IN_INITIALIZER = new Object() {};
    final Object inConstructor;

    ClassQueries() { inConstructor = new Object() {}; }

    static String sorted(Object[] items) {
        return items == null ? "null" : Arrays.stream(items).map(String::valueOf).sorted().toList().toString();
    }

    static void describe(Class<?> type) {
        System.out.println(type.getName() + " '" + type.getSimpleName() + "' " + type.getCanonicalName());
        System.out.println("  " + Modifier.toString(type.getModifiers()) + " extends " + type.getGenericSuperclass()
                           + " " + sorted(type.getGenericInterfaces()));
        System.out.println("  in " + type.getDeclaringClass() + ", " + type.getEnclosingClass() + ", "
                           + type.getEnclosingMethod() + ", " + type.getEnclosingConstructor() + "; nest " + type.getNestHost());
        System.out.println("  record " + sorted(type.getRecordComponents()) + ", permits "
                           + sorted(type.getPermittedSubclasses()) + ", signers " + type.getSigners() + ", "
                           + type.getDeclaredConstructors().length + " constructors, " + type.getModule().getName());
    }

    public static void main(String[] args) {
        class Local {}
        for (Class<?> type : new Class<?>[] {void.class, int[][].class, Square[].class, Shape[].class, Object.class,
                 Shape.class, Circle.class, Square.class, Suit.FANCY.getClass(), Note.class, Inner.class, Local.class,
                 IN_INITIALIZER.getClass(), new ClassQueries().inConstructor.getClass()})
            describe(type);
        System.out.println(sorted(ClassQueries.class.getDeclaredClasses()));
        System.out.println(sorted(Local.class.getNestMembers()));
        Runnable lambda = () -> {};
        Class<?> hidden = lambda.getClass();
        System.out.println(hidden.isHidden() + " " + hidden.isSynthetic() + " " + hidden.getCanonicalName() + " "
                           + hidden.getNestHost() + " " + hidden.getDeclaringClass());

        Class<?>[] types = {int.class, long.class, Object.class, Cloneable.class, int[].class, Object[].class,
                            Shape[].class, Circle[].class, int[][].class, Shape.class, Square.class};
        for (Class<?> to : types) {
            StringBuilder row = new StringBuilder();
            for (Class<?> from : types)
                row.append(to.isAssignableFrom(from) ? 'x' : '.');
            System.out.println(row + " " + to.isInstance(new int[0]) + " " + to.getSimpleName());
        }
        Attempt.report("from null", () -> Object.class.isAssignableFrom(null));
        for (String name : new String[] {"[I", "[[Ljava.lang.String;", "int", "[V", "[", "", "java/lang/String", "a..b",
                 "[Lno.Such;", "no.Such", "Ljava.lang.String;", "java.lang.String;", "[".repeat(256) + "I"}) {
            String label = name.length() > 30 ? "too deep" : name;
            for (ClassLoader loader : new ClassLoader[] {null, ClassQueries.class.getClassLoader()})
                Attempt.report("'" + label + "'", () -> {
                    try {
                        return Class.forName(name, false, loader);
                    } catch (ClassNotFoundException missing) {
                        return "no " + missing.getMessage().replace("[[", "");
                    }
                });
        }
    }
}
