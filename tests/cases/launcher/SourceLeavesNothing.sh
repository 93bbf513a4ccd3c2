# The classes of a source launch are removed however the run ends, and the compiler's locks are not traced.
# hotspot: java compiles in memory, and has no such trace
# timeout: 180
mkdir temporary
export TMPDIR=$PWD/temporary
cat > Ends.java <<'END'
public class Ends {
    public static void main(String[] args) throws Exception {
        synchronized (args) { System.out.println("children: " + ProcessHandle.current().children().count()); }
        if (args[0].equals("halt")) Runtime.getRuntime().halt(7);
        if (args[0].equals("kill")) new ProcessBuilder("sh", "-c", "kill -KILL $PPID").start().waitFor();
    }
}
END
for how in return halt kill; do
    "$VM" -XX:+TraceLocking -XX:LockTraceFilter=all Ends.java $how 2> trace
    echo "$how: status $?, javac in the trace: $(grep -c javac trace)"
    while [ -n "$(ls temporary)" ]; do sleep 0.05; done # After SIGKILL, another process tidies up.
done
