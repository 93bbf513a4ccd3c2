# -ea and -da for everything, a package tree or one class, and -esa for the system classes.
cat > Main.java <<'END'
package top;
public class Main {
    public static void main(String[] args) {
        System.out.println(Main.class.desiredAssertionStatus() + " " + top.sub.Other.enabled() + " " + String.class.desiredAssertionStatus());
        assert args.length == 0 : "given " + args[0];
    }
}
END
echo 'package top.sub; public class Other { public static boolean enabled() { boolean on = false; assert on = true; return on; } }' > Other.java
"$JDK/bin/javac" -d . Main.java Other.java
for flags in '' -ea '-enableassertions -da:top.sub...' -ea:top... -ea:top.Main -esa; do
    echo -n "[$flags] "
    # shellcheck disable=SC2086 # It holds several words.
    "$VM" $flags top.Main
done
"$VM" -ea top.Main oops; echo "status $?"
