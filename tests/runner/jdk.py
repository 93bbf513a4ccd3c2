"""Finding the JDKs on this machine."""

import os
import re
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

SUPPORTED_RELEASES = (17, 21, 25)


@dataclass(frozen=True)
class Jdk:
    home: Path
    release: int

    def tool(self, name: str) -> str:
        return str(self.home / "bin" / name)

    def has_compiler(self) -> bool:
        return Path(self.tool("javac")).exists()


def jdk_at(home: Path) -> Jdk | None:
    try:
        version = re.search(r'^JAVA_VERSION="(\d+)', (home / "release").read_text(), re.MULTILINE)
    except OSError:
        return None
    if version and int(version[1]) in SUPPORTED_RELEASES:
        return Jdk(home.resolve(), int(version[1]))
    return None


def installed_jdks() -> list[Jdk]:
    """The supported JDKs that have a compiler: JAVA_HOME's first, then PATH's, then the rest."""
    homes = [Path(os.environ["JAVA_HOME"])] if os.environ.get("JAVA_HOME") else []
    if javac := shutil.which("javac"):
        homes.append(Path(javac).resolve().parents[1])
    homes += sorted(Path("/usr/lib/jvm").glob("*"))
    return list(dict.fromkeys(jdk for home in homes if (jdk := jdk_at(home)) and jdk.has_compiler()))


def choose_jdk(wanted: str = "") -> Jdk:
    """`wanted` is a release, a JDK's folder, or empty for the first one found."""
    if wanted and not wanted.isdigit():
        found = jdk_at(Path(wanted))
    else:
        found = next((jdk for jdk in installed_jdks() if wanted in ("", str(jdk.release))), None)
    if not found:
        raise SystemExit(f"no supported JDK {wanted} was found: run `make setup` or set JAVA_HOME")
    return found


def compiler_for(jdk: Jdk) -> Jdk:
    """A JDK whose javac writes classes that `jdk` can run; a trimmed runtime has none of its own."""
    usable = [
        other for other in [jdk, *installed_jdks()] if other.has_compiler() and other.release <= jdk.release
    ]
    if not usable:
        raise SystemExit(f"{jdk.home} has no javac, and no JDK as old as {jdk.release} is installed")
    return usable[0]


if __name__ == "__main__":
    # Prints one JDK of each release but that of the JDK given.
    others = {jdk.release: jdk.home for jdk in installed_jdks()}
    others.pop(choose_jdk(sys.argv[1]).release, None)
    print(*others.values(), sep="\n")
