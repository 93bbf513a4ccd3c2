// verdict: correct
// Fork, join and a parallel stream order the plain writes to the array.
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RecursiveAction;
import java.util.stream.IntStream;

public class ForkJoinSquares {
    static final int[] squares = new int[8];

    @SuppressWarnings("serial")
    static class Fill extends RecursiveAction {
        int from, to;

        Fill(int from, int to) {
            this.from = from;
            this.to = to;
        }

        @Override
        protected void compute() {
            if (to - from == 1) squares[from] = from * from;
            else invokeAll(new Fill(from, (from + to) / 2), new Fill((from + to) / 2, to));
        }
    }

    public static void main(String[] args) {
        ForkJoinPool.commonPool().invoke(new Fill(0, squares.length));
        if (IntStream.range(0, squares.length).parallel().map(i -> squares[i]).sum() != 140) throw new AssertionError();
    }
}
