// QMode 4 moves the cxq to the front of the EntryList at every exit.
// flags: -XX:-UseBiasedLocking -XX:SyncKnobs=QMode=4
// hotspot: 17 differs here; the answer follows from the rules of JDK 8
public class QMode4Prepend {
    public static void main(String[] args) throws Exception {
        QMode0Default.main(args);
    }
}
