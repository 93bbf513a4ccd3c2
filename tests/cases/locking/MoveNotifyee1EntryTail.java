// MoveNotifyee 1 puts a notified thread at the back of the EntryList.
// flags: -XX:-UseBiasedLocking -XX:SyncKnobs=MoveNotifyee=1
// hotspot: 17 differs here; the answer follows from the rules of JDK 8
public class MoveNotifyee1EntryTail {
    public static void main(String[] args) throws Exception {
        MoveNotifyee2Default.main(args);
    }
}
