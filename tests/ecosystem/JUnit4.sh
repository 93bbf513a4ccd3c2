# JUnit 4 runs a parameterized test with a rule, and explains a failed matcher.
# timeout: 120
path=".:$JARS/junit-4.13.2.jar:$JARS/hamcrest-core-1.3.jar"
"$JDK/bin/javac" -Xlint -Werror -cp "$path" -d . "$(dirname "$0")/programs/QueueTest.java"
"$VM" -cp "$path" org.junit.runner.JUnitCore QueueTest > report
echo "status $?"
grep -v '^Time: ' report
