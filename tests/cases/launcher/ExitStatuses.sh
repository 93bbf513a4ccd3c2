# The exit status after returning, exit, halt and an uncaught exception, and which of them run shutdown hooks.
cat > Ends.java <<'END'
public class Ends {
    public static void main(String[] args) throws Exception {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            System.out.print("hook, ");
            if (args[0].equals("halt-in-hook")) Runtime.getRuntime().halt(9);
        }));
        switch (args[0]) {
            case "exit", "halt-in-hook" -> System.exit(Integer.parseInt(args[1]));
            case "halt" -> Runtime.getRuntime().halt(5);
            case "throw" -> throw new Exception();
            case "throw-elsewhere" -> new Thread(() -> { throw new Error(); }).start();
            case "delete-on-exit" -> { java.io.File file = new java.io.File("scratch"); file.createNewFile(); file.deleteOnExit(); }
        }
    }
}
END
"$JDK/bin/javac" Ends.java
for how in return 'exit 3' 'exit -1' 'exit 256' halt 'halt-in-hook 2' throw throw-elsewhere delete-on-exit; do
    echo -n "$how: "
    # shellcheck disable=SC2086 # It holds several words.
    "$VM" Ends $how
    echo "status $?"
done
ls
