// UseHeavyMonitors turns biasing off and makes every lock fat.
// flags: -XX:BiasedLockingStartupDelay=0 -XX:+UseHeavyMonitors
// hotspot: syncvm departs from it on purpose, as docs/locking.md explains
public class HeavyMonitorsOnly {
    static class Lock {}

    public static void main(String[] args) throws Exception {
        Lock lock = new Lock();
        System.out.println("new: " + Mark.state(lock));
        synchronized (lock) {
            System.out.println("held: " + Mark.state(lock));
            synchronized (lock) { System.out.println("held twice: " + Mark.state(lock)); }
        }
        System.out.println("released: " + Mark.state(lock));
        synchronized (lock) {
            lock.wait(1);
            System.out.println("after wait: " + Mark.state(lock));
        }
    }
}
