# Without JAVA_HOME, or with one that is of no use, a JDK that can run the main class is found.
# hotspot: java is one JDK
# since: 21
echo 'package p; public class Main { public static void main(String[] a) { System.out.println(java.util.List.of("ran").getFirst()); } }' > Main.java
echo 'module m {}' > module-info.java
"$JDK/bin/javac" -d classes Main.java module-info.java
"$JDK/bin/jar" cfe main.jar p.Main -C classes .
unset JAVA_HOME
"$VM" -cp absent:classes p.Main
"$VM" -jar main.jar
"$VM" -p main.jar -m m
mkdir old && echo 'JAVA_VERSION="11.0.2"' > old/release
JAVA_HOME=old "$VM" -cp main.jar p.Main
rm module-info.java
"$VM" Main.java
