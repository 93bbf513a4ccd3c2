// QMode 2 wakes the head of the cxq directly, so the EntryList comes last.
// flags: -XX:-UseBiasedLocking -XX:SyncKnobs=QMode=2
// hotspot: 17 differs here; the answer follows from the rules of JDK 8
public class QMode2CxqFirst {
    public static void main(String[] args) throws Exception {
        QMode0Default.main(args);
    }
}
