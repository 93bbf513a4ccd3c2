import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A JUnit 5 test with one of each kind of outcome. */
class CounterTest {
    private int count;

    private synchronized void add() {
        count++;
    }

    @ParameterizedTest
    @CsvSource({"10, 10", "5000, 5000"})
    void countsInParallel(int times, int total) {
        IntStream.range(0, times).parallel().forEach(i -> add());
        assertEquals(total, count);
    }

    @Test
    void waitNeedsTheLock() {
        assertThrows(IllegalMonitorStateException.class, this::wait);
    }

    @Test
    void fails() {
        assertEquals(1, count, "count");
    }

    @Test
    void timesOut() {
        assertTimeoutPreemptively(Duration.ofMillis(50), () -> Thread.sleep(60_000));
    }

    @Disabled("not today")
    @Test
    void isSkipped() {
        add();
    }

    @Nested
    class WithAFolder {
        @Test
        void writes(@TempDir Path folder) throws Exception {
            assertEquals(2, Files.size(Files.writeString(folder.resolve("count"), "42")));
        }
    }
}
