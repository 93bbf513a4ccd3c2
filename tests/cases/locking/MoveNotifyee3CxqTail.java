// MoveNotifyee 3 puts a notified thread at the back of the cxq.
// flags: -XX:-UseBiasedLocking -XX:SyncKnobs=MoveNotifyee=3
// hotspot: 17 differs here; the answer follows from the rules of JDK 8
public class MoveNotifyee3CxqTail {
    public static void main(String[] args) throws Exception {
        MoveNotifyee2Default.main(args);
    }
}
