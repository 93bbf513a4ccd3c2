// Threads and their groups, as a program finds them.
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.Semaphore;

public class ThreadListing {
    public static void main(String[] args) throws Exception {
        Semaphore gate = new Semaphore(0);
        ThreadGroup group = new ThreadGroup("workers");
        Thread[] workers = new Thread[3];
        for (int i = 0; i < workers.length; i++) {
            workers[i] = new Thread(group, () -> {
                Thread.currentThread().setName(Thread.currentThread().getName() + " with a name too long for Linux");
                gate.acquireUninterruptibly();
            }, "worker-" + i);
            workers[i].setPriority(2 + i);
            workers[i].start();
        }
        for (Thread worker : workers)
            while (worker.getState() != Thread.State.WAITING)
                Thread.yield();
        Map<Thread, StackTraceElement[]> traces = Thread.getAllStackTraces();
        for (Thread worker : workers)
            System.out.println(worker.getName() + " " + worker.getPriority() + " " + traces.get(worker)[0].getMethodName());
        System.out.println(group.activeCount() + " " + traces.get(Thread.currentThread())[0].getMethodName());
        for (String name : new String[] {"Reference Handler", "Finalizer", "Signal Dispatcher"})
            System.out.println(traces.keySet().stream().filter(thread -> thread.getName().equals(name))
                               .map(thread -> name + " " + thread.isDaemon() + " " + thread.getThreadGroup().getName()).toList());
        gate.release(workers.length);
        for (Thread worker : workers)
            worker.join();
        System.out.println(group.activeCount() + " " + Arrays.toString(workers[0].getStackTrace()) + " " + workers[0].isAlive());
        Attempt.reportAction("negative sleep", () -> Thread.sleep(-1));
        Attempt.reportAction("negative wait", () -> { synchronized (gate) { gate.wait(-1); } });
        Attempt.report("holds null", () -> Thread.holdsLock(null));
    }
}
