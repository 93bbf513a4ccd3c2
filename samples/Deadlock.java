import java.util.concurrent.CountDownLatch;

/** Two transfers in opposite directions. A latch holds each between its two locks, so they always deadlock. */
public class Deadlock {
    static final class Account {
        int balance = 100;
    }

    private static final Account checking = new Account();
    private static final Account savings = new Account();
    private static final CountDownLatch bothHoldOne = new CountDownLatch(2);

    static void transfer(Account from, Account to, int amount) throws InterruptedException {
        synchronized (from) {
            bothHoldOne.countDown();
            bothHoldOne.await();
            synchronized (to) {
                from.balance -= amount;
                to.balance += amount;
            }
        }
    }

    public static void main(String[] args) {
        Threads.start("save", () -> transfer(checking, savings, 10));
        Threads.start("spend", () -> transfer(savings, checking, 20));
    }
}
