// MoveNotifyee 0 puts a notified thread at the front of the EntryList.
// flags: -XX:-UseBiasedLocking -XX:SyncKnobs=MoveNotifyee=0
// hotspot: 17 differs here; the answer follows from the rules of JDK 8
public class MoveNotifyee0EntryHead {
    public static void main(String[] args) throws Exception {
        MoveNotifyee2Default.main(args);
    }
}
