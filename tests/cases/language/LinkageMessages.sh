# The text of each linkage error, when a library has changed since its caller was compiled.
mkdir lib
cat > lib/Lib.java <<'END'
package lib;
public class Lib {
    public static int gone, toInstance, toFinal, toPrivate, toProtected;
    public int toStaticField;
    public Lib() {}
    public Lib(int toPrivate) {}
    public Lib(long inherited) {}
    public static long[] gone(int a, String[] b) { return null; }
    public static void toPrivate() {}
    public static void toInstance() {}
    public void toStatic() {}
    public void toPackage() {}
    public void toAbstract() {}
    public void toFinal() {}
    public static class Hidden {}
    public static class HiddenBase {}
    public interface HiddenRole {}
    public static class ToSealed {}
    public interface ToSealedRole {}
    public static class ToInterface { public void m() {} }
    public interface ToClass { static void s() {} void m(); }
    public static abstract class Base { public void hollowed() {} public void raised() { System.out.println("base"); } }
    public static abstract class Middle extends Base { }
    public interface Grows {}
    public interface One { default void m() {} }
    public interface Two {}
    public interface Fades { default void m() {} }
    public interface Fader extends Fades {}
    public static class Child extends Lib { public Child(long inherited) {} }
    public static void grow(Grows g) {}
}
END
cat > Main.java <<'END'
import lib.Lib;
public class Main {
    static class OverridesFinal extends Lib { public void toFinal() {} }
    static class ExtendsHidden extends Lib.HiddenBase {}
    static class ImplementsHidden implements Lib.HiddenRole {}
    static class ExtendsSealed extends Lib.ToSealed {}
    static class ImplementsSealed implements Lib.ToSealedRole {}
    interface WidensSealed extends Lib.ToSealedRole {}
    static class ExtendsInterface extends Lib.ToInterface {}
    static class ImplementsClass implements Lib.ToClass { public void m() {} }
    static class Leaf extends Lib.Middle { void up() { super.hollowed(); } void raise() { super.raised(); } }
    static class Old implements Lib.Grows {}
    static class Shy implements Lib.Grows { void added() {} }
    static class Torn implements Lib.One, Lib.Two { }
    static class TornChild extends Torn { public void m() { super.m(); } }
    static class Faded implements Lib.Fader {}
    static void attempt(int n) {
        switch (n) {
            case 0 -> Lib.gone(1, null);
            case 1 -> Lib.gone++;
            case 2 -> Lib.toPrivate();
            case 3 -> Lib.toFinal = 1;
            case 4 -> Lib.toInstance++;
            case 5 -> new Lib().toStatic();
            case 6 -> Lib.toInstance();
            case 7 -> new Lib().toStaticField++;
            case 8 -> Lib.toPrivate++;
            case 9 -> Lib.toProtected++;
            case 10 -> new Lib().toPackage();
            case 11 -> new Lib(1);
            case 12 -> new Lib.Child(1L);
            case 13 -> new Lib.Hidden();
            case 14 -> System.out.println(new Lib.Hidden[1][1].length);
            case 15 -> new OverridesFinal();
            case 16 -> new ExtendsHidden();
            case 17 -> new ImplementsHidden();
            case 18 -> new ExtendsSealed();
            case 19 -> new ImplementsSealed();
            case 20 -> WidensSealed.class.getName();
            case 21 -> new ExtendsInterface();
            case 22 -> new ImplementsClass();
            case 23 -> Lib.ToClass.s();
            case 24 -> ((Lib.ToClass) null).m();
            case 25 -> ((Lib.ToInterface) null).m();
            case 26 -> new Leaf().hollowed();
            case 27 -> new Leaf().up();
            case 28 -> new Leaf().raise();
            case 29 -> Lib.grow(new Old());
            case 30 -> Lib.grow(new Shy());
            case 31 -> new Torn().m();
            case 32 -> new TornChild().m();
            case 33 -> ((Lib.Base) new Leaf()).hollowed();
            case 34 -> { try { new Faded().m(); } catch (AbstractMethodError e) { System.out.println("faded"); } }
        }
    }
    public static void main(String[] args) {
        for (int n = 0; n <= 34; n++) {
            try { attempt(n); } catch (LinkageError e) { System.out.println(n + " " + e); }
        }
    }
}
END
"$JDK/bin/javac" lib/Lib.java Main.java
cat > lib/Lib.java <<'END'
package lib;
public class Lib {
    public int toInstance;
    public static final int toFinal = "".length();
    private static int toPrivate;
    protected static int toProtected;
    public static int toStaticField;
    public Lib() {}
    private Lib(int toPrivate) {}
    public Lib(long inherited) {}
    private static void toPrivate() {}
    public void toInstance() {}
    public static void toStatic() {}
    void toPackage() {}
    public final void toFinal() {}
    static class Hidden {}
    static abstract class HiddenBase {}
    interface HiddenRole {}
    public static sealed class ToSealed {}
    public sealed interface ToSealedRole {}
    static final class Only extends ToSealed implements ToSealedRole {}
    public interface ToInterface { void m(); }
    public static class ToClass { public static void s() {} public void m() {} }
    public static abstract class Base { public void hollowed() {} public void raised() {} }
    public static abstract class Middle extends Base {
        public abstract void hollowed();
        public void raised() { System.out.println("middle"); }
    }
    public interface Grows { void added(); }
    public interface One { default void m() {} }
    public interface Two { default void m() {} }
    public interface Fades { default void m() {} }
    public interface Fader extends Fades { void m(); }
    public static class Child extends Lib {}
    public static void grow(Grows g) { g.added(); }
}
END
"$JDK/bin/javac" lib/Lib.java && "$VM" Main
