# hotspot: it supports these; the messages are syncvm's own.
# What the VM lacks fails with an error that names it, and the program carries on.
cat > Main.java <<'END'
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;

public class Main {
    static Object call(String owner, String name, Class<?> type, Object argument) throws Throwable {
        Method method = Class.forName(owner).getDeclaredMethod(name, type);
        method.setAccessible(true);
        try { return method.invoke(null, argument); } catch (java.lang.reflect.InvocationTargetException e) { throw e.getCause(); }
    }

    public static void main(String[] args) {
        Attempt.report("archive", () -> call("jdk.internal.misc.CDS", "dumpDynamicArchive", String.class, "archive"));
        Attempt.report("agents", () -> call("jdk.internal.vm.VMSupport", "initAgentProperties", java.util.Properties.class, null));
        Attempt.report("recorder", jdk.jfr.Recording::new);
        Attempt.reportAction("heap dump", () -> ManagementFactory.getPlatformMXBean(com.sun.management.HotSpotDiagnosticMXBean.class).dumpHeap("heap.hprof", true));
        Attempt.report("live frames", () -> ((StackWalker) call("java.lang.LiveStackFrame", "getStackWalker", java.util.Set.class, java.util.Set.of())).walk(frames -> frames.count()));
    }
}
END
"$JDK/bin/javac" -cp "$CLASSES" Main.java
opens=()
for package in jdk.internal.misc jdk.internal.vm java.lang; do
    opens+=(--add-opens "java.base/$package=ALL-UNNAMED")
done
"$VM" "${opens[@]}" -cp ".:$CLASSES" Main
