/** One word serves for an object's age, its hash and its lock. */
public class Header {
    static byte[] garbage;

    public static void main(String[] args) {
        Object object = new Object();
        Mark.show("new", object);

        while (Mark.age(object) == 0) {
            garbage = new byte[64 * 1024];
        }
        Mark.show("after a collection", object);

        System.out.println("hashCode() is 0x" + Integer.toHexString(object.hashCode()));
        Mark.show("hashed", object);

        synchronized (object) {
            Mark.show("locked", object);
        }
        Mark.show("unlocked again", object);
    }
}
