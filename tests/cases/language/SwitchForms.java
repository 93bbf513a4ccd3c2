// Table and lookup switches at the limits of int, on strings with equal hashes, on enums, and as expressions.
@SuppressWarnings("fallthrough") public class SwitchForms {
    enum Suit { CLUBS, DIAMONDS, HEARTS, SPADES }

    static int top(int v) {
        switch (v) { case 0x7FFFFFFD: return 1; case 0x7FFFFFFE: return 2; case 0x7FFFFFFF: return 3; default: return 0; }
    }

    static int bottom(int v) {
        switch (v) { case 0x80000000: return 1; case 0x80000001: return 2; case 0x80000002: return 3; default: return 0; }
    }

    static int sparse(int v) {
        switch (v) { case 0x80000000: return 1; case -1000: return 2; case 0: return 3; case 0x7FFFFFFF: return 4; }
        return 0;
    }

    static String fallThrough(int v) {
        String path = "";
        switch (v) { case -2: path += "a"; case -1: path += "b"; break; default: path += "?"; case 1: path += "c"; case 2: path += "d"; }
        return path;
    }

    static int word(String s) {
        return switch (s) { case "Aa" -> 1; case "BB" -> 2; case "", "锁" -> 3; default -> 0; };
    }

    public static void main(String[] args) {
        for (int v : new int[] {Integer.MIN_VALUE, Integer.MIN_VALUE + 2, -1000, -2, -1, 0, 1, 2, Integer.MAX_VALUE - 1, Integer.MAX_VALUE})
            System.out.println(v + ": " + top(v) + " " + bottom(v) + " " + sparse(v) + " " + fallThrough(v));
        for (String s : new String[] {"Aa", "BB", "C#", "", "锁"}) System.out.println(s.hashCode() + " -> " + word(s));
        for (Suit suit : Suit.values()) {
            long score = switch (suit) {
                case CLUBS, SPADES -> 1;
                case HEARTS -> { int half = suit.name().length() / 2; yield half; }
                case DIAMONDS -> 1L << 40;
            };
            System.out.println(suit + " " + score);
        }
        try { word(null); } catch (NullPointerException e) { System.out.println("null selector"); }
    }
}
