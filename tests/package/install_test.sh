#!/bin/bash
# Installs syncvm, by make and from its Debian package, into a temporary folder, and uses it there.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

expect() {
    [[ $2 == "$3" ]] || { printf 'FAIL %s\nexpected: %s\ngot: %s\n' "$1" "$2" "$3"; exit 1; }
}

completions_of() (
    # shellcheck source=/dev/null
    source "$1/share/bash-completion/completions/syncvm"
    set +eu
    COMP_LINE="syncvm $2" COMP_POINT=$((7 + ${#2})) COMP_WORDBREAKS=$' \t\n"\'><=;|&(:' _syncvm syncvm '' syncvm
    echo "${COMPREPLY[*]}"
)

# Through a link, from a folder that is neither the checkout nor the prefix.
try_prefix() (
    cd "$(mktemp -d -p "$scratch")"
    ln -s "$1/bin/syncvm" linked
    ./linked -XX:+TraceLocking -XX:LockTraceFile=run.html -cp "$1/share/syncvm/samples" SyncDemo > out 2> trace
    expect 'the order' 'A A C B' "$(cut -c1 out | xargs)"
    expect 'the trace' 1 "$(grep -c ' inflate .* -> fat' trace)"
    expect 'the viewer' '</html>' "$(grep -o '</html>' run.html)"
    expect 'a source file' 'A A C B' "$(./linked "$1/share/syncvm/samples/SyncDemo.java" | cut -c1 | xargs)"
    expect 'the manual page' 1 "$(zcat -f "$1"/share/man/man1/syncvm.1* | grep -c '^\.B .-XX:+TraceLocking')"
    expect 'completing a switch' '+TraceLocking' "$(completions_of "$1" -XX:+TraceLo)"
    expect 'completing a value' '8 17 25' "$(completions_of "$1" -XX:LockingEra=)"
    cd "$1/share/syncvm/samples"
    expect 'completing a class' 'SyncDemo SyncDemo.java' "$(completions_of "$1" SyncDem)"
)

staging="$scratch/with space"
(umask 077 && $MAKE --silent install DESTDIR="$staging" PREFIX=/opt/vm)
expect 'files that others cannot read' '' "$(find "$staging/opt/vm" ! -perm -o=r)"
try_prefix "$staging/opt/vm"
$MAKE --silent uninstall DESTDIR="$staging" PREFIX=/opt/vm
expect 'files left by uninstall' '' "$(find "$staging" ! -type d)"

rm -f "$BUILD"/syncvm_*.deb
$MAKE --silent deb > /dev/null
expect 'dependencies' 'libc6 libffi zlib1g openjdk-17-jre-headless' \
    "$(dpkg-deb --field "$BUILD"/syncvm_*.deb Depends | grep -oE 'libc6|libffi|zlib1g|openjdk-17-jre-headless' | xargs)"
dpkg-deb --extract "$BUILD"/syncvm_*.deb "$scratch/deb"
try_prefix "$scratch/deb/usr"
echo 'install, uninstall and the package work'
