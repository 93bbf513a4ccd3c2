// The platform MBean server starts, every attribute of every standard bean can be read, and the numbers agree.
// hotspot-flags: -XX:+UseSerialGC
// flags: -Xmx64m -XX:MaxTenuringThreshold=7
import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.*;
import java.util.*;
import javax.management.*;

public class ManagementBeans {
    static Object kept;

    static void check(String what, boolean holds) { System.out.println(what + (holds ? "" : ": FAILED")); }

    static void readEverything() throws JMException {
        MBeanServer server = ManagementFactory.getPlatformMBeanServer();
        Set<String> types = new TreeSet<>();
        for (ObjectName name : server.queryNames(new ObjectName("java.lang:*"), null)) {
            types.add(name.getKeyProperty("type"));
            for (MBeanAttributeInfo attribute : server.getMBeanInfo(name).getAttributes()) {
                try { server.getAttribute(name, attribute.getName());
                } catch (RuntimeMBeanException e) { if (!(e.getCause() instanceof UnsupportedOperationException)) throw e; }
            }
        }
        types.remove("Compilation");
        System.out.println(types);
    }

    static void memory() {
        for (GarbageCollectorMXBean bean : ManagementFactory.getGarbageCollectorMXBeans())
            System.out.println(bean.getName() + " " + new TreeSet<>(List.of(bean.getMemoryPoolNames())));
        var full = (com.sun.management.GarbageCollectorMXBean) ManagementFactory.getGarbageCollectorMXBeans().get(1);
        MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
        kept = new byte[8 << 20];
        memory.gc();
        long count = full.getCollectionCount(), with = memory.getHeapMemoryUsage().getUsed();
        kept = null;
        memory.gc();
        check("a full collection is counted", full.getCollectionCount() == count + 1 && full.getLastGcInfo().getId() == count + 1);
        check("and frees the array", with - memory.getHeapMemoryUsage().getUsed() > 6 << 20);
        long before = full.getLastGcInfo().getMemoryUsageBeforeGc().get("Tenured Gen").getUsed();
        long after = full.getLastGcInfo().getMemoryUsageAfterGc().get("Tenured Gen").getUsed();
        check("from the old space", before - after > 6 << 20);
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            if (!pool.getName().equals("Tenured Gen")) continue;
            check("whose peak remembers it", pool.getPeakUsage().getUsed() >= before && pool.getCollectionUsage().getUsed() == after);
            pool.resetPeakUsage();
            check("until it is reset", pool.getPeakUsage().getUsed() < before);
        }
        check("classes take memory", memory.getNonHeapMemoryUsage().getUsed() > 100_000);
    }

    static void notifications() throws InterruptedException {
        var heard = new java.util.concurrent.LinkedBlockingQueue<Notification>();
        ((NotificationEmitter) ManagementFactory.getGarbageCollectorMXBeans().get(1))
                .addNotificationListener((notification, handback) -> heard.add(notification), null, null);
        System.gc();
        var news = com.sun.management.GarbageCollectionNotificationInfo.from((javax.management.openmbean.CompositeData) heard.take().getUserData());
        System.out.println(news.getGcName() + ", " + news.getGcAction() + ", " + news.getGcCause());
    }

    static void options() {
        HotSpotDiagnosticMXBean bean = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        for (String name : List.of("MaxTenuringThreshold", "ObjectAlignmentInBytes", "DisableExplicitGC"))
            System.out.println(bean.getVMOption(name));
        System.out.println(bean.getVMOption("UseCompressedOops").getValue());
        try { bean.getVMOption("Absent"); } catch (IllegalArgumentException e) { System.out.println(e); }
        try { bean.setVMOption("UseCompressedOops", "false"); } catch (IllegalArgumentException e) { System.out.println(e); }
    }

    public static void main(String[] args) throws Exception {
        readEverything();
        memory();
        notifications();
        options();
        RuntimeMXBean runtime = ManagementFactory.getRuntimeMXBean();
        check("the process id", runtime.getName().startsWith(ProcessHandle.current().pid() + "@"));
        check("the start", runtime.getUptime() >= 0 && runtime.getStartTime() <= System.currentTimeMillis());
        check("the arguments", runtime.getInputArguments().contains("-Xmx64m"));
        ClassLoadingMXBean loading = ManagementFactory.getClassLoadingMXBean();
        long loaded = loading.getTotalLoadedClassCount();
        kept = new Object() {};
        check("a new class is counted", loading.getTotalLoadedClassCount() > loaded && !loading.isVerbose());
    }
}
