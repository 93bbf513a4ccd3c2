// notifyAll pushes every waiter on the cxq, so the newest runs first (HotSpot 17 gives 1, 4, 3, 2).
// flags: -XX:-UseBiasedLocking
// hotspot: 17 differs here; the answer follows from the rules of JDK 8
public class NotifyAllOrder {
    public static void main(String[] args) throws Exception {
        Thread[] waiters = NotifyOrder.fourWaiters();
        Thread.sleep(50);
        synchronized (NotifyOrder.LOCK) { NotifyOrder.LOCK.notifyAll(); }
        for (Thread waiter : waiters) waiter.join();
        System.out.println(NotifyOrder.order);
    }
}
