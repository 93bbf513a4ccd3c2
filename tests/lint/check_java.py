"""Compiles the samples, the launcher's Java, the benchmarks and every group of cases with `javac -Xlint`."""

import subprocess
import sys
import tempfile
from pathlib import Path

from tests.runner.classes import CASES, LIBRARY, ROOT, sources_of
from tests.runner.jdk import Jdk, choose_jdk

OTHER_FOLDERS = ("samples", "vm/launcher", "tests/bench", "tests/soak", "tests/lock-scripts")


def passes(sources: list[Path], jdk: Jdk) -> bool:
    # Reading an object's header takes sun.misc.Unsafe, and only this option quiets the warning about that.
    options = [
        "-J-XX:TieredStopAtLevel=1",
        "-Xlint",
        "-Werror",
        "-XDignore.symbol.file",
        "-encoding",
        "UTF-8",
    ]
    java = [str(source) for source in sources if source.suffix == ".java"]
    with tempfile.TemporaryDirectory() as classes:
        return not java or subprocess.call([jdk.tool("javac"), *options, "-d", classes, *java]) == 0


def main() -> int:
    jdk = choose_jdk("17")  # Each release warns of other things.
    groups = [
        sources_of(folder, jdk) for folder in sorted(CASES.iterdir()) if folder.is_dir() and folder != LIBRARY
    ]
    groups += [sorted((ROOT / folder).glob("*.java")) for folder in OTHER_FOLDERS]
    return sum(not passes(sources, jdk) for sources in groups) > 0


if __name__ == "__main__":
    sys.exit(main())
