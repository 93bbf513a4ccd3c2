#!/bin/sh
# embed.sh PAGE STYLE SCRIPT...
# Prints the page as the bytes of a C array, with its style and scripts inline. It stops where the trace begins.
set -eu
page=$1
style=$2
shift 2

while IFS= read -r line; do
    case $line in
    *'<link rel="stylesheet"'*)
        echo '<style>'
        cat "$style"
        echo '</style>'
        ;;
    *'<script type="module"'*)
        echo '<script type="module">'
        awk '/^import / { importing = 1 } !importing { sub(/^export /, ""); print } /;$/ { importing = 0 }' "$@"
        echo '</script>'
        ;;
    *'<script id="trace"'*)
        echo '<script id="trace" type="application/json">'
        break
        ;;
    *) printf '%s\n' "$line" ;;
    esac
done <"$page" | od -An -v -tu1 | sed 's/[0-9][0-9]*/&,/g'
