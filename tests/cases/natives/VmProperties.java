// flags: -Dgreeting=grüß😀 -Dempty
// The properties that come from the VM, and from its command line.
import java.io.File;

public class VmProperties {
    public static void main(String[] args) {
        System.out.println(System.getProperty("greeting").chars().mapToObj(Integer::toHexString).toList());
        System.out.println("'" + System.getProperty("empty") + "'");
        System.out.println(System.getProperty("java.vm.name").contains("OpenJDK"));
        System.out.println(System.getProperty("java.vm.specification.version").equals("" + Runtime.version().feature()));
        System.out.println(new File(System.getProperty("sun.boot.library.path"), System.mapLibraryName("java")).exists());
        Runtime runtime = Runtime.getRuntime();
        System.out.println(runtime.freeMemory() <= runtime.totalMemory() && runtime.totalMemory() <= runtime.maxMemory());
        long before = System.currentTimeMillis(), instant = java.time.Instant.now().toEpochMilli();
        System.out.println(before <= instant && instant <= System.currentTimeMillis());
        Attempt.reportAction("no library", () -> System.load("/no/such/library.so"));
    }
}
