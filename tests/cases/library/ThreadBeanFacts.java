// ThreadMXBean tells who waits for what and who holds it, and counts blocks, waits, time and allocation.
import java.lang.management.*;
import java.util.*;
import java.util.concurrent.locks.*;

public class ThreadBeanFacts {
    static class Outer {}
    static class Inner {}
    static final com.sun.management.ThreadMXBean bean = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    static final Object outer = new Outer(), inner = new Inner();
    static final ReentrantLock lock = new ReentrantLock();
    static Object kept;

    static void work() {
        synchronized (outer) { deeper(); }
    }

    static void deeper() {
        synchronized (inner) {
            try { inner.wait(); } catch (InterruptedException e) { throw new AssertionError(e); }
        }
        lock.lock();
    }

    @SuppressWarnings("deprecation")
    static long id(Thread thread) { return thread.getId(); }

    static ThreadInfo await(Thread thread, Thread.State state, String lockClass) {
        while (true) {
            ThreadInfo info = bean.getThreadInfo(new long[] {id(thread)}, true, true)[0];
            if (info.getThreadState() == state && info.getLockName() != null && info.getLockName().contains(lockClass)) return info;
            Thread.yield();
        }
    }

    static void show(ThreadInfo info) {
        System.out.println(info.getThreadState() + " on " + info.getLockInfo().getClassName() + " of " + info.getLockOwnerName()
                + ", blocked " + info.getBlockedCount() + ", waited " + info.getWaitedCount());
        for (MonitorInfo held : info.getLockedMonitors())
            System.out.println("  holds " + held.getClassName() + " in " + held.getLockedStackFrame().getMethodName());
    }

    public static void main(String[] args) throws Exception {
        Thread worker = new Thread(ThreadBeanFacts::work, "worker");
        System.out.println("unstarted: " + bean.getThreadInfo(id(worker)) + " " + bean.getThreadCpuTime(id(worker)));
        System.out.println("no times yet: " + bean.getThreadInfo(id(Thread.currentThread())).getBlockedTime());
        bean.setThreadContentionMonitoringEnabled(true);
        long started = bean.getTotalStartedThreadCount();
        lock.lock();
        synchronized (inner) {
            worker.start();
            show(await(worker, Thread.State.BLOCKED, "Inner"));
            Thread.sleep(30);
            System.out.println("a block in progress is timed: " + (bean.getThreadInfo(id(worker)).getBlockedTime() > 0));
        }
        show(await(worker, Thread.State.WAITING, "Inner"));
        synchronized (inner) {
            inner.notify();
            show(await(worker, Thread.State.BLOCKED, "Inner"));
        }
        ThreadInfo parked = await(worker, Thread.State.WAITING, "Sync");
        System.out.println(parked.getLockInfo().getClassName() + " of " + parked.getLockOwnerName());
        ThreadInfo shallow = bean.getThreadInfo(new long[] {id(worker)}, true, false, 1)[0];
        System.out.println("one frame: " + shallow.getStackTrace()[0].getMethodName() + " " + shallow.getLockedMonitors().length);
        System.out.println("no frames: " + bean.getThreadInfo(id(worker)).getStackTrace().length);
        for (ThreadInfo info : bean.dumpAllThreads(false, true))
            for (LockInfo held : info.getLockedSynchronizers()) System.out.println(info.getThreadName() + " has " + held.getClassName());
        System.out.println("listed: " + Arrays.stream(bean.getAllThreadIds()).anyMatch(each -> each == id(worker)));
        System.out.println("counted: " + (bean.getTotalStartedThreadCount() > started && bean.getPeakThreadCount() >= bean.getThreadCount()));
        long user = bean.getThreadUserTime(id(worker));
        System.out.println("has run: " + (bean.getThreadCpuTime(id(worker)) > 0 && user >= 0));
        lock.unlock();
        worker.join();

        long allocated = bean.getCurrentThreadAllocatedBytes();
        kept = new long[1000];
        allocated = bean.getCurrentThreadAllocatedBytes() - allocated;
        System.out.println("allocated: " + (allocated >= 8016 && allocated < 9000));
    }
}
