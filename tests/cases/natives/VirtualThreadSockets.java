// since: 21
// Blocking on a socket and walking the stack each start helper threads of the library, and none may fail.
import java.net.*;

public class VirtualThreadSockets {
    public static void main(String[] args) throws Exception {
        Thread.setDefaultUncaughtExceptionHandler((thread, e) -> System.out.println(thread.getName() + " " + e));
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Thread reader = Thread.startVirtualThread(() -> Attempt.report("read", () -> {
                System.out.println(StackWalker.getInstance().walk(frames -> frames.findFirst()).get().getClassName());
                try (Socket socket = server.accept()) { return socket.getInputStream().read(); }
            }));
            try (Socket socket = new Socket(server.getInetAddress(), server.getLocalPort())) {
                socket.getOutputStream().write(7);
                reader.join();
            }
        }
        for (Thread helper : Thread.getAllStackTraces().keySet())
            if (helper.getName().equals("VirtualThread-unblocker"))
                helper.join(100);
    }
}
