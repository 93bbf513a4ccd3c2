// MoveNotifyee 4 wakes a notified thread at once, and it queues like a newcomer.
// flags: -XX:-UseBiasedLocking -XX:SyncKnobs=MoveNotifyee=4
// hotspot: 17 differs here; the answer follows from the rules of JDK 8
public class MoveNotifyee4Unpark {
    public static void main(String[] args) throws Exception {
        MoveNotifyee2Default.main(args);
    }
}
