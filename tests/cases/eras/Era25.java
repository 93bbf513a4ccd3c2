// The steps of Era8, by the rules of JDK 25.
// flags: -XX:LockingEra=25
// hotspot: recorded from HotSpot 25 with its default flags
public class Era25 {
    public static void main(String[] args) throws Exception {
        Era8.main(args);
    }
}
