# javac itself, running on the VM, compiles the samples to the same bytes as on HotSpot.
# timeout: 300
samples=$(dirname "$0")/../../samples
"$JDK/bin/javac" -g -encoding UTF-8 -d expected "$samples"/*.java
"$VM" -m jdk.compiler/com.sun.tools.javac.Main -g -encoding UTF-8 -d got "$samples"/*.java
echo "status $?"
test -f got/SyncDemo.class && diff -r expected got && echo identical
