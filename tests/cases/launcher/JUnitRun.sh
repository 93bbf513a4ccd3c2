# JUnit 4's console runner passes, fails, times out and skips tests.
# needs: /usr/share/java/junit4.jar /usr/share/java/hamcrest.jar
cat > StackTest.java <<'END'
import static org.junit.Assert.*;
import java.util.*;
import org.junit.*;
@FixMethodOrder(org.junit.runners.MethodSorters.NAME_ASCENDING)
public class StackTest {
    Deque<Integer> stack;
    @Before public void create() { stack = new ArrayDeque<>(List.of(1)); }
    @Test public void aPops() { assertThat(stack.pop(), org.hamcrest.CoreMatchers.is(1)); }
    @Test(expected = NoSuchElementException.class) public void bRunsDry() { stack.pop(); stack.pop(); }
    @Test public void cIsWrong() { assertEquals("size", 2, stack.size()); }
    @Test(timeout = 100) public void dHangs() throws Exception { Thread.sleep(20_000); }
    @Ignore @Test public void eIsSkipped() { fail(); }
}
END
path=.:/usr/share/java/junit4.jar:/usr/share/java/hamcrest.jar
"$JDK/bin/javac" -nowarn -cp $path StackTest.java
"$VM" -cp $path org.junit.runner.JUnitCore StackTest > report
echo "status $?"
grep -v -e '^Time: ' -e '^JUnit version' -e '^\sat ' report
grep -o 'StackTest.cIsWrong(.*)' report
