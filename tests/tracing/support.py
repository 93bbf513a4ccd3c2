"""Running the programs of programs/ on the VM that $VM names."""

import os
import subprocess
import tempfile
import threading
import unittest
from collections.abc import Callable
from pathlib import Path

from tests.runner.classes import ROOT, compile_folder
from tests.runner.jdk import choose_jdk
from tests.tracing import replay

VM = Path(os.environ.get("VM", ROOT / "build/syncvm")).resolve()
PROGRAMS = Path(__file__).resolve().parent / "programs"
TIME_LIMIT_S = 120
NO_DELAY = "-XX:BiasedLockingStartupDelay=0"
# However slowly the machine runs, nothing becomes biasable half-way.
NO_BIAS = "-XX:-UseBiasedLocking"


def command(*arguments: str, folder: Path = PROGRAMS) -> list[str]:
    return [str(VM), "-cp", str(compile_folder(folder, choose_jdk(), ROOT / "build/cases")), *arguments]


class TracingTest(unittest.TestCase):
    """Each test has an empty current folder for the VM."""

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def run_vm(
        self,
        *arguments: str,
        status: int = 0,
        folder: Path = PROGRAMS,
        prepare: Callable[[], None] | None = None,
    ) -> subprocess.CompletedProcess[str]:
        done = subprocess.run(
            command(*arguments, folder=folder),
            cwd=self.folder,
            capture_output=True,
            encoding="utf-8",
            errors="surrogateescape",
            timeout=TIME_LIMIT_S,
            preexec_fn=prepare,
            check=False,
        )
        self.assertEqual(done.returncode, status, done.stderr[-2000:])
        return done

    def start_vm(self, *arguments: str) -> subprocess.Popen[str]:
        """Standard error joins standard output. It heeds signals that a shell has set to be ignored."""
        process = subprocess.Popen(
            ["env", "--default-signal", *command(*arguments)],
            cwd=self.folder,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        watchdog = threading.Timer(TIME_LIMIT_S, process.kill)
        watchdog.start()
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        self.addCleanup(watchdog.cancel)
        return process

    def read_until(self, process: subprocess.Popen[str], text: str) -> str:
        assert process.stdout
        output = ""
        while text not in output:
            line = process.stdout.readline()
            self.assertTrue(line, f"no {text!r} in {output}")
            output += line
        return output

    def steps(self, *arguments: str) -> list[replay.Record]:
        self.run_vm("-XX:LockTraceFile=t.jsonl", *arguments)
        return list(replay.read(self.folder / "t.jsonl"))
