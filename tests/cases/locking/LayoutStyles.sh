# -XX:CompactFields and -XX:FieldsAllocationStyle move fields as they did on JDK 8.
# hotspot: JDK 15 dropped both flags; the offsets were worked out by hand from JDK 8's rules
cat > Offsets.java <<'END'
import java.lang.reflect.Field;
public class Offsets {
    static class Base { long wide; short half; byte tiny; Object first; }
    static class Child extends Base { Object second; int word; }
    public static void main(String[] args) throws Exception {
        Field holder = sun.misc.Unsafe.class.getDeclaredField("theUnsafe");
        holder.setAccessible(true);
        sun.misc.Unsafe unsafe = (sun.misc.Unsafe) holder.get(null);
        for (Class<?> type : new Class<?>[] {Base.class, Child.class})
            for (Field field : type.getDeclaredFields()) System.out.print(" " + field.getName() + "@" + unsafe.objectFieldOffset(field));
        System.out.println();
    }
}
END
"$JDK/bin/javac" -nowarn Offsets.java 2> /dev/null
for flag in +CompactFields -CompactFields FieldsAllocationStyle=0 FieldsAllocationStyle=2; do
    echo -n "$flag"
    "$VM" "-XX:$flag" Offsets
done
