# A beginner's mistakes on the command line get java's messages and status 1.
cat > Foo.java <<'END'
public class Foo { public static void main(String... args) { System.out.println("ran"); } }
class Inherits extends Foo {}
interface OnInterface { static void main(String[] args) { System.out.println("ran in an interface"); } }
class NoMain {}
class NotStatic { private NotStatic() {} public void main(String[] args) {} }
class FailsEarly { static int x = 1 / "".length(); public static void main(String[] args) {} }
END
echo 'package pkg; public class Placed { public static void main(String[] args) {} }' > Placed.java
"$JDK/bin/javac" -d . Foo.java Placed.java
for words in Inherits OnInterface Absent Foo.class NoMain NotStatic FailsEarly '-cp pkg Placed' '-XX:+NoSuchFlag Foo' '--no-such-option Foo' -cp ''; do
    # shellcheck disable=SC2086 # It holds several words.
    "$VM" $words
    echo "[$words] status $?"
done
"$VM" -XX:+IgnoreUnrecognizedVMOptions -XX:+NoSuchFlag Foo
"$VM" -version 2> version; echo "-version: status $?, names the JDK: $(grep -cF "version $(sed -n 's/^JAVA_VERSION=//p' "$JAVA_HOME/release")" version)"
