// Stack traces name the right methods and lines, omit the exception's constructors and hide lambda plumbing.
// exit: 1
@SuppressWarnings("serial") public class StackTraceLines {
    static class Failure extends RuntimeException {
        Failure(String message) { this(message, null); }
        Failure(String message, Throwable cause) { super(message, cause); }
    }

    static class Widget {
        static final Failure FROM_STATIC = new Failure("static initialiser");
        Widget(int divisor) {
            int[] cells = new int[1];
            cells[0] =
                    10 / divisor;
        }
    }

    static void wrap() {
        try {
            new Widget(0);
        } catch (ArithmeticException e) {
            throw new Failure("wrapped", e);
        }
    }

    public static void main(String[] args) {
        Runnable reference = StackTraceLines::wrap;
        Runnable lambda = () -> reference.run();
        try {
            lambda.run();
        } catch (Failure e) {
            e.addSuppressed(new Failure("aside"));
            e.printStackTrace(System.out);
        }
        Widget.FROM_STATIC.printStackTrace(System.out);
        Widget.FROM_STATIC.fillInStackTrace().printStackTrace(System.out);
        try {
            Integer.parseInt("x");
        } catch (NumberFormatException e) {
            StackTraceElement top = e.getStackTrace()[0];
            System.out.println(top.getModuleName() + " " + top.getFileName() + " " + top.getMethodName() + " " + top.toString().startsWith("java.base/java.lang."));
        }
        wrap();
    }
}
