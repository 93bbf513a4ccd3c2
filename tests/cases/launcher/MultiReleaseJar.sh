# A multi-release jar supplies the newest version of a class that is not newer than the JDK.
for version in base 11 21; do
    mkdir "src$version"
    echo "public class Which { public static void main(String[] a) { System.out.println(\"$version on \" + Runtime.version().feature()); } }" > "src$version/Which.java"
done
"$JDK/bin/javac" -d tree srcbase/Which.java
"$JDK/bin/javac" -d tree/META-INF/versions/11 src11/Which.java
"$JDK/bin/javac" -d tree/META-INF/versions/21 src21/Which.java
printf '%s\n' 'Manifest-Version: 1.0' 'Main-Class: Which' 'Multi-Release: true' > tree/META-INF/MANIFEST.MF
"$JDK/bin/jar" cfM which.jar -C tree .
"$VM" -jar which.jar
"$VM" -cp which.jar Which
"$VM" -Djdk.util.jar.enableMultiRelease=false -jar which.jar
"$VM" -cp tree Which
