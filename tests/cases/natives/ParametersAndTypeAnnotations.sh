# Parameter names, and annotations on types, parameters and record components.
cat > Main.java <<'END'
import java.lang.annotation.*;
import java.lang.reflect.*;
import java.util.*;

public class Main {
    @Retention(RetentionPolicy.RUNTIME) @Target(ElementType.TYPE_USE) @interface Use { int value(); }
    @Retention(RetentionPolicy.RUNTIME) @interface Limits { long most() default 1L << 40; float least() default .5f; double mean(); }
    record Pair<T>(@Use(1) T first, @Limits(mean = 2.5) int second) implements @Use(2) Cloneable {}
    List<@Use(3) String> names;
    @Use(4) String pick(final int index, @Limits(mean = 0) String... rest) { return null; }

    public static void main(String[] args) throws Exception {
        Method pick = Main.class.getDeclaredMethod("pick", int.class, String[].class);
        for (Parameter parameter : pick.getParameters())
            System.out.println(parameter + " " + parameter.isNamePresent() + " " + parameter.getAnnotations().length);
        System.out.println(pick.getAnnotatedReturnType().getAnnotation(Use.class).value());
        var names = (AnnotatedParameterizedType) Main.class.getDeclaredField("names").getAnnotatedType();
        System.out.println(names.getAnnotatedActualTypeArguments()[0].getAnnotation(Use.class).value());
        System.out.println(Pair.class.getAnnotatedInterfaces()[0].getAnnotation(Use.class).value());
        RecordComponent[] parts = Pair.class.getRecordComponents();
        System.out.println(parts[0].getGenericType() + " " + parts[0].getAnnotatedType().getAnnotation(Use.class).value());
        Limits limits = parts[1].getAnnotation(Limits.class);
        System.out.println(limits.most() + " " + limits.least() + " " + limits.mean() + " " + parts[1].getAccessor());
        Field second = Pair.class.getDeclaredField("second");
        second.setAccessible(true);
        try { second.set(new Pair<>("a", 1), 2); } catch (IllegalAccessException refused) { System.out.println("final"); }
    }
}
END
for option in -g -parameters; do
    "$JDK/bin/javac" "$option" Main.java
    "$VM" Main
done
