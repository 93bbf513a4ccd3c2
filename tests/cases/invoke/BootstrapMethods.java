// Call sites and dynamic constants that no compiler emits, in classes that this program writes.
import java.io.*;
import java.lang.invoke.*;
import java.util.*;
import java.util.function.*;

public class BootstrapMethods {
    static final String HEAD = "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;";
    static final String TYPE = "Ljava/lang/invoke/MethodType;", SITE = ")Ljava/lang/invoke/CallSite;";
    static final MutableCallSite MUTABLE = new MutableCallSite(MethodHandles.constant(Object.class, "before"));
    static int classCount;

    /** A class with one method, `static Object run()`. */
    static class Writer {
        final ByteArrayOutputStream pool = new ByteArrayOutputStream(), bootstraps = new ByteArrayOutputStream(),
            code = new ByteArrayOutputStream();
        int constantCount = 1, bootstrapCount;

        static void put(ByteArrayOutputStream out, int... shorts) {
            for (int value : shorts) {
                out.write(value >> 8);
                out.write(value);
            }
        }

        int constant(int tag, int... shorts) { pool.write(tag); put(pool, shorts); return constantCount++; }
        int utf8(String text) { int index = constant(1, text.length()); pool.writeBytes(text.getBytes()); return index; }
        int type(String name) { return constant(7, utf8(name)); }
        int string(String text) { return constant(8, utf8(text)); }
        int methodType(String descriptor) { return constant(16, utf8(descriptor)); }
        int named(String name, String descriptor) { return constant(12, utf8(name), utf8(descriptor)); }
        int wide(int value) { int index = constant(5, 0, 1, 0, value); constantCount++; return index; }

        int handle(int kind, String owner, String name, String descriptor) {
            int member = constant(kind <= 4 ? 9 : 10, type(owner), named(name, descriptor));
            pool.write(15);
            pool.write(kind);
            put(pool, member);
            return constantCount++;
        }

        int dynamic(int tag, int bootstrap, String name, String descriptor, int... arguments) {
            put(bootstraps, bootstrap, arguments.length);
            put(bootstraps, arguments);
            return constant(tag, bootstrapCount++, named(name, descriptor));
        }

        int own(String name, String rest) { return handle(6, "BootstrapMethods", name, HEAD + rest); }

        int condy(String name, String descriptor, int... arguments) {
            return dynamic(17, own("constant", "Ljava/lang/Class;[Ljava/lang/Object;)Ljava/lang/Object;"), name, descriptor, arguments);
        }

        int site(String name, int... arguments) {
            return dynamic(18, own("link", TYPE + "[Ljava/lang/Object;)Ljava/lang/Object;"), name, "()Ljava/lang/Object;", arguments);
        }

        Writer emit(int opcode, int... shorts) { code.write(opcode); put(code, shorts); return this; }
        Writer load(int index) { return emit(19, index); }
        Writer call(int index) { return emit(186, index, 0); }

        Writer concat(String descriptor, int... arguments) {
            int bootstrap = handle(6, "java/lang/invoke/StringConcatFactory", "makeConcatWithConstants",
                                   HEAD + TYPE + "Ljava/lang/String;[Ljava/lang/Object;" + SITE);
            return call(dynamic(18, bootstrap, "concat", descriptor, arguments));
        }

        Writer lambda(String result, int implementation, String dynamicType) {
            int bootstrap = handle(6, "java/lang/invoke/LambdaMetafactory", "metafactory",
                                   HEAD + TYPE + TYPE + "Ljava/lang/invoke/MethodHandle;" + TYPE + SITE);
            return call(dynamic(18, bootstrap, "apply", "()L" + result + ";",
                                methodType("(Ljava/lang/Object;)Ljava/lang/Object;"), implementation, methodType(dynamicType)));
        }

        MethodHandle define() throws ReflectiveOperationException {
            code.write(176);
            ByteArrayOutputStream rest = new ByteArrayOutputStream(), file = new ByteArrayOutputStream();
            put(rest, 0x21, type("Written" + classCount++), type("java/lang/Object"), 0, 0, 1);
            put(rest, 9, utf8("run"), utf8("()Ljava/lang/Object;"), 1, utf8("Code"), 0, code.size() + 12, 8, 0, 0, code.size());
            rest.writeBytes(code.toByteArray());
            put(rest, 0, 0, 1, utf8("BootstrapMethods"), 0, bootstraps.size() + 2, bootstrapCount);
            rest.writeBytes(bootstraps.toByteArray());
            put(file, 0xCAFE, 0xBABE, 0, 61, constantCount);
            file.writeBytes(pool.toByteArray());
            file.writeBytes(rest.toByteArray());
            Class<?> type = MethodHandles.lookup().defineClass(file.toByteArray());
            return MethodHandles.lookup().findStatic(type, "run", MethodType.methodType(Object.class));
        }
    }

