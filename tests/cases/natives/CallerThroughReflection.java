// A caller-sensitive method sees past reflection and method handles to the class that really called.
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.function.Supplier;

public class CallerThroughReflection {
    public static void main(String[] args) throws Throwable {
        Method lookup = MethodHandles.class.getMethod("lookup");
        Method forName = Class.class.getMethod("forName", String.class);
        Method invoke = Method.class.getMethod("invoke", Object.class, Object[].class);
        for (int call = 0; call < 40; call++) {
            Object found = lookup.invoke(null);
            Object loaded = invoke.invoke(forName, null, new Object[] {"Attempt"});
            if (call % 39 == 0)
                System.out.println(found + " " + loaded);
        }
        Supplier<MethodHandles.Lookup> inLambda = () -> MethodHandles.lookup();
        System.out.println(inLambda.get());
        MethodType type = MethodType.methodType(Class.class, String.class);
        System.out.println(MethodHandles.lookup().findStatic(Class.class, "forName", type).invoke("Attempt"));
    }
}
