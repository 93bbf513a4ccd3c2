"""Compiling a folder of cases, once for each version of its sources."""

import hashlib
import os
import subprocess
import tempfile
from pathlib import Path

from tests.runner.case import cases_in, plain_environment
from tests.runner.jdk import Jdk

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests" / "cases"
LIBRARY = CASES / "lib"


def sources_of(folder: Path, jdk: Jdk) -> list[Path]:
    own = [case.path for case in cases_in(folder) if case.suits(jdk) and case.path.suffix != ".sh"]
    return own + sorted(LIBRARY.glob("*.java"))


def compile_folder(folder: Path, jdk: Jdk, cache: Path) -> Path:
    """Returns the folder of classes."""
    sources = sources_of(folder, jdk)
    digest = hashlib.sha256(b"\0".join([bytes(jdk.home), *(source.read_bytes() for source in sources)]))
    classes = cache.resolve() / f"{folder.name}-{digest.hexdigest()[:16]}"
    if classes.exists():
        return classes
    cache.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=cache) as scratch:
        staging = Path(scratch, "classes")
        staging.mkdir()
        javac = [jdk.tool("javac"), "-J-XX:TieredStopAtLevel=1", "-g", "-nowarn", "-encoding", "UTF-8"]
        for command, suffix in (javac, ".java"), (["jasmin"], ".j"):
            if files := [str(source) for source in sources if source.suffix == suffix]:
                run_compiler([*command, "-d", str(staging), *files], jdk)
        if not classes.exists():  # Another runner may have got there first.
            os.rename(staging, classes)
    return classes


def run_compiler(command: list[str], jdk: Jdk) -> None:
    try:
        done = subprocess.run(
            command, capture_output=True, text=True, env=plain_environment(jdk), check=False
        )
    except FileNotFoundError:
        raise SystemExit(f"{command[0]} is not installed: run `make setup`") from None
    if done.returncode:
        raise SystemExit(f"{command[0]} failed:\n{done.stdout}{done.stderr}")
