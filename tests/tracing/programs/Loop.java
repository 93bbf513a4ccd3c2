/** Loop TURNS [fresh]: two steps a turn, on one lock or on a new one each time. */
public class Loop {
    static final Object lock = new Object();

    static synchronized int add(int sum, long more) {
        return sum + (int) more;
    }

    public static void main(String[] args) {
        int turns = Integer.parseInt(args[0]), sum = 0;
        boolean fresh = args.length > 1;
        for (int i = 0; i < turns; i++) {
            synchronized (fresh ? new Object() : lock) {
                sum++;
            }
        }
        System.out.println(turns == 1 ? add(sum, 41L) : sum);
    }
}
