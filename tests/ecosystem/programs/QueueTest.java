import static org.hamcrest.CoreMatchers.hasItem;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.junit.FixMethodOrder;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.junit.runners.MethodSorters;
import org.junit.runners.Parameterized;

/** A JUnit 4 test with a runner, a rule and matchers. It fails for a queue of one. */
@RunWith(Parameterized.class)
@FixMethodOrder(MethodSorters.NAME_ASCENDING)
public class QueueTest {
    @Rule public final TemporaryFolder folder = new TemporaryFolder();
    private final BlockingQueue<String> queue;

    @Parameterized.Parameters(name = "room for {0}")
    public static List<Integer> sizes() {
        return List.of(1, 2);
    }

    public QueueTest(int size) {
        queue = new ArrayBlockingQueue<>(size);
    }

    @Test
    public void holdsTwo() {
        queue.offer("a");
        queue.offer("b");
        assertThat(queue, hasItem("b"));
    }

    @Test
    public void hasAFolder() throws Exception {
        assertTrue(folder.newFile().exists());
    }
}
