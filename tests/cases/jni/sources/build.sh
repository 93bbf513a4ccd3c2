#!/bin/bash
# Builds NAME.java and NAME.c of this folder, as classes and libNAME.so, in the current folder.
set -e
sources=$(dirname "$0")
"$JDK/bin/javac" -encoding UTF-8 -d . "$sources/$1.java"
gcc -O1 -Wall -Werror -shared -fPIC -pthread -I"$JDK/include" -I"$JDK/include/linux" -o "lib$1.so" "$sources/$1.c"
