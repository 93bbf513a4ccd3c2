// Switches over types, with guards, constants and null.
// since: 21
import java.util.*;

public class PatternSwitches {
    sealed interface Shape permits Circle, Box, Color {}
    record Circle(int radius) implements Shape {}
    record Box(Shape inner) implements Shape {}
    enum Color implements Shape { RED, GREEN }

    static String byType(Object value) {
        return switch (value) {
            case null -> "null";
            case Circle(int radius) when radius > 9 -> "large circle";
            case Circle circle -> "circle";
            case Box(Box(Shape inner)) -> "two boxes round a " + byType(inner);
            case int[] numbers -> "ints";
            case Object[] objects -> "objects";
            case CharSequence text when text.isEmpty() -> "empty";
            case Comparable<?> comparable when comparable.equals(1) -> "one";
            default -> "other";
        };
    }

    static String byConstant(Shape shape, String text, Integer number) {
        return switch (shape) { case Color.RED -> "red"; case Color color -> "color"; case Circle c -> "c"; case Box b -> "b"; }
            + switch (text) { case "a" -> " a"; case String other -> " text"; }
            + switch (number) { case 1 -> " 1"; case Integer other -> " number"; };
    }

    public static void main(String[] args) {
        for (Object value : Arrays.asList(null, new Circle(10), new Circle(1), new Box(new Box(new Circle(2))),
                                          new Box(null), new int[0], new String[0], "", "x", 1, 2))
            System.out.println(byType(value));
        System.out.println(byConstant(Color.RED, "a", 1));
        System.out.println(byConstant(Color.GREEN, "b", 2));
        Attempt.show("null", () -> byConstant(null, "a", 1));
    }
}
