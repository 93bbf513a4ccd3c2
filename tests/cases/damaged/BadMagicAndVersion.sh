# A main class with a wrong magic number, a future or preview version, or no content is refused with status 1.
echo 'public class Main { public static void main(String[] args) { System.out.println("ran"); } }' > Main.java
"$JDK/bin/javac" -d good Main.java
launch() {
    "$VM" Main 2> errors
    echo "$1: status $? $(grep -o -m 1 'java\.lang\.[A-Za-z]*Error' errors)"
}
patched() {
    cp good/Main.class .
    printf %b "$3" | dd of=Main.class bs=1 seek="$2" conv=notrunc status=none
    launch "$1"
}
patched 'bad magic' 3 '\xBF'
patched 'version 62' 7 '\x3E'
patched 'version 44' 7 '\x2C'
patched 'preview of 17' 4 '\xFF\xFF'
patched 'version 45' 7 '\x2D'
cp Main.java Main.class; launch 'source text'
: > Main.class; launch 'empty file'
