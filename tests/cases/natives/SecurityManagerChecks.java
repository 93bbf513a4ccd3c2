// flags: -Djava.security.manager=allow
// until: 21
// Permissions follow the protection domains on the stack, doPrivileged, and the context that a thread inherits.
import java.security.*;
import java.util.PropertyPermission;

@SuppressWarnings("removal")
public class SecurityManagerChecks extends SecurityManager {
    static Object readVersion() { return System.getProperty("java.version") != null; }

    public static void main(String[] args) throws Exception {
        SecurityManagerChecks manager = new SecurityManagerChecks();
        Attempt.report("context", manager::visibleContext);
        AccessControlContext nothing = new AccessControlContext(new ProtectionDomain[] {new ProtectionDomain(null, null)});
        System.setSecurityManager(manager);

        Attempt.report("granted", SecurityManagerChecks::readVersion);
        Attempt.report("denied", () -> System.getProperty("user.home"));
        Attempt.report("own privilege", () -> AccessController.doPrivileged((PrivilegedAction<?>) () -> System.getProperty("user.home")));
        Attempt.report("narrowed", () -> AccessController.doPrivileged((PrivilegedAction<?>) SecurityManagerChecks::readVersion, nothing));
        Attempt.report("library's privilege", () -> String.format("%.1f %s", 1.5, java.time.ZoneId.of("Asia/Tokyo")));
        Attempt.reportAction("saved context", () -> AccessController.getContext().checkPermission(new PropertyPermission("a", "write")));
        Attempt.report("internal package", () -> Class.forName("sun.misc.Unsafe"));
        Thread child = AccessController.doPrivileged(
            (PrivilegedAction<Thread>) () -> new Thread(() -> Attempt.report("inherited", SecurityManagerChecks::readVersion)), nothing);
        child.start();
        child.join();
    }

    Object visibleContext() {
        return java.util.Arrays.stream(getClassContext()).filter(type -> !type.isHidden()).toList();
    }
}
