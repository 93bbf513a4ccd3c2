// verdict: deadlock
// Every one of twenty must hold the left fork before any takes a right one.
public class TwentyPhilosophers {
    public static void main(String[] args) {
        Object[] forks = new Object[20];
        for (int i = 0; i < forks.length; i++) forks[i] = new Object();
        for (int i = 0; i < forks.length; i++) {
            Object left = forks[i], right = forks[(i + 1) % forks.length];
            new Thread(() -> {
                synchronized (left) {
                    synchronized (right) {
                        right.toString();
                    }
                }
            }).start();
        }
    }
}
