// timeout: 120
// The HTTP server and client, datagrams, Unix sockets, asynchronous channels and a watch service.
import com.sun.net.httpserver.HttpServer;
import java.net.*;
import java.net.http.*;
import java.nio.ByteBuffer;
import java.nio.channels.*;
import java.nio.file.*;

public class HttpOnLoopback {
    static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    static void http() throws Exception {
        HttpServer server = HttpServer.create(ANY_PORT, 0);
        server.createContext("/", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(exchange.getRequestURI().getPath().getBytes());
            exchange.close();
        });
        server.start();
        URI uri = new URI("http", null, ANY_PORT.getAddress().getHostAddress(), server.getAddress().getPort(), "/path", null, null);
        HttpClient client = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
        System.out.println(client.send(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.ofString()).body());
        System.out.println(new String(uri.toURL().openConnection(Proxy.NO_PROXY).getInputStream().readAllBytes()));
        server.stop(0);
    }

    static void channels() throws Exception {
        try (DatagramSocket socket = new DatagramSocket(ANY_PORT)) {
            socket.send(new DatagramPacket(new byte[5], 5, socket.getLocalSocketAddress()));
            DatagramPacket packet = new DatagramPacket(new byte[9], 9);
            socket.receive(packet);
            System.out.println(packet.getLength());
            socket.setSoTimeout(10);
            Attempt.reportAction("silence", () -> socket.receive(packet));
        }
        try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of("socket"))) {
            Thread acceptor = new Thread(() -> Attempt.report("interrupted", server::accept));
            acceptor.start();
            while (acceptor.getStackTrace().length == 0 || !acceptor.getStackTrace()[0].getMethodName().equals("accept0"))
                Thread.yield();
            acceptor.interrupt();
            acceptor.join();
        }
        try (AsynchronousServerSocketChannel server = AsynchronousServerSocketChannel.open().bind(ANY_PORT);
             AsynchronousSocketChannel client = AsynchronousSocketChannel.open()) {
            client.connect(server.getLocalAddress()).get();
            client.write(ByteBuffer.allocate(1)).get();
            System.out.println(server.accept().get().read(ByteBuffer.allocate(8)).get());
        }
    }

    public static void main(String[] args) throws Exception {
        http();
        channels();
        try (WatchService watcher = FileSystems.getDefault().newWatchService()) {
            Path.of(".").register(watcher, StandardWatchEventKinds.ENTRY_CREATE);
            Files.createFile(Path.of("new"));
            System.out.println(watcher.take().pollEvents().get(0).context());
        }
    }
}
