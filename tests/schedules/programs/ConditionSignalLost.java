// verdict: deadlock
// The waiter tests its condition before it takes the lock, so the signal can come in between.
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

public class ConditionSignalLost {
    static volatile boolean done;

    public static void main(String[] args) {
        ReentrantLock lock = new ReentrantLock();
        Condition changed = lock.newCondition();
        new Thread(() -> {
            lock.lock();
            done = true;
            changed.signalAll();
            lock.unlock();
        }).start();
        if (!done) {
            lock.lock();
            changed.awaitUninterruptibly();
            lock.unlock();
        }
    }
}
