# Every function of the JNIEnv table, with its failures, in both widths of reference.
# needs: gcc
set -eo pipefail
"$(dirname "$0")/sources/build.sh" Table
"$VM" -Xmx32m -Djava.library.path=. Table | tee compressed
"$VM" -Xmx32m -XX:-UseCompressedOops -Djava.library.path=. Table | diff compressed -
