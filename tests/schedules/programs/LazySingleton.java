// verdict: exception
// Two threads both find the plain field null.
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

public class LazySingleton {
    static Object instance;

    static Object get() {
        if (instance == null) instance = new Object();
        return instance;
    }

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newCachedThreadPool();
        Future<Object> first = pool.submit(LazySingleton::get), second = pool.submit(LazySingleton::get);
        if (first.get() != second.get()) throw new AssertionError("two instances");
    }
}
