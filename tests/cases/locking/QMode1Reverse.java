// QMode 1 reverses the cxq as it drains it, which gives first come, first served.
// flags: -XX:-UseBiasedLocking -XX:SyncKnobs=QMode=1
// hotspot: 17 differs here; the answer follows from the rules of JDK 8
public class QMode1Reverse {
    public static void main(String[] args) throws Exception {
        QMode0Default.main(args);
    }
}
