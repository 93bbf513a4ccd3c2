// verdict: exception
// A sleep does not make sure that another thread has got anywhere.
public class SleepIsNoJoin {
    static volatile boolean ready;

    public static void main(String[] args) throws InterruptedException {
        new Thread(() -> ready = true).start();
        Thread.sleep(100);
        assert ready : "not ready";
    }
}
