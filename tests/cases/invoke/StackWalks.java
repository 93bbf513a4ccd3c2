// Walks longer than a batch, nested walks, hidden and native frames, and the caller's class.
import java.lang.StackWalker.*;
import java.util.*;
import java.util.function.Supplier;

public class StackWalks {
    static final StackWalker WALKER = StackWalker.getInstance(Option.RETAIN_CLASS_REFERENCE);

    static class Callee {
        static Class<?> caller() { return WALKER.getCallerClass(); }
    }

    static class Initialized {
        static final List<StackFrame> FRAMES = WALKER.walk(frames -> frames.limit(2).toList());
    }

    static <T> T descend(int depth, Supplier<T> bottom) { return depth == 0 ? bottom.get() : descend(depth - 1, bottom); }

    public static void main(String[] args) throws Throwable {
        List<Long> extraFrames = new ArrayList<>();
        for (int depth = 0; depth < 300; depth++)
            extraFrames.add(descend(depth, () -> WALKER.walk(frames -> frames.count())) - depth);
        System.out.println(new TreeSet<>(extraFrames));
        for (StackFrame frame : descend(0, () -> WALKER.walk(frames -> frames.toList())))
            System.out.println(frame.toString().replaceAll("\\$\\d+", "") + " " + frame.getDescriptor() + " " + frame.getMethodType() + " " + frame.getDeclaringClass());
        StackWalker revealing = StackWalker.getInstance(Set.of(Option.SHOW_HIDDEN_FRAMES, Option.RETAIN_CLASS_REFERENCE));
        for (StackFrame frame : descend(0, () -> revealing.walk(frames -> frames.toList())))
            System.out.println(frame.getDeclaringClass().isHidden() + " " + frame.getLineNumber() + " " + frame.getFileName());
        List<String> nested = WALKER.walk(outer -> WALKER.walk(inner ->
            inner.filter(StackFrame::isNativeMethod).map(frame -> frame.getMethodName() + frame.getByteCodeIndex()).toList()));
        System.out.println(nested);
        System.out.println(Initialized.FRAMES);
        System.out.println(Callee.caller() + " " + descend(0, Callee::caller));
        System.out.println(Callee.class.getDeclaredMethod("caller").invoke(null));
        try {
            WALKER.getCallerClass();
        } catch (IllegalCallerException e) {
            System.out.println("main has no caller");
        }
        Attempt.show("after the walk", () -> WALKER.walk(frames -> frames).count());
    }
}
