# until: 17
# hotspot: it has a linker; the message is syncvm's own.
# JDK 17's forerunner of java.lang.foreign cannot call C either, and says so.
cat > Main.java <<'END'
import java.lang.invoke.MethodType;
import jdk.incubator.foreign.*;

public class Main {
    public static void main(String[] args) {
        Attempt.report("downcall", () -> CLinker.getInstance().downcallHandle(MethodType.methodType(void.class), FunctionDescriptor.ofVoid()));
    }
}
END
"$JDK/bin/javac" --add-modules jdk.incubator.foreign -cp "$CLASSES" Main.java 2> /dev/null
"$VM" --add-modules jdk.incubator.foreign --enable-native-access=ALL-UNNAMED -cp ".:$CLASSES" Main
