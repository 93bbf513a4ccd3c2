// Defining classes from arrays, buffers and lookups, with their protection domains, signers and packages.
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup.ClassOption;
import java.nio.ByteBuffer;
import java.security.ProtectionDomain;

class DefinedAgain {
    static { System.out.println("initialized"); }
}

public class DefineClasses extends ClassLoader {
    DefineClasses() { super(null); }

    public static void main(String[] args) throws Exception {
        byte[] bytes;
        try (InputStream in = DefineClasses.class.getResourceAsStream("DefinedAgain.class")) { bytes = in.readAllBytes(); }
        byte[] padded = new byte[bytes.length + 10];
        System.arraycopy(bytes, 0, padded, 7, bytes.length);

        DefineClasses loader = new DefineClasses();
        Attempt.report("before", () -> loader.findLoadedClass("DefinedAgain"));
        Attempt.report("unnamed", () -> loader.defineClass(null, padded, 7, bytes.length));
        Attempt.report("after", () -> loader.findLoadedClass("DefinedAgain").getClassLoader() == loader);
        loader.setSigners(loader.findLoadedClass("DefinedAgain"), new String[] {"signer"});
        loader.findLoadedClass("DefinedAgain").getSigners()[0] = "forger";
        Attempt.report("signers", () -> loader.findLoadedClass("DefinedAgain").getSigners());
        Attempt.report("past the end", () -> new DefineClasses().defineClass(null, new byte[4], 2, 3));
        Attempt.report("negative length", () -> new DefineClasses().defineClass(null, bytes, 0, -1));
        Attempt.report("no bytes", () -> new DefineClasses().defineClass(null, null, 0, 0));
        Attempt.report("empty", () -> new DefineClasses().defineClass("Empty", bytes, 0, 0));
        Attempt.report("prohibited", () -> new DefineClasses().defineClass("java.lang.Mine", bytes, 0, bytes.length));

        ProtectionDomain domain = new ProtectionDomain(null, null);
        ByteBuffer direct = ByteBuffer.allocateDirect(padded.length).put(padded).position(7).limit(7 + bytes.length);
        Attempt.report("direct", () -> new DefineClasses().defineClass("DefinedAgain", direct, domain).getProtectionDomain() == domain);

        MethodHandles.Lookup lookup = MethodHandles.lookup();
        Class<?> lazy = lookup.defineHiddenClass(bytes, false).lookupClass();
        System.out.println(lazy.getName().startsWith("DefinedAgain/0x") + " " + (lazy.getNestHost() == lazy));
        System.out.println(lookup.defineHiddenClass(bytes, true, ClassOption.NESTMATE).lookupClass().getNestHost());
        Attempt.report("by lookup", () -> lookup.defineClass(bytes) == Class.forName("DefinedAgain"));
        System.out.println(String.class.getPackage().getName() + " " + String.class.getPackage().isSealed());
        System.out.println(java.util.Arrays.stream(Package.getPackages()).anyMatch(each -> each.getName().equals("java.util")));
    }
}
