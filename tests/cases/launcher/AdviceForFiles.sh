# A file given in place of a class fails as on java, and the command that would work follows.
# hotspot: java gives no advice
echo 'package a.b; public class Demo { public static void main(String[] a) { System.out.println("ran " + a.length); } }' > Demo.java
echo 'public class Plain { public static void main(String[] a) { System.out.println("ran plain"); } }' > Plain.java
"$JDK/bin/javac" -d 'my out' Demo.java Plain.java
"$JDK/bin/jar" cfe demo.jar a.b.Demo -C 'my out' .
follow_advice() {
    "$VM" "$@" 2> errors
    echo "status $?: $(head -n 1 errors)"
    eval "$(tail -n 1 errors)"
}
follow_advice -ea 'my out/a/b/Demo.class' 'one argument'
follow_advice demo.jar
follow_advice Plain
(cd 'my out' && follow_advice Plain.class)
(cd 'my out/a/b' && follow_advice Demo.class)
"$VM" Absent.java 2>&1 | tail -n 1
