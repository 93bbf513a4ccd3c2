"""One case: a program, its directives, and the output it must give. tests/cases/README.md has the format."""

import contextlib
import difflib
import os
import re
import shlex
import shutil
import signal
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from tests.runner.jdk import SUPPORTED_RELEASES, Jdk

DIRECTIVE = re.compile(
    r"^(?://|#|;) (flags|hotspot-flags|hotspot|args|stdin|exit|timeout|since|until|needs): (.*)$"
)
OPTION_VARIABLES = ("CLASSPATH", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")


@dataclass(frozen=True)
class Target:
    """What the cases run on."""

    vm: list[str]
    jdk: Jdk
    compiler: Jdk
    is_hotspot: bool = False
    time_factor: float = 1


@dataclass(frozen=True)
class Outcome:
    status: int | None  # None after a time-out
    stdout: str
    stderr: str


def run_program(command: list[str], folder: Path, env: dict[str, str], typed: str, seconds: float) -> Outcome:
    """Runs it in a process group of its own, none of which is left running afterwards."""
    pipe = subprocess.PIPE
    with subprocess.Popen(
        command, cwd=folder, env=env, start_new_session=True, stdin=pipe, stdout=pipe, stderr=pipe
    ) as child:
        status = None
        try:
            stdout, stderr = child.communicate(typed.encode(), timeout=seconds)
            status = child.returncode
        except subprocess.TimeoutExpired as late:
            stdout, stderr = late.stdout or b"", late.stderr or b""
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(child.pid, signal.SIGKILL)
    return Outcome(status, stdout.decode(errors="replace"), stderr.decode(errors="replace"))


def plain_environment(jdk: Jdk) -> dict[str, str]:
    """This process's environment, without what would make output differ from one user to the next."""
    kept = {name: value for name, value in os.environ.items() if name not in OPTION_VARIABLES}
    return kept | {"LC_ALL": "C.UTF-8", "TZ": "UTC", "JAVA_HOME": str(jdk.home)}


def difference(expected: str, got: str) -> str:
    lines = difflib.unified_diff(expected.splitlines(), got.splitlines(), "expected", "got", n=1, lineterm="")
    return "\n".join(list(lines)[:30]) or "only in how its lines end"


class Case:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.name = f"{path.parent.name}/{path.stem}"
        head = path.read_text(encoding="utf-8").splitlines()[:15]
        self.directives = {found[1]: found[2] for line in head if (found := DIRECTIVE.match(line))}

    def words(self, directive: str) -> list[str]:
        return shlex.split(self.directives.get(directive, ""))

    def suits(self, jdk: Jdk) -> bool:
        since, until = self.directives.get("since", 0), self.directives.get("until", jdk.release)
        return int(since) <= jdk.release <= int(until)

    def reason_to_skip(self, target: Target) -> str | None:
        if unsuited := [jdk for jdk in (target.jdk, target.compiler) if not self.suits(jdk)]:
            return f"not for JDK {unsuited[0].release}"
        if target.is_hotspot and "hotspot" in self.directives:
            return self.directives["hotspot"]
        missing = [need for need in self.words("needs") if not shutil.which(need) and not Path(need).exists()]
        return f"needs {', '.join(missing)}" if missing else None

    def answer_file(self, extension: str, jdk: Jdk) -> Path:
        """NAME.21.out holds for JDK 21 and later, until a newer file takes over."""
        releases = [release for release in reversed(SUPPORTED_RELEASES) if release <= jdk.release]
        files = (self.path.with_suffix(f".{release}{extension}") for release in releases)
        return next((file for file in files if file.exists()), self.path.with_suffix(extension))

    def run(self, target: Target, classes: Path) -> Outcome:
        vm = target.vm + (self.words("hotspot-flags") if target.is_hotspot else [])
        env = plain_environment(target.jdk)
        with tempfile.TemporaryDirectory(prefix="syncvm-case-") as scratch:
            folder = Path(scratch, "work")
            folder.mkdir()
            if self.path.suffix == ".sh":
                wrapper = Path(scratch, "vm")
                wrapper.write_text(f'#!/bin/sh\nexec {shlex.join(vm)} "$@"\n')
                wrapper.chmod(0o755)
                env |= {"VM": str(wrapper), "JDK": str(target.compiler.home), "CLASSES": str(classes)}
                command = ["bash", str(self.path)]
            else:
                command = [
                    *vm,
                    *self.words("flags"),
                    "-cp",
                    str(classes),
                    self.path.stem,
                    *self.words("args"),
                ]
            typed = self.directives.get("stdin", "").replace("\\n", "\n")
            seconds = float(self.directives.get("timeout", 30)) * target.time_factor
            return run_program(command, folder, env, typed, seconds)

    def fault(self, outcome: Outcome, jdk: Jdk) -> str | None:
        """What is wrong with the outcome, or None."""
        status = int(self.directives.get("exit", 0))
        answer, errors = self.answer_file(".out", jdk), self.answer_file(".err", jdk)
        if outcome.status is None:
            return "timed out"
        if outcome.status != status:
            return f"exit status {outcome.status}, expected {status}"
        if not answer.exists():
            return f"{answer.name} is missing"
        if outcome.stdout != (expected := answer.read_bytes().decode(errors="replace")):
            return f"output differs\n{difference(expected, outcome.stdout)}"
        position = 0
        for line in errors.read_text(encoding="utf-8").splitlines() if errors.exists() else []:
            position = outcome.stderr.find(line, position)
            if position < 0:
                return f"standard error lacks: {line}"
            position += len(line)
        return None

    def record(self, outcome: Outcome, jdk: Jdk) -> None:
        """Makes this the expected output. A later JDK gets a file of its own only where it differs."""
        answer, printed = self.answer_file(".out", jdk), outcome.stdout.encode()
        if answer.exists() and answer.read_bytes() != printed and jdk.release != SUPPORTED_RELEASES[0]:
            answer = self.path.with_suffix(f".{jdk.release}.out")
        answer.write_bytes(printed)


def cases_in(folder: Path) -> list[Case]:
    return [Case(path) for path in sorted(folder.iterdir()) if path.suffix in (".java", ".j", ".sh")]
