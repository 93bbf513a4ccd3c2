# A schedule file may be saved by any editor; one that is damaged or does not fit is refused with the reason.
# hotspot: it has no scheduler; the answer follows from the program
echo 'public class Exits { public static void main(String[] args) { System.exit(7); } }' > Exits.java
echo 'public class Other { public static void main(String[] args) {} }' > Other.java
"$JDK/bin/javac" Exits.java Other.java
"$VM" -XX:+ExploreSchedules Exits 2> /dev/null
replay() { "$VM" -XX:ReplaySchedule="$1" "${2:-Exits}" 2>&1 | tail -n 1 | sed -E 's/JDK [0-9]+;/JDK N;/'; }
edited() { sed "$2" Exits.schedule > "$1"; replay "$1"; }
edited windows '1s/^/\xEF\xBB\xBF/; s/$/ \r\n\r/'
edited future '1s/1$/2/'
edited cut '/^end/d'
edited garbled 's/^seed .*/seed 99999999999999999999999/'
edited bare '/^class/d'
edited elsewhere 's/^jdk .*/jdk 11/'
edited astray 's/^end/run 0 1 0 5\nend/'
iconv -t UTF-16 Exits.schedule > wide; replay wide
: > empty; replay empty
replay Exits.java
replay absent
replay .
replay /dev/zero
replay Exits.schedule Other
