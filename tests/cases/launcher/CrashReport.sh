# A crash prints the Java stack, the bytecode position and how to report it, and aborts.
# hotspot: its crash report has other words
cat > Wild.java <<'END'
public class Wild {
    static void poke(sun.misc.Unsafe unsafe) {
        unsafe.putInt(8L, 1);
    }
    public static void main(String[] args) throws Exception {
        java.lang.reflect.Field field = sun.misc.Unsafe.class.getDeclaredField("theUnsafe");
        field.setAccessible(true);
        poke((sun.misc.Unsafe) field.get(null));
    }
}
END
"$JDK/bin/javac" Wild.java 2> /dev/null
ulimit -c 0
"$VM" Wild 2> report
echo "status $?"
grep -o -e 'crashed with SIGSEGV at address 0x8' -e 'Please report it' -e 'Wild\..*' report
