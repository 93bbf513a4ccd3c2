# A schedule stored in version 1 still replays. Only its checksums and its JDK are made to fit today's javac.
# hotspot: it has no scheduler; the answer follows from the program
here=$(dirname "$0")
"$JDK/bin/javac" -g -d . "$here/../../schedules/programs/OppositeTransfers.java"
"$VM" -XX:+ExploreSchedules OppositeTransfers 2> /dev/null
{
    grep -v -e '^class ' -e '^jdk ' -e '^end' "$here/version-1.schedule"
    grep -e '^class ' -e '^jdk ' -e '^end' OppositeTransfers.schedule
} > stored
"$VM" -XX:ReplaySchedule=stored OppositeTransfers 2>&1
echo "status $?"
