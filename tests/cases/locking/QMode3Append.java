// QMode 3 moves the cxq to the back of the EntryList at every exit.
// flags: -XX:-UseBiasedLocking -XX:SyncKnobs=QMode=3
// hotspot: 17 differs here; the answer follows from the rules of JDK 8
public class QMode3Append {
    public static void main(String[] args) throws Exception {
        QMode0Default.main(args);
    }
}
