// Recursive tasks with work stealing give the sequential answer, and a task's exception reaches the caller.
import java.util.*;
import java.util.concurrent.*;

@SuppressWarnings("serial") public class ForkJoinWork {
    static class Sum extends RecursiveTask<Long> {
        final int[] data;
        final int from, to;

        Sum(int[] data, int from, int to) { this.data = data; this.from = from; this.to = to; }

        @Override protected Long compute() {
            if (to - from <= 16) {
                long sum = 0;
                for (int i = from; i < to; i++) sum += data[i];
                return sum;
            }
            int middle = (from + to) >>> 1;
            ForkJoinTask<Long> left = new Sum(data, from, middle).fork();
            return new Sum(data, middle, to).compute() + left.join();
        }
    }

    public static void main(String[] args) {
        int[] data = new Random(3).ints(100_000).toArray();
        ForkJoinPool pool = new ForkJoinPool(4);
        System.out.println(pool.invoke(new Sum(data, 0, data.length)) + " " + Arrays.stream(data).asLongStream().sum());
        try { pool.invoke(new Sum(data, 0, data.length + 1)); } catch (ArrayIndexOutOfBoundsException e) { System.out.println(e.getClass()); }
        Arrays.parallelSort(data);
        Arrays.parallelPrefix(data, Integer::sum);
        System.out.println(Arrays.hashCode(data));
    }
}
