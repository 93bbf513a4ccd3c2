import java.util.Arrays;

/** Prints what a piece of code gives, or what it throws. */
public final class Attempt {
    public interface Code {
        Object run() throws Throwable;
    }

    public interface Action {
        void run() throws Throwable;
    }

    private Attempt() {}

    public static void show(String label, Code code) {
        try {
            System.out.println(label + ": " + code.run());
        } catch (Throwable thrown) {
            StringBuilder names = new StringBuilder(thrown.getClass().getSimpleName());
            for (Throwable cause = thrown.getCause(); cause != null; cause = cause.getCause())
                names.append(" from ").append(cause.getClass().getSimpleName());
            System.out.println(label + " throws " + names);
        }
    }

    public static void perform(String label, Action action) {
        show(label, () -> {
            action.run();
            return "done";
        });
    }

    /** Like show, but with an array's elements and an exception's message. */
    public static void report(String label, Code code) {
        try {
            String text = Arrays.deepToString(new Object[] {code.run()});
            System.out.println(label + ": " + text.substring(1, text.length() - 1));
        } catch (Throwable thrown) {
            System.out.println(label + ": throws " + thrown);
        }
    }

    public static void reportAction(String label, Action action) {
        report(label, () -> {
            action.run();
            return "done";
        });
    }
}
