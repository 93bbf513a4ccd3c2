# slf4j finds logback as a service; logback reads its XML and logs to the console and to a file.
# timeout: 120
programs=$(dirname "$0")/programs
path=$(printf '%s:' "$JARS"/slf4j-*.jar "$JARS"/logback-*.jar)$programs:.
"$JDK/bin/javac" -Xlint -Werror -encoding UTF-8 -cp "$path" -d . "$programs/Logs.java"
"$VM" -cp "$path" Logs
echo "status $?"
sed -E 's/^[0-9]{4}-[0-9]{2}-[0-9]{2} [0-9:]{8},[0-9]{3}/DATE/' run.log
