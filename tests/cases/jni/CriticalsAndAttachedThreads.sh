# Arrays stay put in critical regions while other threads collect; a thread that detaches gives up its monitors.
# needs: gcc
set -eo pipefail
"$(dirname "$0")/sources/build.sh" Together
"$VM" -Xmx16m -Djava.library.path=. Together
