"""Trace files: their contents, and that they are whole however the run ends."""

import gzip
import json
import re
import resource
import signal
import time
from pathlib import Path

from tests.tracing.replay import replay
from tests.tracing.support import NO_BIAS, NO_DELAY, TIME_LIMIT_S, TracingTest

FORMATS = ("txt", "jsonl", "jsonl.gz", "json", "html")


def parse(path: Path) -> tuple[int, str]:
    """Fails unless the file is whole. Returns its number of steps, and its last record as text."""
    text = (gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()).decode()
    assert text.endswith("\n")
    if path.suffix == ".txt":
        return len(re.findall(r"^ +\d", text, re.MULTILINE)), text.splitlines()[-1]
    if path.suffix == ".json":
        records = json.loads(text)["traceEvents"]
        return sum(record.get("cat") == "step" for record in records), str(records[-1])
    if path.suffix == ".html":
        data, rest = text.split('type="application/json">')[1].split("</script>")
        assert rest.split() == ["</body>", "</html>"]
        records = json.loads(data)
        return sum(record[0] == "step" for record in records), str(records[-2])
    records = [json.loads(line) for line in text.splitlines()]
    return sum("seq" in record for record in records), str(records[-1])


class FilesTest(TracingTest):
    def test_steps_carry_the_monitor_and_the_place(self) -> None:
        steps = self.steps(NO_DELAY, "Handover")
        queued = [step for step in steps if step["event"] == "enqueue"][1]
        monitor = {"owner": "A", "recursions": 0, "cxq": ["C", "B"], "entry_list": [], "wait_set": []}
        self.assertEqual(queued["monitor"], queued["monitor"] | monitor)
        place = {"thread": "C", "class": "java.lang.Object", "method": "Handover.visit", "bci": 5, "line": 14}
        self.assertEqual(queued, queued | place)
        self.assertEqual(steps[0]["mark_before"], "0x0000000000000005")

    def test_era_25_shows_its_lock_stack_and_one_list(self) -> None:
        steps = self.steps("-XX:LockingEra=25", "Handover")
        self.assertEqual(steps[1]["lock_stack"], ["Handover.lock"] * 2)
        queued = [step["monitor"] for step in steps if step["event"] == "enqueue"][1]
        self.assertEqual((queued["cxq"], queued["entry_list"]), ([], ["B", "C"]))

    def test_perfetto_slices_balance(self) -> None:
        self.run_vm("-XX:LockTraceFile=t.json", "Handover")
        events = json.loads((self.folder / "t.json").read_text())["traceEvents"]
        phases = [event["ph"] for event in events]
        self.assertEqual((phases.count("B"), phases.count("b"), phases.count("e")), (phases.count("E"), 6, 6))
        self.assertIn("blocked on Handover.lock", {event.get("name") for event in events})
        self.assertEqual({event["args"]["name"] for event in events[1:] if event["ph"] == "M"}, set("ABCW"))

    def test_names_stay_text(self) -> None:
        name = "</script><!--<img src=x onerror='window.hacked=1'>\"\\线程😀\033[2J\n\0\u202e\ufffd"
        self.assertEqual(self.steps("Hostile")[0]["thread"], name)
        for extension in FORMATS:
            self.run_vm(f"-XX:LockTraceFile=t.{extension}", NO_BIAS, "Hostile")
            self.assertEqual(parse(self.folder / f"t.{extension}")[0], 2)

    def test_whole_after_the_program_ends_itself(self) -> None:
        for extension in FORMATS:
            for ending, status, steps in ("exit", 7, 3), ("halt", 8, 3), ("throw", 1, 4):
                with self.subTest((extension, ending)):
                    self.run_vm(f"-XX:LockTraceFile=t.{extension}", NO_BIAS, "Endings", ending, status=status)
                    self.assertEqual(parse(self.folder / f"t.{extension}")[0], steps)

    def test_whole_after_control_c(self) -> None:
        for extension in FORMATS:
            process = self.start_vm(f"-XX:LockTraceFile=t.{extension}", NO_BIAS, "Endings", "sleep")
            self.read_until(process, "ready")
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(), 130)
            self.assertEqual(parse(self.folder / f"t.{extension}")[0], 3)

    def test_written_while_the_program_is_idle(self) -> None:
        process = self.start_vm("-XX:LockTraceFile=t.jsonl", "Endings", "sleep")
        self.read_until(process, "ready")
        deadline = time.monotonic() + TIME_LIMIT_S
        while (self.folder / "t.jsonl").read_text().count("\n") < 1 + 3:
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.05)

    def test_whole_when_a_deadlocked_run_is_killed(self) -> None:
        process = self.start_vm("-XX:LockTraceFile=t.html", "Deadlocks", "join")
        self.read_until(process, "ExitOnDeadlock")
        process.kill()
        process.wait()
        self.assertGreater(parse(self.folder / "t.html")[0], 3)

    def test_the_limit_leaves_a_marker(self) -> None:
        for extension in FORMATS:
            with self.subTest(extension):
                path = self.folder / f"t.{extension}"
                done = self.run_vm(
                    f"-XX:LockTraceFile={path}", "-XX:LockTraceLimit=200k", "Loop", "50000", "fresh"
                )
                self.assertEqual((done.stdout, len(done.stderr.splitlines())), ("50000\n", 1))
                self.assertTrue(190 * 1024 < path.stat().st_size <= 200 * 1024)
                self.assertIn("limit of 204800 bytes", parse(path)[1])

    def test_a_disk_that_fills_up(self) -> None:
        for extension in FORMATS:
            with self.subTest(extension):
                path = self.folder / f"t.{extension}"
                done = self.run_vm(
                    *[f"-XX:LockTraceFile={path}", "Loop", "50000", "fresh"],
                    prepare=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500_000, 500_000)),
                )
                self.assertEqual(done.stdout, "50000\n")
                self.assertRegex(
                    done.stderr, r"\Asyncvm: cannot write the lock trace to .*: File too large.*\n\Z"
                )
                steps, last = parse(path)
                self.assertGreater(steps, 0)
                self.assertIn("the trace ends here", last)

    def test_a_disk_that_is_full_from_the_start(self) -> None:
        (self.folder / "t.jsonl").symlink_to("/dev/full")
        done = self.run_vm("-XX:LockTraceFile=t.jsonl", "Loop", "10")
        self.assertRegex(
            done.stderr, r"\Asyncvm: cannot write the lock trace to t.jsonl: No space left.*\n\Z"
        )

    def test_bad_paths(self) -> None:
        for path, cause in ("missing/t.txt", "No such file or directory"), ("t.csv", "must end in .txt"):
            done = self.run_vm(f"-XX:LockTraceFile={path}", "Loop", "1", status=1)
            self.assertEqual((done.stdout, len(done.stderr.splitlines())), ("", 1))
            self.assertIn(cause, done.stderr)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_names_follow_objects_through_collections(self) -> None:
        steps = self.steps("-Xmn1m", "Loop", "40000", "fresh")
        self.assertEqual((replay(steps), len({step["object"] for step in steps})), (80_000, 40_000))
