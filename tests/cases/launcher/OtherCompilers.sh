# One program behaves the same from javac --release 8 and from ecj for Java 5 and 17.
# needs: ecj
cat > Same.java <<'END'
import java.util.*;
public class Same {
    enum Size { SMALL, LARGE }
    private long secret = 1;
    private Same() {}
    private String own() { return "own" + secret; }
    class Inner { String touch() { secret <<= 40; return own(); } }
    static int guarded(Object lock, int n) {
        try { synchronized (lock) { return 10 / n; } } catch (ArithmeticException e) { return -1; } finally { System.out.print("finally "); }
    }
    public static void main(String[] args) {
        List<Size> sizes = new ArrayList<Size>(EnumSet.allOf(Size.class));
        Collections.sort(sizes, new Comparator<Size>() { public int compare(Size a, Size b) { return b.compareTo(a); } });
        for (Size size : sizes) switch (size) { case LARGE: System.out.print("L "); break; default: System.out.print("s "); }
        System.out.println(new Same().new Inner().touch() + " " + guarded(args, 0) + " " + guarded(args, 5) + " " + 1.5f + 'c');
    }
}
END
"$JDK/bin/javac" --release 8 -g:none -d javac8 Same.java
ecj -nowarn -proc:none -source 17 -target 17 -d ecj17 Same.java
ecj -nowarn -proc:none -source 1.5 -target 1.5 -d ecj5 Same.java
for classes in javac8 ecj5 ecj17; do "$VM" -cp $classes Same; done
