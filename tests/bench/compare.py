"""Times syncvm beside the JDK's own interpreters. A ratio above 1 means that syncvm is faster.

Each row holds syncvm's median against the faster of `java -Xint` and, where it is installed, `java -zero`;
start-up is held against plain `java` too. Lock rows are nanoseconds an operation, the others milliseconds.
"""

import argparse
import re
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from tests.runner.case import plain_environment
from tests.runner.jdk import Jdk, choose_jdk


@dataclass(frozen=True)
class Row:
    label: str
    arguments: str


BIASED = "-XX:+UseBiasedLocking -XX:BiasedLockingStartupDelay=0"
UNBIASED = "-XX:-UseBiasedLocking"
GENERAL = [
    "calls",
    "sieve",
    "matrix",
    "dispatch",
    "trees",
    "collections",
    "text",
    "streams",
    "exceptions",
    "concurrent",
]
SUITES = {
    "general": [Row(name, f"General {name}") for name in GENERAL],
    "locks": [
        *(
            Row(f"biased {name}", f"{BIASED} Locks {name}")
            for name in ("block", "method", "nested", "string-buffer")
        ),
        *(Row(f"thin {name}", f"{UNBIASED} Locks {name}") for name in ("block", "method", "nested")),
        *(
            Row(name, f"{UNBIASED} Locks {name}")
            for name in ("inflated", "contended-2", "contended-16", "ping-pong")
        ),
    ],
    "startup": [Row("lambda and thread", "Startup")],
}
EXTRA_STARTUP_RUNS = 7  # One start is short, and so noisy.


@dataclass(frozen=True)
class Bench:
    jdk: Jdk
    classes: str
    vms: dict[str, list[str]]
    runs: int

    def measure(self, vm: list[str], row: Row) -> tuple[float, str]:
        """The figure and the checksum. A workload prints both; for start-up the figure is the wall time."""
        command = [*vm, "-cp", self.classes, *row.arguments.split()]
        start = time.perf_counter()
        printed = subprocess.check_output(command, text=True, env=plain_environment(self.jdk))
        if row.arguments == "Startup":
            return 1000 * (time.perf_counter() - start), printed
        figure, checksum = printed.split()
        return float(figure), checksum

    def medians(self, row: Row) -> dict[str, float]:
        """The VMs take turns, so that a busy spell on the machine falls on all of them."""
        results: dict[str, list[tuple[float, str]]] = {name: [] for name in self.vms}
        for _ in range(self.runs):
            for name, vm in self.vms.items():
                results[name].append(self.measure(vm, row))
        if len({checksum for runs in results.values() for _, checksum in runs}) != 1:
            sys.exit(f"{row.label}: the VMs disagree on the result")
        return {name: statistics.median(figure for figure, _ in runs) for name, runs in results.items()}


def print_cells(cells: list[str]) -> None:
    print(f"| {cells[0]:<22} | " + " | ".join(f"{cell:>9}" for cell in cells[1:]) + " |", flush=True)


def run_suite(suite: str, rows: list[Row], bench: Bench) -> None:
    rivals = [name for name in bench.vms if name in ("-Xint", "-zero") or (name, suite) == ("JIT", "startup")]
    print_cells([suite, *bench.vms, "ratio"])
    print_cells(["---"] + ["---:"] * (len(bench.vms) + 1))
    ratios = []
    for row in rows:
        medians = bench.medians(row)
        ratios.append(min(medians[name] for name in rivals) / medians["syncvm"])
        print_cells([row.label, *(f"{figure:.1f}" for figure in medians.values()), f"{ratios[-1]:.2f}"])
    print(f"\n{suite}: geometric mean {statistics.geometric_mean(ratios):.2f}, lowest {min(ratios):.2f}\n")


def main() -> None:
    parser = argparse.ArgumentParser("python3 -m tests.bench.compare", description=__doc__)
    parser.add_argument("suites", nargs="*", metavar="|".join(SUITES), default=list(SUITES))
    parser.add_argument("--vm", default="build/syncvm", help="the VM's command, flags included")
    parser.add_argument("--also", help="another build of syncvm to show, such as one with DISPATCH=switch")
    parser.add_argument("--only", default="", help="a regular expression on the rows' labels")
    parser.add_argument("--runs", type=int, default=3)
    args = parser.parse_args()
    if unknown := set(args.suites) - set(SUITES):
        parser.error(f"no such suite: {', '.join(unknown)}")

    jdk = choose_jdk("17")  # the last with biased locking
    java = [jdk.tool("java"), "-XX:-PrintWarnings"]
    vms = {"syncvm": shlex.split(args.vm)} | ({"also": shlex.split(args.also)} if args.also else {})
    vms["-Xint"] = [*java, "-Xint"]
    if (jdk.home / "lib/zero").exists():
        vms["-zero"] = [*java, "-zero"]
    vms["JIT"] = java
    with tempfile.TemporaryDirectory() as classes:
        subprocess.check_call([jdk.tool("javac"), "-d", classes, *Path(__file__).parent.glob("*.java")])
        for suite in args.suites:
            runs = args.runs * (EXTRA_STARTUP_RUNS if suite == "startup" else 1)
            if rows := [row for row in SUITES[suite] if re.search(args.only, row.label)]:
                run_suite(suite, rows, Bench(jdk, classes, vms, runs))


if __name__ == "__main__":
    main()
