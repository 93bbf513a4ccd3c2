# The Vector API computes without the processor's help.
cat > Main.java <<'END'
import jdk.incubator.vector.*;

public class Main {
    public static void main(String[] args) {
        IntVector vector = IntVector.fromArray(IntVector.SPECIES_128, new int[] {1, 2, 3, 4}, 0);
        System.out.println(vector.mul(vector) + " " + vector.reduceLanes(VectorOperators.ADD) + " " + (IntVector.SPECIES_PREFERRED.length() > 0));
    }
}
END
"$JDK/bin/javac" --add-modules jdk.incubator.vector Main.java 2> /dev/null
"$VM" --add-modules jdk.incubator.vector Main
