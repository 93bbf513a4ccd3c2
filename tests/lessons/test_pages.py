"""Runs the transcripts of the README and of docs/, and checks what they quote. transcript.py has the rules.

A page's commands run in order in a folder of their own, which has build/syncvm, build/samples and samples.
"""

import os
import re
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tests.lessons.transcript import SHOW_STATUS, commands_in, disagreement
from tests.runner.case import plain_environment, run_program
from tests.runner.jdk import choose_jdk

ROOT = Path(__file__).resolve().parents[2]
LESSONS = ROOT / "docs" / "lessons"
TIME_LIMIT_SECONDS = 120

# From JDK 24 on the library warns of samples/Mark.java, as the lessons' index tells the reader.
UNSAFE_WARNING = re.compile(r"WARNING: .*(sun\.misc\.Unsafe|maintainers of class Mark)")


def furnish(folder: Path) -> None:
    vm = Path(os.environ["VM"])
    (folder / "build").mkdir()
    (folder / "build" / "syncvm").symlink_to(vm)
    (folder / "build" / "samples").symlink_to(vm.parent / "samples")
    (folder / "samples").symlink_to(ROOT / "samples")


def faults_of(page: Path) -> list[str]:
    commands = commands_in(page.read_text(encoding="utf-8"))
    env = plain_environment(choose_jdk(os.environ["JAVA_HOME"]))
    faults = []
    status: int | None = 0
    with tempfile.TemporaryDirectory(prefix="syncvm-page-") as folder:
        furnish(Path(folder))
        for command, following in zip(commands, [*commands[1:], None], strict=False):
            script = f"exec 2>&1; (exit {status or 0}); {command.text}"
            outcome = run_program(["bash", "-c", script], Path(folder), env, "", TIME_LIMIT_SECONDS)
            status = outcome.status
            printed = [line for line in outcome.stdout.splitlines() if not UNSAFE_WARNING.match(line)]
            fault = disagreement(command.quoted, printed)
            if status is None:
                fault = "timed out"
            elif status != 0 and not (following and following.text == SHOW_STATUS):
                fault = f"exit status {status}"
            if fault:
                faults.append(f"{page}:{command.line_number}: {fault}\n$ {command.text}\n{outcome.stdout}")
    return faults


class PagesTest(unittest.TestCase):
    def test_commands_print_what_is_quoted(self) -> None:
        pages = [Path(name) for name in os.environ.get("PAGES", "").split()]
        pages = pages or sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])
        with ThreadPoolExecutor(max_workers=4) as pool:
            faults = [fault for found in pool.map(faults_of, pages) for fault in found]
        if faults:
            self.fail("\n" + "\n".join(faults))

    def test_each_lesson_has_a_command_and_is_in_the_index(self) -> None:
        index = LESSONS / "README.md"
        for page in set(LESSONS.glob("*.md")) - {index}:
            with self.subTest(page.name):
                self.assertIn(f"({page.name})", index.read_text(encoding="utf-8"))
                self.assertTrue(commands_in(page.read_text(encoding="utf-8")))
