// verdict: exception
// The race is inside the library: two threads add to a list that is not safe for that.
import java.util.ArrayList;
import java.util.List;

public class SharedArrayList {
    public static void main(String[] args) throws InterruptedException {
        List<Integer> list = new ArrayList<>();
        Thread first = new Thread(() -> list.add(1)), second = new Thread(() -> list.add(2));
        first.start();
        second.start();
        first.join();
        second.join();
        if (list.size() != 2) throw new AssertionError(list);
    }
}
