// Each type, each width of string, and the characters that a recipe uses as tags.
public class Concatenation {
    static void show(String text) {
        StringBuilder escaped = new StringBuilder();
        for (char c : text.toCharArray())
            escaped.append(c >= ' ' && c < 127 ? String.valueOf(c) : String.format("<%x>", (int) c));
        // Equality fails if a string that fits in Latin-1 was stored wider.
        System.out.println(escaped.append(' ').append(text.equals(new String(text.toCharArray()))));
    }

    static Object saying(String text) {
        return new Object() {
            @Override public String toString() {
                System.out.println("asked for " + text);
                System.gc();
                return text;
            }
        };
    }

    static String all(boolean z, byte b, short s, char c, int i, long j, float f, double d) {
        return z + "," + b + "," + s + "," + c + "," + i + "," + j + "," + f + "," + d;
    }

    static String boxes(Boolean z, Byte b, Short s, Character c, Integer i, Long j, Float f, Double d) {
        return z + "," + b + "," + s + "," + c + "," + i + "," + j + "," + f + "," + d;
    }

    public static void main(String[] args) {
        show(all(true, Byte.MIN_VALUE, Short.MIN_VALUE, '\u00ff', Integer.MIN_VALUE, Long.MIN_VALUE, Float.NaN, -0.0));
        show(all(false, (byte) 0, (short) 9, '\u0100', Integer.MAX_VALUE, Long.MAX_VALUE, 1e10f, 0.1));
        show(boxes(true, (byte) -1, (short) -1, '\uffff', -1, -1L, 0.5f, 1e-9));
        show(boxes(null, null, null, null, null, null, null, null));
        String empty = "".repeat(args.length), latin = "caf\u00e9" + empty, wide = "\u4e2d\ud83d\ude00" + empty, none = null;
        show(latin + wide + latin);
        show("\u4e2d" + latin);
        show("\0\u00e9" + latin + "\ud800");
        show("\1" + latin + "\2" + args.length + "\1\2");
        show(none + none);
        show(empty + empty);
        show(saying("first") + "-" + saying(null) + 1.5 + saying("last"));
        System.out.println((latin + empty == latin) + " " + (empty + empty == empty) + " " + ("" + latin == latin));
    }
}
