# hotspot: it supports these; the messages are syncvm's own.
# What the VM lacks fails with an error that names it, and the program carries on.
cat > Main.java <<'END'
public class Main {
    static void call(String owner, String name, Class<?> type, Object argument) throws Exception {
        var method = Class.forName(owner).getDeclaredMethod(name, type);
        method.setAccessible(true);
        try { method.invoke(null, argument); } catch (java.lang.reflect.InvocationTargetException e) { System.out.println(e.getCause()); }
    }

    public static void main(String[] args) throws Exception {
        call("jdk.internal.misc.CDS", "dumpDynamicArchive", String.class, "archive");
        call("jdk.internal.misc.CDS", "dumpClassList", String.class, "list");
        call("jdk.internal.vm.VMSupport", "initAgentProperties", java.util.Properties.class, null);
    }
}
END
"$JDK/bin/javac" Main.java
"$VM" --add-opens java.base/jdk.internal.misc=ALL-UNNAMED --add-opens java.base/jdk.internal.vm=ALL-UNNAMED Main