    static Object constant(MethodHandles.Lookup lookup, String name, Class<?> type, Object... arguments) {
        System.out.println("  making " + name);
        return switch (name) {
            case "null" -> null;
            case "seven" -> 7;
            case "array" -> new String[] {"in an array"};
            case "exception" -> throw new IllegalStateException();
            default -> Arrays.deepToString(arguments);
        };
    }

    static Object link(MethodHandles.Lookup lookup, String name, MethodType type, Object... arguments) {
        System.out.println("  linking " + name);
        return switch (name) {
            case "null" -> null;
            case "mutable" -> MUTABLE;
            case "mistyped" -> new ConstantCallSite(MethodHandles.constant(int.class, 1));
            case "exception" -> throw new IllegalStateException();
            case "error" -> throw new AssertionError();
            default -> new ConstantCallSite(MethodHandles.constant(Object.class, Arrays.deepToString(arguments)));
        };
    }

    @SuppressWarnings("unchecked")
    static MethodHandle twice(String label, UnaryOperator<Writer> body) throws ReflectiveOperationException {
        MethodHandle run = body.apply(new Writer()).define();
        Attempt.Code code = () -> {
            Object result = (Object) run.invokeExact();
            return result instanceof Function<?, ?> function ? ((Function<Object, ?>) function).apply("12") : result;
        };
        Attempt.show(label, code);
        try {
            System.out.println("  again: " + code.run());
        } catch (Throwable thrown) {
            System.out.println("  again: " + thrown.getClass().getSimpleName());
        }
        return run;
    }

    public static void main(String[] args) throws Throwable {
        String object = "Ljava/lang/Object;", function = "java/util/function/Function";
        String parse = "(Ljava/lang/String;)I", dynamic = "(Ljava/lang/String;)Ljava/lang/Integer;";
        twice("no arguments", w -> w.call(w.site("list")));
        twice("all arguments", w -> w.call(w.site("list", w.constant(3, 0, 5), w.constant(4, 0x3fc0, 0), w.wide(2), w.string("s"),
            w.type("[I"), w.methodType("(J)V"), w.handle(2, "java/lang/Integer", "MAX_VALUE", "I"), w.condy("seven", "J"))));
        twice("lone null", w -> w.call(w.site("list", w.condy("null", object))));
        twice("lone array", w -> w.call(w.site("list", w.condy("array", object))));
        twice("two instructions", w -> { int site = w.site("list"); return w.call(site).emit(87).call(site); });
        for (String name : List.of("null", "mistyped", "exception", "error"))
            twice(name + " site", w -> w.call(w.site(name)));
        MethodHandle mutable = twice("mutable", w -> w.call(w.site("mutable")));
        MUTABLE.setTarget(MethodHandles.constant(Object.class, "after"));
        System.out.println((Object) mutable.invokeExact());

        for (String name : List.of("null", "seven", "exception"))
            twice(name + " constant", w -> w.load(w.condy(name, object)));
        twice("mistyped constant", w -> w.load(w.condy("seven", "Ljava/lang/String;")));
        twice("primitive constant", w -> w.emit(20, w.condy("seven", "D")).concat("(D)Ljava/lang/String;", w.string("\1")));
        twice("circular constant", w -> {
            int bootstrap = w.own("constant", "Ljava/lang/Class;[Ljava/lang/Object;)Ljava/lang/Object;");
            return w.load(w.dynamic(17, bootstrap, "self", object, w.constantCount + 3));
        });
        twice("missing type", w -> w.load(w.methodType("(LMissing;)V")));
        twice("hidden type", w -> w.load(w.methodType("(Ljava/lang/AbstractStringBuilder;)V")));
        twice("missing method", w -> w.load(w.handle(6, "java/lang/Integer", "missing", "()V")));

        twice("concat of an object", w -> w.load(w.type("[I")).concat("(" + object + ")Ljava/lang/String;", w.string("<\1>")));
        twice("concat of a number", w -> w.concat("()Ljava/lang/String;", w.string("<\2>"), w.constant(3, 0, 5)));
        twice("concat of nothing", w -> w.concat("()Ljava/lang/String;", w.string("")));
        twice("concat too short", w -> w.concat("()Ljava/lang/String;", w.string("\1")));
        twice("lambda", w -> w.lambda(function, w.handle(6, "java/lang/Integer", "parseInt", parse), dynamic));
        twice("lambda of a class", w -> w.lambda("java/lang/Thread", w.handle(6, "java/lang/Integer", "parseInt", parse), dynamic));
        twice("lambda mistyped", w -> w.lambda(function, w.handle(6, "java/lang/Integer", "signum", "(I)I"), dynamic));
        twice("lambda missing", w -> w.lambda(function, w.handle(6, "java/lang/Integer", "missing", parse), dynamic));
        twice("lambda private", w -> w.lambda(function, w.handle(5, "java/lang/String", "coder", "()B"), dynamic));
    }
}
