"""Compiles the folders of the given files with `javac -Xlint`, each as a program of its own."""

import subprocess
import sys
import tempfile
from pathlib import Path

from tests.runner.classes import CASES, LIBRARY, sources_of
from tests.runner.jdk import Jdk, choose_jdk


def passes(folder: Path, jdk: Jdk) -> bool:
    is_group = folder.parent == CASES and folder != LIBRARY
    sources = sources_of(folder, jdk) if is_group else sorted(folder.iterdir())
    java = [str(source) for source in sources if source.suffix == ".java"]
    # Reading an object's header takes sun.misc.Unsafe, and only the -XD option quiets the warning about that.
    options = ["-J-XX:TieredStopAtLevel=1", "-Xlint", "-Werror", "-XDignore.symbol.file"]
    options += ["-encoding", "UTF-8", "--source-path", str(LIBRARY)]
    with tempfile.TemporaryDirectory() as classes:
        return subprocess.call([jdk.tool("javac"), *options, "-d", classes, *java]) == 0


def main() -> int:
    jdk = choose_jdk("17")  # Each release warns of other things.
    folders = sorted({Path(file).resolve().parent for file in sys.argv[1:]})
    return sum(not passes(folder, jdk) for folder in folders) > 0


if __name__ == "__main__":
    sys.exit(main())
