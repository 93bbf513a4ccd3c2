# sun.misc.Signal: handlers in Java, the previous handler, and the signals that the VM keeps.
cat > Main.java <<'END'
import java.util.concurrent.SynchronousQueue;
import sun.misc.Signal;
import sun.misc.SignalHandler;

public class Main {
    public static void main(String[] args) throws Exception {
        SynchronousQueue<String> seen = new SynchronousQueue<>();
        SignalHandler handler = signal -> {
            try { seen.put(signal + " on " + Thread.currentThread().getName()); } catch (InterruptedException e) { throw new Error(e); }
        };
        Signal signal = new Signal("USR1");
        System.out.println(Signal.handle(signal, handler) == SignalHandler.SIG_DFL);
        for (int i = 0; i < 2; i++) {
            Signal.raise(signal);
            System.out.println(seen.take());
        }
        System.out.println(Signal.handle(signal, SignalHandler.SIG_IGN) == handler);
        System.out.println(Signal.handle(signal, handler) == SignalHandler.SIG_IGN);
        for (String name : new String[] {"QUIT", "SEGV", "KILL", "NOPE"})
            try { Signal.handle(new Signal(name), handler); } catch (IllegalArgumentException e) { System.out.println(e.getMessage()); }
    }
}
END
"$JDK/bin/javac" Main.java 2> /dev/null
"$VM" Main
