"""Explores each program, checks the verdict that its first line gives, and replays each failure.

With --bench it measures schedules a second instead.
"""

import argparse
import os
import re
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from tests.runner.jdk import Jdk, choose_jdk, compiler_for

PROGRAMS = sorted((Path(__file__).parent / "programs").glob("*.java"))
FAILURE_FOUND = 3


@dataclass(frozen=True)
class Explorer:
    vm: Path
    jdk: Jdk
    classes: Path

    def run(self, program: Path, *flags: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            [self.vm, *flags, "-cp", ".", program.stem],
            cwd=self.classes,
            env={**os.environ, "JAVA_HOME": str(self.jdk.home)},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=600,
            check=False,
        )


def wanted_verdict(program: Path) -> str:
    return program.read_text().splitlines()[0].removeprefix("// verdict: ")


def last_line(done: subprocess.CompletedProcess[str]) -> str:
    return done.stderr.splitlines()[-1] if done.stderr else ""


def fault(explorer: Explorer, program: Path, passing_runs: int) -> str | None:
    wanted = wanted_verdict(program)
    if wanted == "correct":
        done = explorer.run(program, "-XX:+ExploreSchedules", f"-XX:ExploreRuns={passing_runs}")
        is_clean = done.stderr.startswith("verdict: no failure") and done.returncode == 0
        return None if is_clean else done.stderr

    found = explorer.run(program, "-XX:+ExploreSchedules")
    if found.returncode != FAILURE_FOUND or not last_line(found).startswith(f"verdict: {wanted}"):
        return found.stderr
    flags = [f"-XX:ReplaySchedule={program.stem}.schedule", "-XX:+TraceLocking"]
    first, second = explorer.run(program, *flags), explorer.run(program, *flags)
    if (first.returncode, last_line(first), first.stdout) != (FAILURE_FOUND, last_line(found), found.stdout):
        return f"the replay ends otherwise:\n{first.stderr[-2000:]}"
    return None if (first.stdout, first.stderr) == (second.stdout, second.stderr) else "two replays differ"


def test(explorer: Explorer, passing_runs: int) -> int:
    failed = 0
    for program in PROGRAMS:
        if (problem := fault(explorer, program, passing_runs)) is not None:
            print(f"FAIL {program.stem}: {problem}", flush=True)
            failed += 1
    print(f"schedules: {len(PROGRAMS) - failed} passed, {failed} failed")
    return int(failed > 0)


def bench(explorer: Explorer) -> int:
    """A search ends at its first failure, so only the correct programs run long enough to be timed."""
    rates = []
    for program in (each for each in PROGRAMS if wanted_verdict(each) == "correct"):
        line = last_line(explorer.run(program, "-XX:+ExploreSchedules", "-XX:ExploreRuns=2000"))
        figures = re.search(r"(\d+) schedules ran.* in ([\d.]+) s", line)
        if not figures:
            raise SystemExit(f"{program.stem}: {line}")
        rates.append(int(figures[1]) / float(figures[2]))
        print(f"  {program.stem:24} {rates[-1]:6.0f} schedules a second", flush=True)
    print(f"median: {statistics.median(rates):.0f} schedules a second")
    return 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--vm", type=Path, default=Path("build/syncvm"))
    parser.add_argument("--jdk", default="")
    parser.add_argument("--passing-runs", type=int, default=200, help="schedules for each correct program")
    parser.add_argument("--bench", action="store_true")
    options = parser.parse_args()
    jdk = choose_jdk(options.jdk)
    with tempfile.TemporaryDirectory() as classes:
        subprocess.run([compiler_for(jdk).tool("javac"), "-g", "-d", classes, *PROGRAMS], check=True)
        explorer = Explorer(options.vm.resolve(), jdk, Path(classes))
        return bench(explorer) if options.bench else test(explorer, options.passing_runs)


if __name__ == "__main__":
    sys.exit(main())
