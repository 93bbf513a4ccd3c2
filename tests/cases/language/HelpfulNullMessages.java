// A NullPointerException raised by an instruction says what was attempted and which expression was null.
import java.util.HashMap;
import java.util.Map;

@SuppressWarnings("unchecked") public class HelpfulNullMessages {
    static class Node { Node next; int value; long[] data; }
    static Node root;

    static String find(int id, String[] names) { return null; }

    static void attempt(int n, Node node, boolean pick) {
        int[][] grid = new int[2][];
        Object lock = null;
        RuntimeException problem = null;
        Map<String, Integer> ages = new HashMap<>();
        switch (n) {
            case 0 -> node.next.value = 1;
            case 1 -> System.out.println(node.next.next.value);
            case 2 -> root.toString();
            case 3 -> System.out.println(node.data.length);
            case 4 -> node.data[0] = 1L;
            case 5 -> System.out.println(grid[1][0]);
            case 6 -> grid[n - 6][0]++;
            case 7 -> find(1, null).substring(1, 2);
            case 8 -> { synchronized (lock) { lock.notify(); } }
            case 9 -> throw problem;
            case 10 -> System.out.println(ages.get("nobody") + 1);
            case 11 -> (pick ? node.next : root).hashCode();
            case 12 -> ((Comparable<String>) lock).compareTo("x");
            case 13 -> throw new NullPointerException();
            case 14 -> throw new NullPointerException("given");
            default -> System.arraycopy(null, 0, grid, 0, 0);
        }
    }

    public static void main(String[] args) {
        for (int n = 0; n <= 15; n++) {
            try { attempt(n, new Node(), true); } catch (NullPointerException e) { System.out.println(n + " " + e.getMessage()); }
        }
    }
}
