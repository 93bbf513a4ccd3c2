# A search explains and saves the failure; its replay repeats the output and the lock events, whatever is traced.
# hotspot: it has no scheduler; the answer follows from the program
cat > Bank.java <<'END'
public class Bank {
    static void transfer(Object from, Object to) {
        synchronized (from) {
            System.out.println("hash " + from.hashCode() + " at " + System.nanoTime());
            synchronized (to) {}
        }
    }
    public static void main(String[] args) {
        Object savings = new Object(), current = new Object();
        new Thread(() -> transfer(savings, current), "out").start();
        new Thread(() -> transfer(current, savings), "in").start();
    }
}
END
"$JDK/bin/javac" -g Bank.java
"$VM" -XX:+ExploreSchedules -XX:ExploreRuns=500 -XX:ScheduleFile='a b.schedule' Bank one > found.out 2> found.err
echo "search: status $?, $(wc -l < found.out) lines of output"
grep -o 'waits to lock .*held by.*' found.err | sed 's/#[0-9]//'
grep -o " '-XX:Replay.*" found.err
tail -n 1 found.err

replay() { "$VM" -XX:ReplaySchedule='a b.schedule' "$@"; }
for flags in -XX:LockTraceFile={1.jsonl,2.jsonl,bug.html} -XX:+{TraceLocking,TraceBytecodes,PrintLockStatistics}; do
    replay "$flags" Bank one > out 2> err
    echo "$flags: status $?, $(grep '^hash' out | cmp - found.out && echo same output), $(tail -n 1 err)"
done
without_addresses() { tail -n +2 "$1" | sed -E 's/0x[0-9a-f]+//g'; }
cmp <(without_addresses 1.jsonl) <(without_addresses 2.jsonl) && grep -q '"event":"enqueue"' 1.jsonl && echo "same events"

for jobs in 1 3; do "$VM" -XX:+ExploreSchedules -XX:ExploreJobs=$jobs -XX:ScheduleFile=$jobs Bank one &> /dev/null; done
cmp 1 3 && cmp 1 'a b.schedule' && echo "the number of jobs changes nothing"
"$VM" -XX:+ExploreSchedules -XX:ScheduleFile=absent/file Bank 2>&1 | grep -e '^Error' -e '^end' -e '^verdict:'

replay Bank two 2>&1; echo "status $?"
sed -i 's/hash /code /' Bank.java && "$JDK/bin/javac" -g Bank.java
replay Bank one 2>&1; echo "status $?"
