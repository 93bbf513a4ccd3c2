// What a Lookup finds, how it reveals it, and what calls of the handles dispatch to.
import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.*;
import java.util.*;

public class HandleLookups {
    interface Named {
        default String name() { return "default"; }
        String required();
        static String shared() { return "shared"; }
        private String secret() { return "secret"; }
    }

    abstract static class Base implements Named {
        static int total = 3;
        long field = 4;
        String who() { return "base"; }
        abstract String missing();
        final String sealed() { return "final"; }
    }

    static class Derived extends Base {
        static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
        @Override String who() { return "derived"; }
        @Override String missing() { return "found"; }
        @Override public String required() { return "required"; }
        @Override public String toString() { return "a Derived"; }
    }

    static class Lazy {
        static { System.out.println("Lazy initialized"); }
        static int value = 6;
    }

    static String call(MethodHandle handle, Object... arguments) throws Throwable {
        return Derived.LOOKUP.revealDirect(handle) + " gives " + handle.invokeWithArguments(arguments);
    }

    static void callSites() throws Throwable {
        for (CallSite site : List.of(new MutableCallSite(methodType(int.class)), new VolatileCallSite(methodType(int.class)))) {
            MethodHandle invoker = site.dynamicInvoker();
            Attempt.show("unset", () -> (int) invoker.invokeExact());
            int sum = 0;
            for (int i = 0; i < 300; i++) {
                site.setTarget(MethodHandles.constant(int.class, i));
                sum += (int) invoker.invokeExact();
            }
            System.out.println(sum);
        }
        SwitchPoint point = new SwitchPoint();
        MethodHandle guarded = point.guardWithTest(MethodHandles.constant(int.class, 1), MethodHandles.constant(int.class, 2));
        System.out.println((int) guarded.invokeExact());
        SwitchPoint.invalidateAll(new SwitchPoint[] {point});
        System.out.println((int) guarded.invokeExact());
    }

    public static void main(String[] args) throws Throwable {
        MethodHandles.Lookup lookup = Derived.LOOKUP;
        MethodType text = methodType(String.class);
        Derived it = new Derived();
        for (Class<?> type : List.of(Named.class, Base.class, Derived.class))
            for (String name : List.of("name", "required", "who", "sealed", "secret", "toString", "shared", "<init>"))
                Attempt.show(type.getSimpleName() + "." + name, () -> call(lookup.findVirtual(type, name, text), it));
        Attempt.show("special", () -> call(lookup.findSpecial(Base.class, "who", text, Derived.class), it));
        Attempt.show("special abstract", () -> call(lookup.findSpecial(Base.class, "missing", text, Derived.class), it));
        Attempt.show("static", () -> call(lookup.findStatic(Named.class, "shared", text)));
        Attempt.show("not static", () -> call(lookup.findStatic(Base.class, "who", text)));
        Attempt.show("constructor", () -> call(lookup.findConstructor(Derived.class, methodType(void.class))));
        Attempt.show("abstract class", () -> call(lookup.findConstructor(Base.class, methodType(void.class))));
        Attempt.show("getter", () -> call(lookup.findGetter(Derived.class, "field", long.class), it));
        Attempt.show("static setter", () -> call(lookup.findStaticSetter(Derived.class, "total", int.class), 8) + Base.total);
        Attempt.show("not a static field", () -> call(lookup.findStaticGetter(Base.class, "field", long.class)));
        Attempt.show("no field", () -> call(lookup.findGetter(Base.class, "field", int.class), it));
        Attempt.show("private elsewhere", () -> lookup.findVirtual(String.class, "isLatin1", methodType(boolean.class)));
        Attempt.show("reflected", () -> call(lookup.unreflect(Named.class.getMethod("required")), it));
        Attempt.show("reflected field", () -> call(lookup.unreflectGetter(Base.class.getDeclaredField("total"))));
        Attempt.show("array method", () -> (Class<?>) lookup.findVirtual(int[].class, "getClass", methodType(Class.class)).invoke(new int[2]));
        MethodHandle who = lookup.findVirtual(Base.class, "who", text);
        Attempt.show("null receiver", () -> (String) who.invokeExact((Base) null));
        Attempt.show("wrong type", () -> (String) who.invokeExact(it));
        Attempt.show("invoker", () -> lookup.findVirtual(MethodHandle.class, "invokeExact", who.type()).invoke(who, it));
        for (String name : List.of("invoke", "invokeExact")) {
            try {
                MethodHandle.class.getMethod(name, Object[].class).invoke(who, (Object) new Object[] {it});
            } catch (java.lang.reflect.InvocationTargetException e) {
                System.out.println(e.getCause());
            }
        }
        MethodHandle lazy = lookup.findStaticGetter(Lazy.class, "value", int.class);
        System.out.println("found");
        System.out.println((int) lazy.invokeExact());
        callSites();
    }
}
