// What the VM holds class loaders to: constraints, one definition a name, names, nests, and their own locks.
import java.io.*;
import java.lang.invoke.MethodHandles;
import java.util.*;
import java.util.concurrent.Callable;

public class LoaderRules {
    public static class Token {}
    public static class Bank { public static Token kept; public static void take(Token t) {} public void swap(Token t) {} }
    public interface Taker { void take(Token t); }
    public static class Caller implements Runnable { public void run() { new Token(); Bank.take(null); } }
    public static class Reader implements Runnable { public void run() { new Token(); System.out.println(Bank.kept); } }
    public static class LateLoader implements Runnable { public void run() { Bank.take(null); new Token(); } }
    public static class Overrider extends Bank { @Override public void swap(Token t) {} }
    public static class Implementor implements Taker { public void take(Token t) {} }
    public static class Stray implements Runnable { public void run() { Kept.secret++; } }
    public static class Kept { private static int secret; }
    public static class Needy implements Runnable { public void run() { new Token(); } }
    static class Fails { static int value = Integer.parseInt("x"); }

    static byte[] bytes(String name) {
        try (InputStream in = LoaderRules.class.getResourceAsStream(name + ".class")) { return in.readAllBytes();
        } catch (IOException e) { throw new UncheckedIOException(e); }
    }

    static class Own extends ClassLoader {
        final List<String> own;
        Own(String... simpleNames) { super("own", LoaderRules.class.getClassLoader()); own = List.of(simpleNames); }
        Class<?> define(String name, byte[] bytes) { return defineClass(name, bytes, 0, bytes.length); }
        @Override public Class<?> loadClass(String name) throws ClassNotFoundException {
            if (!own.contains(name.replace("LoaderRules$", ""))) return super.loadClass(name);
            Class<?> known = findLoadedClass(name);
            return known != null ? known : define(name, bytes(name));
        }
        Object make(String simpleName) throws Exception { return loadClass("LoaderRules$" + simpleName).getConstructor().newInstance(); }
        Object run(String simpleName) throws Exception { ((Runnable) make(simpleName)).run(); return "ran"; }
    }

    static void show(String title, Callable<Object> body) {
        String text;
        try { text = String.valueOf(body.call());
        } catch (Throwable e) { text = e + (e.getCause() == null ? "" : " / " + e.getCause()); }
        System.out.println(title + ": " + text.replaceAll("@[0-9a-f]+", "@id").replaceAll("0x[0-9a-f]{16}", "0xADDRESS"));
    }

    static Own ownToken(String other) throws Exception {
        Own loader = new Own("Token", other);
        loader.make("Token");
        return loader;
    }

    public static void main(String[] args) throws Exception {
        new Token();
        show("method", () -> new Own("Token", "Caller").run("Caller"));
        show("field", () -> new Own("Token", "Reader").run("Reader"));
        show("late", () -> new Own("Token", "LateLoader").run("LateLoader"));
        show("override", () -> ownToken("Overrider").make("Overrider"));
        show("implement", () -> ownToken("Implementor").make("Implementor"));
        show("agreeing", () -> new Own("Caller").run("Caller"));
        show("twice", () -> ownToken("").define(null, bytes("LoaderRules$Token")));
        show("wrong name", () -> new Own().define("some.Other", bytes("LoaderRules$Token")));
        show("prohibited", () -> new Own().define(null, Object.class.getResourceAsStream("Runnable.class").readAllBytes()));
        show("nest", () -> new Own("Stray").run("Stray"));

        Own fickle = new Own("Needy") {
            int asked;
            @Override public Class<?> loadClass(String name) throws ClassNotFoundException {
                if (name.endsWith("Token") && asked++ == 0) throw new ClassNotFoundException("not yet");
                if (name.equals("Nothing")) return null;
                if (name.equals("Locked")) throw new ClassNotFoundException("holds its lock: " + Thread.holdsLock(this));
                return name.equals("Alias") ? String.class : super.loadClass(name);
            }
        };
        show("failure", () -> fickle.run("Needy"));
        show("failure stays", () -> fickle.run("Needy"));
        for (String name : List.of("Nothing", "Alias", "Locked", "[LAlias;", "[V", "[", "[[I", "[Ljava.lang.String", ""))
            show("forName " + name, () -> Class.forName(name, false, fickle));

        show("initializer", () -> Fails.value);
        show("initializer again", () -> Fails.value);

        MethodHandles.Lookup lookup = MethodHandles.lookup();
        Class<?> mate = lookup.defineHiddenClass(bytes("LoaderRules$Stray"), true, MethodHandles.Lookup.ClassOption.NESTMATE).lookupClass();
        Class<?> alone = lookup.defineHiddenClass(bytes("LoaderRules$Stray"), true).lookupClass();
        show("hidden", () -> List.of(mate.getName(), mate.arrayType().getName(), mate.descriptorString(), mate.getNestHost(), alone.getNestHost()));
        for (Class<?> hidden : List.of(mate, alone))
            show("hidden access", () -> { ((Runnable) hidden.getConstructor().newInstance()).run(); return Kept.secret; });
    }
}
