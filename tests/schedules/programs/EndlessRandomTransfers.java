// verdict: deadlock
// The tutorials' bank: random transfers with sleeps, for ever, until two of them cross.
import java.util.Random;

public class EndlessRandomTransfers {
    static final int[][] accounts = new int[5][1];

    static void work() {
        Random random = new Random();
        for (;;) {
            int[] from = accounts[random.nextInt(accounts.length)], to = accounts[random.nextInt(accounts.length)];
            synchronized (from) {
                synchronized (to) {
                    System.out.printf("%d to %d%n", from[0]--, to[0]++);
                }
            }
            try {
                Thread.sleep(random.nextInt(100));
            } catch (InterruptedException e) {
                return;
            }
        }
    }

    public static void main(String[] args) {
        for (int i = 0; i < 3; i++) new Thread(EndlessRandomTransfers::work).start();
    }
}
