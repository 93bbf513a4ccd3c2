// Every kind of method reference, and every conversion on the way to it and back.
import java.lang.invoke.MethodHandles;
import java.util.*;
import java.util.function.*;

public class MethodReferences extends AbstractList<String> {
    interface FromChar { double apply(char c); }
    interface FromBoxes { String apply(Byte b, Character c, Integer i, Float f); }
    interface ToBoolean { boolean get(); }
    interface ToChar { char get(); }

    interface Greeter {
        private String secret() { return "private interface method"; }
        static String shared() { return "static interface method"; }
        default Supplier<String> reveal() { return this::secret; }
    }

    static class Lazy {
        static { System.out.println("Lazy initialized"); }
        static int answer() { return 42; }
    }

    private final String name;

    private MethodReferences(String name) { this.name = name; }
    @Override public String get(int index) { return name; }
    @Override public int size() { return 1; }
    private String hidden() { return "private " + name; }
    Supplier<String> inherited() { return super::toString; }
    Supplier<Object> copier() { return this::cloneOrName; }
    BiConsumer<Integer, Integer> protectedElsewhere() { return this::removeRange; }
    Object cloneOrName() { return name; }

    static double half(double value) { return value / 2; }
    static String wide(long a, int b, float c, double d) { return a + " " + b + " " + c + " " + d; }
    static String any(Object a, Number b, Comparable<Integer> c) { return a + " " + b + " " + c; }
    static long big() { return 1L << 40; }
    @SuppressWarnings("unchecked") static <T> T erased(Object value) { return (T) value; }
    static <T> T text() { return erased("text"); }
    static <T> T yes() { return erased(true); }
    static <T> T letter() { return erased('x'); }
    static <T> T small() { return erased((short) 7); }

    interface FromInts { String apply(int a, int b, int c); }

    public static void main(String[] args) {
        MethodReferences list = ((Function<String, MethodReferences>) MethodReferences::new).apply("one");
        Attempt.show("bound", ((Supplier<String>) list::hidden)::get);
        Attempt.show("unbound", () -> ((Function<MethodReferences, String>) MethodReferences::hidden).apply(list));
        Attempt.show("super", list.inherited()::get);
        Attempt.show("own", list.copier()::get);
        Attempt.perform("protected", () -> list.protectedElsewhere().accept(0, 1));
        Attempt.show("interface", () -> ((ToIntFunction<List<String>>) List::size).applyAsInt(list));
        Attempt.show("Object's through an interface", () -> ((Function<List<String>, String>) List::toString).apply(list));
        Attempt.show("private in an interface", new Greeter() {}.reveal()::get);
        Attempt.show("static in an interface", Greeter::shared);
        Attempt.show("array", () -> ((IntFunction<int[]>) int[]::new).apply(3).length);
        Attempt.show("array clone", () -> ((UnaryOperator<int[]>) int[]::clone).apply(new int[2]).length);
        Attempt.show("varargs", () -> ((BiFunction<String, Integer, String>) String::format).apply("%03d", 7));
        Attempt.show("caller", () -> ((Supplier<MethodHandles.Lookup>) MethodHandles::lookup).get().lookupClass().isHidden());

        Attempt.show("widen char", () -> ((FromChar) MethodReferences::half).apply('A'));
        Attempt.show("unbox and widen", () -> ((FromBoxes) MethodReferences::wide).apply((byte) -1, 'a', 3, 0.5f));
        Attempt.show("unbox null", () -> ((FromBoxes) MethodReferences::wide).apply(null, 'a', 3, 0.5f));
        Attempt.show("box", () -> ((FromInts) MethodReferences::any).apply(1, 2, 3));
        Attempt.show("widen result", ((DoubleSupplier) MethodReferences::big)::getAsDouble);
        Attempt.show("box result", MethodReferences::big);
        Attempt.perform("drop result", MethodReferences::big);
        Attempt.show("erased boolean", ((ToBoolean) MethodReferences::yes)::get);
        Attempt.show("erased char", ((ToChar) MethodReferences::letter)::get);
        Attempt.show("erased number", ((LongSupplier) MethodReferences::small)::getAsLong);
        Attempt.show("erased wrongly", () -> ((IntSupplier) MethodReferences::text).getAsInt());

        Function<Object, Integer> polluted = erased((Function<String, Integer>) String::length);
        try {
            polluted.apply(1);
        } catch (ClassCastException e) {
            System.out.println(e.getMessage() + " at " + e.getStackTrace()[0].getMethodName());
        }
        try {
            polluted.apply(null);
        } catch (NullPointerException e) {
            System.out.println(e.getMessage() + " at " + e.getStackTrace()[0].getMethodName());
        }
        IntSupplier lazy = Lazy::answer;
        System.out.println("linked");
        System.out.println(lazy.getAsInt());
    }
}
