// since: 25
// hotspot: it has a linker; the last line is syncvm's own message.
// Memory segments work. The linker is refused by name.
import java.lang.foreign.*;

public class ForeignMemory {
    public static void main(String[] args) {
        MemorySegment segment;
        try (Arena arena = Arena.ofShared()) {
            segment = arena.allocateFrom("monitor");
            segment.set(ValueLayout.JAVA_BYTE, 0, (byte) 'M');
            System.out.println(segment.getString(0));
        }
        Attempt.report("closed", () -> segment.getString(0));
        Attempt.report("linker", Linker::nativeLinker);
    }
}
