#!/bin/sh
# build_deb.sh FOLDER VERSION: packs the tree installed in FOLDER/debian/syncvm, and puts the .deb beside FOLDER.
# The maintainer is DEBFULLNAME and DEBEMAIL, as for Debian's own tools, else whoever builds it.
set -eu
umask 022
cd "$1"
root=debian/syncvm

strip --remove-section=.comment "$root/usr/bin/syncvm"
gzip -9n "$root/usr/share/man/man1/syncvm.1"
mv "$root/usr/share/doc/syncvm/LICENSE" "$root/usr/share/doc/syncvm/copyright"

mkdir "$root/DEBIAN"
: > debian/control # dpkg-shlibdeps will not run without one.
libraries=$(dpkg-shlibdeps -O "$root/usr/bin/syncvm")
cat > "$root/DEBIAN/control" << END
Package: syncvm
Version: $2
Architecture: $(dpkg --print-architecture)
Maintainer: ${DEBFULLNAME:-$(id -un)} <${DEBEMAIL:-$(id -un)@localhost}>
Installed-Size: $(du -sk "$root/usr" | cut -f1)
Depends: ${libraries#*=}, openjdk-17-jre-headless | openjdk-21-jre-headless | openjdk-25-jre-headless | temurin-17-jdk | temurin-21-jdk | temurin-25-jdk
Recommends: openjdk-17-jdk-headless | openjdk-21-jdk-headless | openjdk-25-jdk-headless | temurin-17-jdk | temurin-21-jdk | temurin-25-jdk
Section: java
Priority: optional
Description: Java interpreter that shows how synchronized works
 syncvm runs ordinary Java programs on the installed JDK's class library.
 It traces biased, thin and fat locks as HotSpot 8 had them, writes a page
 on which to step through a run, and searches for schedules that deadlock.
END
(cd "$root" && find usr -type f -exec md5sum {} + > DEBIAN/md5sums)
dpkg-deb --root-owner-group --build "$root" ..
