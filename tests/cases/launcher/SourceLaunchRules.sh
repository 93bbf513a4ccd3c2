# A source file may have any name, a package and a #! line; it sees the class path, and its first class runs.
# timeout: 180
echo 'public class Helper { public static String name() { return "helper"; } }' > Helper.java
"$JDK/bin/javac" -d lib Helper.java && rm Helper.java
cat > script <<'END'
#!/usr/bin/java --source 17
public class Different {
    public static void main(String[] args) {
        System.out.println(Helper.name() + " " + args[0] + " " + new Throwable().getStackTrace()[0]);
    }
}
END
"$VM" -cp lib --source 17 script @argument
echo 'package a.b; class First { public static void main(String[] a) { System.out.println(First.class); } }' > Other.java
"$VM" Other.java
echo 'class Lazy {}' > Lazy.java
"$VM" Lazy.java; echo "status $?"
: > Empty.java
"$VM" Empty.java; echo "status $?"
