// verdict: exception
// Each call is atomic but the pair is not; the program reports it by its exit status.
import java.util.concurrent.atomic.AtomicInteger;

public class AtomicCheckThenAct {
    public static void main(String[] args) throws InterruptedException {
        AtomicInteger seats = new AtomicInteger(1);
        Runnable book = () -> {
            if (seats.get() > 0) seats.decrementAndGet();
        };
        Thread other = new Thread(book);
        other.start();
        book.run();
        other.join();
        System.exit(seats.get() == 0 ? 0 : 2);
    }
}
