import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** The Java half of the WholeTable case. The natives print through {@link #say}. */
public class Table {
    interface Greeter { default String greet() { return "default"; } }

    static class Base implements Greeter {
        static int inherited = 77;
        int version() { return 1; }
    }

    static class Values extends Base {
        boolean z; byte b; char c; short s; int i; volatile long j; float f; double d; Object l;
        static boolean sz; static byte sb; static char sc; static short ss; static int si; static long sj;
        static float sf; static double sd; static Object sl;

        Values(int i, double d) { this.i = i; this.d = d; }
        @Override int version() { return 2; }
        private int secret() { return 42; }
        void add(long amount) { j += amount; }
        static void addStatic(long amount) { sj += amount; }

        boolean same(boolean v) { return v; }
        byte same(byte v) { return v; }
        char same(char v) { return v; }
        short same(short v) { return v; }
        int same(int v) { return v; }
        long same(long v) { return v; }
        float same(float v) { return v; }
        double same(double v) { return v; }
        Object same(Object v) { System.gc(); return v; }
        static boolean echo(boolean v) { return v; }
        static byte echo(byte v) { return v; }
        static char echo(char v) { return v; }
        static short echo(short v) { return v; }
        static int echo(int v) { return v; }
        static long echo(long v) { return v; }
        static float echo(float v) { return v; }
        static double echo(double v) { return v; }
        static Object echo(Object v) { return v; }
    }

    static class Defined {}

    static void say(String what, Object value) { System.out.println(what + ": " + value); }

    static native int emptyEntries();
    static native void classes(byte[] defined, ClassLoader loader);
    static native void values();
    static native void strings(String text);
    static native void objectArrays();
    static native void references();
    static native void exceptions();
    static native void buffers(ByteBuffer heap);
    static native void registration();
    static native int rebound();
    static native boolean sloppyTrue();
    static native int $名_x(int[][] grid, String text);
    static native void recurse();

    static void recurseInJava() { recurse(); }

    public static void main(String[] args) throws Exception {
        System.loadLibrary("Table");
        say("empty entries", emptyEntries());
        classes(Files.readAllBytes(Path.of("Table$Defined.class")), new ClassLoader(null) {});
        values();
        strings("a\0é锁😀");
        objectArrays();
        references();
        exceptions();
        buffers(ByteBuffer.allocate(4));
        registration();
        say("any byte but zero is true", sloppyTrue() == Boolean.parseBoolean("true"));
        say("mangled name", $名_x(new int[3][], "four"));
        try {
            recurse();
        } catch (StackOverflowError e) {
            say("through native frames", e.getClass());
        }
    }
}
