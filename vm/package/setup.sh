#!/bin/sh
# Installs what the given make goals need and this machine lacks; `make setup GOAL...` runs it.
# JDK is the JDK that make found, if any, and TOOLS the folder for the linters that come from PyPI.
set -eu

missing=
# need PACKAGE COMMAND...: the Debian package is missing if the command fails.
need() {
    package=$1
    shift
    "$@" > /dev/null 2>&1 || missing="$missing $package"
}
need_command() { need "$1" command -v "${2:-$1}"; }
has_header() { echo "#include <$1>" | ${CC:-cc} -E -; }
has_clang_runtime() { ls "$(clang -print-runtime-dir)"/libclang_rt.fuzzer*; }

for_building() {
    need_command gcc "${CC:-cc}"
    need libc6-dev has_header stdio.h
    need libffi-dev has_header ffi.h
    need zlib1g-dev has_header zlib.h
    need JDK test -n "${JDK:-}"
}

for_testing() {
    need check has_header check.h
    need_command pkg-config
    need python3 python3 -c 'import concurrent.futures'
    need_command jasmin-sable jasmin
    need_command ecj
    need junit4 test -f /usr/share/java/junit4.jar
    need_command procps ps
}

for_linting() {
    need_command git
    need_command clang-format
    need_command clang-tidy
    need_command shellcheck
    need_command npm
    need python3-venv python3 -c 'import ensurepip'
}

for_ci() {
    need_command clang
    need libclang-rt-dev has_clang_runtime
    need_command maven mvn
    need_command chromium
}

as_root() {
    if [ "$(id -u)" = 0 ]; then
        "$@"
    elif command -v sudo > /dev/null; then
        sudo "$@"
    else
        echo "There is no sudo here. Ask root to run: $*" >&2
        exit 1
    fi
}

jdk_package() {
    for release in 17 21 25; do
        if apt-get install --simulate "openjdk-$release-jdk-headless" > /dev/null 2>&1; then
            echo "openjdk-$release-jdk-headless"
            return
        fi
    done
    echo "This system offers no JDK 17, 21 or 25. Install one and point JAVA_HOME at it." >&2
    exit 1
}

install_missing() {
    if ! command -v apt-get > /dev/null; then
        echo "Please install these (Debian's names; JDK is a whole JDK 17, 21 or 25):$missing" >&2
        exit 1
    fi
    echo "Installing:$missing"
    # One unreachable source among many is no reason to stop: the install says if it matters.
    as_root apt-get update -qq || true
    set --
    for package in $missing; do
        [ "$package" != JDK ] || package=$(jdk_package)
        set -- "$@" "$package"
    done
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

wants() { case "$goals" in *" $1"*) ;; *) false ;; esac }
goals=" ${*:-test}"

for_building
if wants test || wants ci || wants lint || wants soak; then for_testing; fi
if wants lint || wants ci; then for_linting; fi
if wants ci || wants fuzz; then for_ci; fi
if wants test-ecosystem; then need_command maven mvn; fi
if wants bench; then need_command python3; fi
if wants deb || wants ci; then need_command dpkg-dev dpkg-shlibdeps; fi
[ -z "$missing" ] || install_missing

if wants lint || wants ci; then
    [ -x "$TOOLS/bin/pip" ] || python3 -m venv "$TOOLS"
    "$TOOLS/bin/pip" install --quiet --disable-pip-version-check -r tests/lint/requirements.txt
fi
