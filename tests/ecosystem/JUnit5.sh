# JUnit 5's console launcher finds tests by scanning, and passes, fails, times out and skips them.
# timeout: 180
junit=$(echo "$JARS"/junit-platform-console-standalone-*.jar)
"$JDK/bin/javac" -Xlint -Werror -cp "$junit" -d classes "$(dirname "$0")/programs/CounterTest.java"
"$VM" -jar "$junit" execute --scan-classpath -cp classes --disable-banner --disable-ansi-colors --details-theme=ascii \
    "--config=junit.jupiter.testmethod.order.default=org.junit.jupiter.api.MethodOrderer\$MethodName" > report
echo "status $?"
grep -E '^[|+ ]*[+'\'']-- |^\[|CounterTest\.fails\(' report
