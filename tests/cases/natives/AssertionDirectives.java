// flags: -ea:java.util... -da:java.util.concurrent... -ea:java.util.concurrent.Phaser -da:java.util.Map -ea:... -da:Attempt
// The narrowest option wins, both in the VM and in a loader that has been given directives of its own.
public class AssertionDirectives {
    static void show() {
        for (Class<?> type : new Class<?>[] {java.util.List.class, java.util.Map.class, java.util.zip.CRC32.class,
                 java.util.concurrent.Future.class, java.util.concurrent.Phaser.class, String.class,
                 AssertionDirectives.class, Attempt.class, int.class, AssertionDirectives[].class})
            System.out.print(type.desiredAssertionStatus() ? 'y' : 'n');
        System.out.println();
    }

    public static void main(String[] args) {
        show();
        ClassLoader loader = AssertionDirectives.class.getClassLoader();
        loader.setClassAssertionStatus("Other", true);
        show();
        loader.setClassAssertionStatus("Attempt", true);
        show();
    }
}
