// The steps of Era8, by the rules of JDK 17.
// flags: -XX:LockingEra=17
// hotspot: recorded from HotSpot 17 with its default flags
public class Era17 {
    public static void main(String[] args) throws Exception {
        Era8.main(args);
    }
}
