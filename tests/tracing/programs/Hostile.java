import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Names, output and source that would be markup or commands: </script><img src=x onerror="window.hacked=1"> 锁 */
public class Hostile {
    static final String NAME = "</script><!--<img src=x onerror='window.hacked=1'>\"\\线程😀\033[2J\n\0\u202e\ud800";

    public static void main(String[] args) throws IOException {
        Thread.currentThread().setName(NAME);
        synchronized (Hostile.class) {
            FileOutputStream out = new FileOutputStream(FileDescriptor.out);
            for (byte each : "</script><b>输出</b>\033[31m\n".getBytes(StandardCharsets.UTF_8)) out.write(each);
            out.write(new byte[] {(byte) 0xff, '\n'});
        }
    }
}
