# JOL, unmodified, shows each lock state and the layout, with no child process and no advice to use sudo.
# hotspot-flags: -Djol.skipDynamicAttach=true -Djol.skipHotspotSAAttach=true
# timeout: 120
"$JDK/bin/javac" -Xlint -Werror -cp "$JARS/jol-core-0.9.jar" -d . "$(dirname "$0")/programs/Headers.java"
for version in 0.9 0.16 0.17; do
    echo "JOL $version"
    "$VM" -XX:BiasedLockingStartupDelay=0 -cp ".:$JARS/jol-core-$version.jar" Headers > printed
    echo "status $?, mentions of sudo: $(grep -ci sudo printed)"
    # Addresses, hashes and ages differ from run to run. Of 0.9's raw bytes, the three lock bits are kept.
    sed -E '/^# WARNING/d; s/0x[0-9a-f]+/0x?/g; s/age: [0-9]+/age: ?/; s/ +/ /g; s/ $//
            s/^( 0 4 \(object header\)) .{11} \(.{5}(...) .*/\1 bits \2/
            s/^( [48] 4 \(object header\)).*/\1/' printed
done
