// A lambda's serial form names its method as the library would, and comes back to life.
import java.io.*;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Method;
import java.util.*;
import java.util.function.*;

public class SerializableLambdas implements Serializable {
    private static final long serialVersionUID = 1;

    interface Task extends Serializable { Object run(); }

    private String secret() { return "secret"; }
    final String fixed() { return "fixed"; }
    @Override public String toString() { return "instance"; }
    Task usingThis() { return () -> secret(); }

    static Object roundTrip(Object original) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(original);
        }
        return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    static void check(Task task) throws ReflectiveOperationException, IOException {
        Method writeReplace = task.getClass().getDeclaredMethod("writeReplace");
        writeReplace.setAccessible(true);
        SerializedLambda form = (SerializedLambda) writeReplace.invoke(task);
        System.out.println(form.toString().replaceAll("\\$\\p{XDigit}+\\$\\d+", ""));
        System.out.println("  " + ((Task) roundTrip(task)).run());
    }

    @SuppressWarnings("unchecked")
    public static void main(String[] args) throws ReflectiveOperationException, IOException {
        long wide = args.length + 5L;
        char letter = (char) ('a' + args.length);
        SerializableLambdas instance = new SerializableLambdas();
        List<String> list = new ArrayList<>(List.of("x"));
        check(() -> "plain");
        check(() -> wide + " " + letter + " " + list);
        check(instance.usingThis());
        check(instance::fixed);
        check(instance::toString);
        check(list::size);
        check(SerializableLambdas::new);
        check(Collections::emptyList);
        Comparator<String> byLength = Comparator.comparing((Function<String, Integer> & Serializable) String::length);
        System.out.println(((Comparator<String>) roundTrip(byLength)).compare("aaa", "z"));
        Attempt.show("ordinary", () -> roundTrip((Runnable) () -> {}));
    }
}
