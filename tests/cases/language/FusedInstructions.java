// Sequences that run as one instruction still throw from the right bytecode, and can be entered in the middle.
public class FusedInstructions {
    int small = Integer.MAX_VALUE - 1;
    long large;
    FusedInstructions next;

    static void attempt(Runnable action) {
        try {
            action.run();
        } catch (RuntimeException e) {
            System.out.println(e.getMessage() + " at line " + e.getStackTrace()[0].getLineNumber());
        }
    }

    static void count(FusedInstructions object) {
        object.small++;
        object.large += 5;
    }

    static int cell(int[][] grid, int row, int column) {
        return grid[row]
                [column];
    }

    static int follow(FusedInstructions first, FusedInstructions second, boolean which) {
        return (which ? first : second.next).next.small;
    }

    static int sum(int[] values, int[] later) {
        int total = 0;
        for (int i = 0; i < values.length; i++) {
            total += values[i];
            values = later;
        }
        return total;
    }

    public static void main(String[] args) {
        FusedInstructions object = new FusedInstructions();
        object.next = object;
        int[][] grid = {{1, 2}, null};
        for (int round = 0; round < 3; round++) {
            count(object);
            System.out.println(cell(grid, 0, 1) + " " + follow(object, object, round == 1) + " " + object.large);
        }
        attempt(() -> count(null));
        attempt(() -> cell(grid, 1, 0));
        attempt(() -> cell(grid, 2, 0));
        attempt(() -> cell(grid, 0, 2));
        attempt(() -> follow(null, new FusedInstructions(), false));
        attempt(() -> follow(new FusedInstructions(), null, true));
        attempt(() -> sum(grid[0], null));
    }
}
