import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Logs from two threads, with a context, a caller's line and an exception. */
public class Logs {
    private static final Logger LOG = LoggerFactory.getLogger(Logs.class);

    public static void main(String[] args) throws InterruptedException {
        LOG.debug("below the level");
        Thread worker = new Thread(() -> {
            MDC.put("job", "转账");
            LOG.info("{} of {} done", 1, new int[] {2, 3});
        }, "worker");
        worker.start();
        worker.join();
        LOG.error("gave up", new IllegalStateException("outer", new ArithmeticException("inner")));
    }
}
