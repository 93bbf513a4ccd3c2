# needs: nm
# hotspot: its entry points are in libjvm.so, not in the executable.
# The executable defines all that the JDK's libraries import from the VM. libverify is never loaded.
cat > Main.java <<'END'
public class Main {
    public static void main(String[] args) throws Exception {
        System.out.println(java.nio.file.Path.of("/proc/self/exe").toRealPath() + "\n" + System.getProperty("java.home"));
    }
}
END
"$JDK/bin/javac" Main.java
{ read -r executable; read -r home; } < <("$VM" Main)
entry_points() { grep -oE '\b(JVM|jio)_\w+' | sort -u; }
find "$home/lib" -maxdepth 1 -name 'lib*.so' ! -name libverify.so -exec nm -D -u {} + | entry_points > imported
nm -D --defined-only "$executable" | entry_points > defined
grep -x JVM_NanoTime imported
echo "missing: $(comm -23 imported defined)"
