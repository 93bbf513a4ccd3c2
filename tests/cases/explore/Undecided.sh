# A program that never ends, or waits for input, is undecided; input from a file is read afresh by each run.
# hotspot: it has no scheduler; the answer follows from the program
cat > Stuck.java <<'END'
public class Stuck {
    static volatile boolean never;
    public static void main(String[] args) throws Exception {
        if (args[0].equals("spin")) while (!never) continue;
        if (args[0].equals("read") && System.in.read() != 'x') throw new AssertionError();
    }
}
END
"$JDK/bin/javac" Stuck.java
explore() {
    "$VM" -XX:+ExploreSchedules -XX:ExploreRuns=5 "$@" 2>&1 | sed -E 's/, in [0-9.]+ s//; s/\.read0?(Bytes)?,/.read,/'
    echo "status ${PIPESTATUS[0]}"
}
explore -XX:ExploreSteps=1000 Stuck spin
echo x | explore -XX:ExploreTimeout=3 Stuck read
echo x > input
explore Stuck read < input
