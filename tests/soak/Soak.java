import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;

/**
 * {@code Soak SECONDS} repeats the stress cases' workloads on 64 new threads each time, while another thread
 * collects. It fails on a wrong total, a round that hangs, or memory that keeps growing.
 */
public class Soak {
    private static final int THREADS = 64;
    private static final int STEPS = 2000;
    private static final long HANG_MILLIS = 300_000;
    private static final long GROWTH_ALLOWED_KB = 16 * 1024;

    private static final class Cell {
        long count;
        long[] garbage;

        synchronized void add() {
            count++;
            garbage = new long[16];
        }
    }

    private static final class Buffer {
        private final Queue<Integer> items = new ArrayDeque<>();

        synchronized void put(int item) throws InterruptedException {
            while (items.size() == 8) {
                wait();
            }
            items.add(item);
            notifyAll();
        }

        synchronized int take() throws InterruptedException {
            while (items.isEmpty()) {
                wait(5);
            }
            notifyAll();
            return items.remove();
        }
    }

    private static void require(boolean holds, String what) {
        if (!holds) {
            System.out.println("FAIL: " + what);
            Runtime.getRuntime().halt(1);
        }
    }

    private static void onAllThreads(IntConsumer work) throws InterruptedException {
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < THREADS; i++) {
            int index = i;
            threads.add(new Thread(() -> work.accept(index)));
        }
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            thread.join(HANG_MILLIS);
            require(!thread.isAlive(), "a thread hangs at " + List.of(thread.getStackTrace()));
        }
    }

    /** Fresh objects are biased, revoked, hashed and inflated by whoever comes; few of them means contention. */
    private static void countAndHash(int cellCount) throws InterruptedException {
        Cell[] cells = new Cell[cellCount];
        AtomicIntegerArray hashes = new AtomicIntegerArray(cellCount);
        for (int i = 0; i < cellCount; i++) {
            cells[i] = new Cell();
        }
        onAllThreads(thread -> {
            for (int step = 0; step < STEPS; step++) {
                int i = ThreadLocalRandom.current().nextInt(cellCount);
                synchronized (cells[i]) {
                    cells[i].add();
                }
                if (step % 16 == 0) {
                    int hash = cells[i].hashCode();
                    int earlier = hashes.getAndSet(i, hash);
                    require(earlier == 0 || earlier == hash, "a hash changed");
                }
            }
        });
        long total = 0;
        for (Cell cell : cells) {
            total += cell.count;
        }
        require(total == (long) THREADS * STEPS, "counted " + total);
    }

    private static void passThroughBuffer() throws InterruptedException {
        Buffer buffer = new Buffer();
        AtomicLong balance = new AtomicLong();
        onAllThreads(thread -> {
            try {
                for (int item = 1; item <= STEPS / 20; item++) {
                    if (thread % 2 == 0) {
                        buffer.put(item);
                        balance.addAndGet(item);
                    } else {
                        balance.addAndGet(-buffer.take());
                    }
                }
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
        });
        require(balance.get() == 0, "what was taken differs from what was put by " + balance);
    }

    private static void keepCollecting() {
        try {
            for (;;) {
                Thread.sleep(50);
                System.gc();
            }
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private static long residentKilobytes() throws IOException {
        String status = Files.readString(Path.of("/proc/self/status"));
        return Long.parseLong(status.replaceFirst("(?s).*VmRSS:\\s*(\\d+).*", "$1"));
    }

    public static void main(String[] args) throws InterruptedException, IOException {
        Thread.setDefaultUncaughtExceptionHandler((thread, e) -> require(false, e.toString()));
        Thread collector = new Thread(Soak::keepCollecting);
        collector.setDaemon(true);
        collector.start();

        long tenthNanos = TimeUnit.SECONDS.toNanos(Long.parseLong(args[0])) / 10;
        long start = System.nanoTime();
        long rounds = 0;
        long warmKilobytes = 0;
        for (int tenth = 1; tenth <= 10; tenth++) {
            do {
                countAndHash(4);
                countAndHash(5000);
                passThroughBuffer();
                rounds++;
            } while (System.nanoTime() - start < tenth * tenthNanos);
            long kilobytes = residentKilobytes();
            System.out.printf("%3d%%: %d rounds, %d kB resident%n", 10 * tenth, rounds, kilobytes);
            if (tenth <= 2) {
                warmKilobytes = Math.max(warmKilobytes, kilobytes);
            }
            require(kilobytes <= warmKilobytes + GROWTH_ALLOWED_KB, "memory keeps growing");
        }
    }
}
