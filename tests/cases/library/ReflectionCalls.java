// Reflective calls convert arguments, wrap exceptions and check access, both before and after accessors are generated.
import java.lang.reflect.*;
import java.util.*;

@SuppressWarnings("unchecked") public class ReflectionCalls {
    interface Action { Object run() throws Exception; }

    static class Box<T extends Comparable<T>> {
        private final long id;
        protected static volatile Map<String, ? super int[]> table;
        private Box(long id) { this.id = id; }
        double scale(double by, char unit) { return id * by + unit; }
        public synchronized <E extends Exception> void fail(T reason, E... more) throws E, java.io.IOException { throw new java.io.IOException("" + reason); }
    }

    static void show(Action action) {
        try { System.out.println(action.run());
        } catch (InvocationTargetException e) { System.out.println("wrapped " + e.getCause());
        } catch (Exception e) { System.out.println(e.getClass().getName()); }
    }

    public static void main(String[] args) throws Exception {
        Constructor<?> make = Box.class.getDeclaredConstructor(long.class);
        Method scale = Box.class.getDeclaredMethod("scale", double.class, char.class);
        Method fail = Box.class.getMethod("fail", Comparable.class, Exception[].class);
        Object box = make.newInstance((byte) 7);
        for (int round = 0; round < 2; round++) {
            show(() -> scale.invoke(box, 2, 'a'));
            show(() -> scale.invoke(box, 2, 97));
            show(() -> scale.invoke(box, 2.0));
            show(() -> scale.invoke("wrong receiver", 2.0, 'a'));
            show(() -> scale.invoke(null, 2.0, 'a'));
            show(() -> fail.invoke(box, "why", null));
            for (int i = 0; i < 40; i++) scale.invoke(make.newInstance(i), 1f, 'b');
        }
        Field id = Box.class.getDeclaredField("id");
        id.setAccessible(true);
        id.setInt(box, 9);
        show(() -> id.get(box) + " " + id.getDouble(box));
        show(() -> String.class.getDeclaredField("value").get(""));
        show(() -> { String.class.getDeclaredField("value").setAccessible(true); return "opened"; });
        show(() -> Number.class.getConstructor().newInstance());
        show(() -> fail.toGenericString() + "\n" + Box.class.getDeclaredField("table").toGenericString() + "\n" + Box.class.toGenericString());
        show(() -> Arrays.stream(Box.class.getDeclaredMethods()).map(Method::getName).sorted().toList());
        show(() -> Array.newInstance(short.class, 2, 3).getClass().getTypeName() + " " + Array.getLong(new char[] {'a'}, 0) + " " + Class.forName("[[LReflectionCalls;"));
        show(() -> Modifier.toString(int[].class.getModifiers()) + " " + void.class + " " + Runnable.class.getSuperclass() + " " + Arrays.toString(int[].class.getInterfaces()));
    }
}
