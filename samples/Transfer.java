/**
 * Two transfers in opposite directions, with nothing to steer them. They seldom deadlock.
 *
 * <p>With the argument "ordered", both lock the account with the lower number first, and they never do.
 */
public class Transfer {
    static final class Account {
        final int number;
        int balance = 100;

        Account(int number) {
            this.number = number;
        }
    }

    private static final Account checking = new Account(1);
    private static final Account savings = new Account(2);
    private static boolean ordered;

    static void transfer(Account from, Account to, int amount) {
        Account first = from;
        Account second = to;
        if (ordered && to.number < from.number) {
            first = to;
            second = from;
        }

        synchronized (first) {
            synchronized (second) {
                from.balance -= amount;
                to.balance += amount;
            }
        }
    }

    public static void main(String[] args) throws InterruptedException {
        ordered = args.length > 0 && args[0].equals("ordered");
        Thread save = new Thread(() -> transfer(checking, savings, 10), "save");
        Thread spend = new Thread(() -> transfer(savings, checking, 20), "spend");
        save.start();
        spend.start();
        save.join();
        spend.join();
        System.out.println("total " + (checking.balance + savings.balance));
    }
}
