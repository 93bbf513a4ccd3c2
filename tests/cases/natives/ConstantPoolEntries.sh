# The library's view of a constant pool: each kind of entry, and a wrong index.
cat > Main.java <<'END'
import java.util.TreeSet;
import jdk.internal.access.SharedSecrets;
import jdk.internal.reflect.ConstantPool;

class Sample {
    static Object[] values = {100_000, 1L << 40, 1.5f, 2.5, "text", new java.util.ArrayList<>().stream()};
    static int size(java.util.List<?> list) { return list.hashCode(); }
}

public class Main {
    public static void main(String[] args) throws Exception {
        ConstantPool pool = SharedSecrets.getJavaLangAccess().getConstantPool(Class.forName("Sample"));
        TreeSet<String> lines = new TreeSet<>();
        for (int i = 1; i < pool.getSize(); i++) {
            Object entry = switch (pool.getTagAt(i)) {
                case INTEGER -> pool.getIntAt(i);
                case LONG -> pool.getLongAt(i);
                case FLOAT -> pool.getFloatAt(i);
                case DOUBLE -> pool.getDoubleAt(i);
                case STRING -> pool.getStringAt(i);
                case CLASS -> pool.getClassAt(i) == pool.getClassAtIfLoaded(i);
                case FIELDREF -> pool.getFieldAt(i) + " " + String.join(" ", pool.getMemberRefInfoAt(i));
                case INTERFACEMETHODREF -> pool.getMethodAt(i) + " " + pool.getClassAt(pool.getClassRefIndexAt(i)) + " "
                    + String.join(" ", pool.getNameAndTypeRefInfoAt(pool.getNameAndTypeRefIndexAt(i)));
                default -> "";
            };
            lines.add(pool.getTagAt(i) + " " + entry);
        }
        lines.forEach(System.out::println);
        for (int index : new int[] {0, 1, 65536})
            try { pool.getUTF8At(index); } catch (IllegalArgumentException e) { System.out.println(e.getMessage()); }
    }
}
END
exports=(--add-exports java.base/jdk.internal.access=ALL-UNNAMED --add-exports java.base/jdk.internal.reflect=ALL-UNNAMED)
"$JDK/bin/javac" "${exports[@]}" Main.java
"$VM" "${exports[@]}" Main
