// Hierarchies thousands of classes deep, and a class of thousands of interfaces, work up to the stated limit.
// hotspot: it has no stated limit; the last line is from docs/compatibility.md
import java.io.*;
import java.util.*;

public class DeepAndWideClasses extends ClassLoader {
    static final int CLASS = 0x21, INTERFACE = 0x601;

    Class<?> define(int flags, String name, String parent, List<String> interfaces) throws IOException {
        List<String> names = new ArrayList<>(List.of(name, parent));
        names.addAll(interfaces);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(0xCAFEBABE);
        out.writeInt(61);
        out.writeShort(2 * names.size() + 1);
        for (int i = 0; i < names.size(); i++) {
            out.write(1);
            out.writeUTF(names.get(i));
            out.write(7);
            out.writeShort(2 * i + 1);
        }
        for (int value : new int[] {flags, 2, 4, interfaces.size()}) out.writeShort(value);
        for (int i = 0; i < interfaces.size(); i++) out.writeShort(6 + 2 * i);
        out.write(new byte[6]);
        return defineClass(name, bytes.toByteArray(), 0, bytes.size());
    }

    public static void main(String[] args) throws Exception {
        DeepAndWideClasses loader = new DeepAndWideClasses();
        String object = "java/lang/Object";
        List<String> all = new ArrayList<>();
        for (int i = 0; i < 5000; i++) all.add(loader.define(INTERFACE, "Wide" + i, object, List.of()).getName());
        Class<?> wide = loader.define(CLASS, "Wide", object, all);
        System.out.println(Class.forName("Wide4999", true, loader).isAssignableFrom(wide) + " " + Runnable.class.isAssignableFrom(wide));

        // Sixty diamonds, one on another, have 2^60 paths to the top.
        List<String> pair = List.of();
        for (int i = 0; i < 60; i++)
            pair = List.of(loader.define(INTERFACE, "Left" + i, object, pair).getName(), loader.define(INTERFACE, "Right" + i, object, pair).getName());
        loader.define(CLASS, "Diamonds", object, pair);
        System.out.println(Class.forName("Left0", true, loader).isAssignableFrom(Class.forName("Diamonds", true, loader)));

        Class<?> top = loader.define(CLASS, "Deep1", object, List.of()), middle = null, bottom = top;
        for (int i = 2; i <= 4096; i++) {
            bottom = loader.define(CLASS, "Deep" + i, bottom.getName(), List.of());
            if (i == 2000) middle = bottom;
        }
        System.out.println(Class.forName(bottom.getName(), true, loader) + " " + top.isAssignableFrom(bottom) + " " + middle.isAssignableFrom(bottom)
                + " " + bottom.isAssignableFrom(middle) + " " + middle.arrayType().isAssignableFrom(bottom.arrayType()));
        try { loader.define(CLASS, "TooDeep", bottom.getName(), List.of()); } catch (LinkageError e) { System.out.println(e); }
    }
}
