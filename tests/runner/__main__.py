"""Runs end-to-end cases and compares what they print with what was recorded.

python3 -m tests.runner                          all of tests/cases on build/syncvm
python3 -m tests.runner locking --only Wake      some cases of one group
python3 -m tests.runner --hotspot --record ...   record NAME.out from HotSpot
"""

import argparse
import os
import re
import shlex
import shutil
import sys
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from tests.runner.case import Case, Target, cases_in
from tests.runner.classes import CASES, LIBRARY, ROOT, compile_folder
from tests.runner.jdk import choose_jdk, compiler_for

HOTSPOT_FLAGS = ["-XX:-PrintWarnings", "-Xint"]
AS_JDK_8 = ["-Xshare:off", "-XX:+UseSerialGC", "-XX:+UseBiasedLocking", "-XX:BiasedLockingStartupDelay=4000"]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        "python3 -m tests.runner", description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("groups", nargs="*", help="folders of cases, or their names in tests/cases")
    parser.add_argument("--vm", default=str(ROOT / "build/syncvm"), help="the VM's command, flags included")
    parser.add_argument("--jdk", default="", help="a release, or a JDK's folder")
    parser.add_argument("--only", default="", help="a regular expression that GROUP/NAME must contain")
    parser.add_argument("--skip", default="$^", help="one that it must not contain")
    parser.add_argument("--repeat", type=int, default=1, help="how often each case must pass")
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)))
    parser.add_argument(
        "--time-factor", type=float, default=1, help="stretches the time limits, for a slow build"
    )
    parser.add_argument(
        "--cache", type=Path, default=ROOT / "build/cases", help="where compiled cases are kept"
    )
    parser.add_argument(
        "--verbose", action="store_true", help="also name the cases that pass, with their times"
    )
    parser.add_argument("--hotspot", action="store_true", help="run on the JDK's java, to check the cases")
    parser.add_argument("--record", action="store_true", help="write NAME.out from this run")
    return parser.parse_args()


def target_of(args: argparse.Namespace) -> Target:
    jdk = choose_jdk(args.jdk)
    if args.hotspot:
        vm = [jdk.tool("java"), *HOTSPOT_FLAGS, *(AS_JDK_8 if jdk.release == 17 else [])]
    else:
        name, *flags = shlex.split(args.vm)
        program = shutil.which(name) or sys.exit(f"{name} is not built: run `make`")
        vm = [os.path.abspath(program), *flags]
    return Target(vm, jdk, compiler_for(jdk), args.hotspot, args.time_factor)


def chosen_cases(args: argparse.Namespace) -> list[Case]:
    folders = [Path(group).resolve() if "/" in group else CASES / group for group in args.groups]
    if missing := [str(folder) for folder in folders if not folder.is_dir()]:
        sys.exit(f"no such folder of cases: {', '.join(missing)}")
    folders = folders or [
        folder for folder in sorted(CASES.iterdir()) if folder.is_dir() and folder != LIBRARY
    ]
    cases = [case for folder in folders for case in cases_in(folder)]
    return [case for case in cases if re.search(args.only, case.name) and not re.search(args.skip, case.name)]


def check(case: Case, target: Target, classes: Path, args: argparse.Namespace) -> tuple[bool, str]:
    """Whether the case passed, and what to say of it."""
    start = time.monotonic()
    for attempt in range(args.repeat):
        outcome = case.run(target, classes)
        if args.record and attempt == 0 and (target.is_hotspot or "hotspot" in case.directives):
            case.record(outcome, target.jdk)
        if fault := case.fault(outcome, target.jdk):
            errors = f"\nstandard error ends:\n{outcome.stderr[-1500:]}" if outcome.stderr else ""
            return False, f"FAIL {case.name}: {fault}{errors}"
    return True, f"ok   {case.name} ({time.monotonic() - start:.1f} s)"


def main() -> int:
    args = parse_arguments()
    target = target_of(args)
    cases = []
    for case in chosen_cases(args):
        if reason := case.reason_to_skip(target):
            print(f"skip {case.name}: {reason}")
        else:
            cases.append(case)

    passed = 0
    pool = ThreadPoolExecutor(args.jobs)
    try:
        folders = list({case.path.parent for case in cases})
        compiled = pool.map(lambda folder: compile_folder(folder, target.compiler, args.cache), folders)
        classes = dict(zip(folders, compiled, strict=True))
        for done in as_completed(
            [pool.submit(check, case, target, classes[case.path.parent], args) for case in cases]
        ):
            ok, report = done.result()
            passed += ok
            if args.verbose or not ok:
                print(report, flush=True)
    finally:
        pool.shutdown(cancel_futures=True)
    print(f"{passed} passed, {len(cases) - passed} failed")
    return 0 if cases and passed == len(cases) else 1


if __name__ == "__main__":
    sys.exit(main())
