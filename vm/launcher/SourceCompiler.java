import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.tools.DiagnosticListener;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/**
 * Compiles one file by the rules of java's source launcher, which are not javac's: the file may have any name and
 * a #! line, and its first class is the one to run. source_launch.c starts it.
 *
 * <p>It is built into syncvm as a single class file, so it has no nested classes.
 */
final class SourceCompiler extends SimpleJavaFileObject {
    private static final Charset LOCALE_CHARSET = Charset.forName(System.getProperty("sun.jnu.encoding"));
    private static final boolean SINCE_22 = Runtime.version().feature() >= 22;
    private static final Pattern STRANGE_SPACE = Pattern.compile("[\\u00a0\\u200b\\u3000]");

    private final Path path;
    private final String text;

    private SourceCompiler(Path path, String text) {
        super(path.toUri(), Kind.SOURCE);
        this.path = path;
        this.text = text.startsWith("#!") ? "//" + text.substring(2) : text;
    }

    /** The file's name, a copy of its bytes, their encoding or "", where classes go, where the main class's name
     * goes, and then javac's options. */
    public static void main(String[] args) throws IOException {
        try {
            String text = decode(args[0], Files.readAllBytes(Path.of(args[1])), args[2]);
            SourceCompiler source = new SourceCompiler(Path.of(args[0]), text);
            String mainClass = source.compile(args[3], List.of(args).subList(5, args.length));
            Files.write(Path.of(args[4]), mainClass.getBytes(LOCALE_CHARSET));
        } catch (IllegalArgumentException e) {
            System.err.println("error: " + e.getMessage().replaceFirst("^error: ", ""));
            System.exit(1);
        }
    }

    /** Bytes that are UTF-8 are hardly ever anything else; others cannot be guessed, so the user is asked. */
    private static String decode(String name, byte[] bytes, String encoding) {
        if (!encoding.isEmpty() && !Charset.isSupported(encoding)) {
            throw new IllegalArgumentException("unknown encoding: " + encoding);
        }
        List<Charset> charsets = encoding.isEmpty()
                ? List.of(LOCALE_CHARSET, StandardCharsets.UTF_8)
                : List.of(Charset.forName(encoding));
        CharBuffer text = CharBuffer.allocate(2 * bytes.length);
        for (Charset charset : charsets) {
            if (!charset.newDecoder().decode(ByteBuffer.wrap(bytes), text.clear(), true).isError()) {
                return text.flip().toString();
            }
        }
        int line = text.flip().toString().split("\r\n|\r|\n", -1).length;
        throw new IllegalArgumentException(String.format(
                "line %d of %s is not %s text. Save the file as UTF-8, or name its encoding: "
                        + "-XX:SourceEncoding=GBK, -XX:SourceEncoding=windows-1252, ...",
                line, name, charsets.get(charsets.size() - 1)));
    }

    /** Returns the name of the class to run. */
    private String compile(String classes, List<String> givenOptions) throws IOException {
        List<String> options = new ArrayList<>(givenOptions);
        options.addAll(List.of("-d", classes, "-proc:none", "-encoding", "UTF-8", "-Xdiags:verbose"));
        options.add("-Xlint:deprecation,unchecked,overrides,-options");

        // A first, silent reading finds the package, on which the place of other source files depends.
        CompilationUnitTree unit = newTask(options, diagnostic -> {}).parse().iterator().next();
        String prefix = unit.getPackageName() == null ? "" : unit.getPackageName() + ".";
        options.addAll(List.of("--source-path", sourceRoot(prefix).map(Path::toString).orElse(classes)));

        if (!newTask(options, null).call()) {
            if (STRANGE_SPACE.matcher(text).find()) {
                System.err.println("note: the file has no-break or wide spaces, as code copied from a web page does."
                        + " Outside strings and comments, change them to plain spaces.");
            }
            throw new IllegalArgumentException("compilation failed");
        }
        return prefix + mainClass(unit);
    }

    private JavacTask newTask(List<String> options, DiagnosticListener<JavaFileObject> listener) {
        return (JavacTask) ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, listener, options, null, List.of(this));
    }

    /** The folder in which the file's package starts, if this JDK lets a program span several files. */
    private Optional<Path> sourceRoot(String packagePrefix) {
        Path root = path.toAbsolutePath().normalize().getParent();
        for (long up = packagePrefix.chars().filter(c -> c == '.').count(); up > 0 && root != null; up--) {
            root = root.getParent();
        }
        return Optional.ofNullable(root)
                .filter(folder -> SINCE_22 && !Files.exists(folder.resolve("module-info.java")));
    }

    /** The first class; or, since JDK 22, the one named after the file if the first has no main method. */
    private CharSequence mainClass(CompilationUnitTree unit) {
        List<ClassTree> classes =
                unit.getTypeDecls().stream().filter(ClassTree.class::isInstance).map(ClassTree.class::cast).toList();
        if (classes.isEmpty()) {
            throw new IllegalArgumentException("no class declared in source file");
        }
        ClassTree first = classes.get(0);
        if (declaresMain(first)) {
            return first.getSimpleName();
        }
        for (ClassTree other : classes) {
            if (SINCE_22 && path.endsWith(other.getSimpleName() + ".java") && declaresMain(other)) {
                return other.getSimpleName();
            }
        }
        if (first.getExtendsClause() != null || !first.getImplementsClause().isEmpty()) {
            return first.getSimpleName(); // It may inherit one.
        }
        throw new IllegalArgumentException("can't find main(String[]) method in class: " + first.getSimpleName());
    }

    private static boolean declaresMain(ClassTree type) {
        return type.getMembers().stream()
                .anyMatch(member -> member instanceof MethodTree method && method.getName().contentEquals("main"));
    }

    @Override
    public String getName() {
        return path.toString();
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text;
    }

    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
        return kind == Kind.SOURCE && !simpleName.endsWith("-info");
    }
}
