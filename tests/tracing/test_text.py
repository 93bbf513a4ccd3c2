"""What goes to the terminal: steps, names, the filter, bytecodes and statistics."""

import os
import pty
import re
import subprocess
from contextlib import suppress

from tests.tracing.support import NO_BIAS, NO_DELAY, TIME_LIMIT_S, TracingTest, command

TRACE = "-XX:+TraceLocking"


class TextTest(TracingTest):
    def test_a_lock_goes_through_every_state(self) -> None:
        text = self.run_vm(TRACE, NO_DELAY, "Handover").stderr
        changes = re.findall(r" (\w+) +([\w-]+) +Handover.lock +(\w+ -> \w+)", text)
        expected = [
            ("A", "enter", "biasable -> biased"),
            ("B", "revoke", "biased -> thin"),
            ("B", "inflate", "thin -> fat"),
        ]
        self.assertEqual(changes[:3], expected)
        self.assertEqual(changes[-1][1:], ("deflate", "fat -> unlocked"))
        self.assertRegex(
            text, r"C +enqueue +Handover.lock +fat +Handover.java:14 bci 5 +A holds it.*cxq=\[C, B\]"
        )
        self.assertRegex(text, r"W +wait +Handover.lock +fat +Handover.java:22 .*WaitSet=\[W\]")
        self.assertNotIn("\033", text)

    def test_steps_keep_their_place_among_the_programs_output(self) -> None:
        output = self.read_until(self.start_vm(TRACE, NO_BIAS, "Loop", "1000000"), "\n1000000\n")
        lines = output.splitlines()
        self.assertEqual([line.split()[2] for line in lines[:6]], ["enter", "exit"] * 3)
        self.assertEqual(len({line.index("Loop.java") for line in lines[:6]}), 1)
        repeats = sum(map(int, re.findall(r"the last 2 steps repeat (\d+) more", output)))
        self.assertEqual(2 * repeats + output.count("Loop.lock"), 2_000_000)
        self.assertGreater(repeats, 999_000)

    def on_terminal(self, **environment: str) -> bytes:
        master, slave = pty.openpty()
        arguments = command(TRACE, "Loop", "1")
        subprocess.run(
            arguments,
            stdout=slave,
            stderr=slave,
            env=os.environ | environment,
            timeout=TIME_LIMIT_S,
            check=True,
        )
        os.close(slave)
        output = b""
        with open(master, "rb", buffering=0) as terminal, suppress(OSError):
            while block := terminal.read(4096):
                output += block
        return output

    def test_colour_only_on_a_terminal_that_wants_it(self) -> None:
        self.assertIn(b"\033[33mthin\033[0m", self.on_terminal(TERM="xterm", NO_COLOR=""))
        self.assertRegex(self.on_terminal(TERM="xterm", NO_COLOR="1"), b"^[^\033]*unlocked -> thin[^\033]*$")

    def test_a_thread_name_cannot_command_the_terminal(self) -> None:
        text = self.run_vm(TRACE, NO_BIAS, "Hostile").stderr
        self.assertEqual(len(text.splitlines()), 2)
        self.assertIn("线程😀\\x1b[2J\\n\\x00\\u202e\ufffd", text)

    def names(self, *flags: str) -> list[str]:
        return list(dict.fromkeys(step["object"] for step in self.steps(*flags, "Names")))

    def test_the_programs_own_locks_by_name(self) -> None:
        expected = [
            *[
                "Names.class",
                "Names.changing",
                "Names.changing#2",
                "Names.forks[1]",
                "Locks.SHARED",
                "Names.guard",
            ],
            *[
                "Account#1",
                "Account#2",
                "int[]#1",
                "Vector#1",
                "StringBuffer#1",
                "SynchronizedRandomAccessList#1",
            ],
            "Object#1",
        ]
        self.assertEqual(self.names(), expected)
        self.assertEqual(self.names("-XX:LockingEra=17", "-XX:+UseBiasedLocking"), expected)

    def test_filters(self) -> None:
        self.assertEqual(
            self.names("-XX:LockTraceFilter=Account,java.util.Vec*")[-3:],
            ["Account#1", "Account#2", "Vector#1"],
        )
        steps = self.steps("-XX:LockTraceFilter=all,thread:work*", "Names")
        self.assertEqual({step["thread"] for step in steps}, {"worker"})
        self.assertIn("java.lang.Exception", {step["class"] for step in steps})
        done = self.run_vm(TRACE, "-XX:LockTraceFilter=all,thraed:main", "Names", status=1)
        self.assertIn("cannot use the term 'thraed:main'", done.stderr)

    def test_bytecodes(self) -> None:
        text = self.run_vm("-XX:+TraceBytecodes", NO_BIAS, "Loop", "1").stderr
        self.assertRegex(text, r'parseInt.* stack=\["1"\]\n')
        self.assertRegex(text, r": monitorenter +stack=\[Loop.lock\]")
        self.assertRegex(text, r": monitorexit +stack=\[Loop.lock\]  records=\[Loop.lock \(header 0x1\)\]\n")
        lines = self.run_vm(
            "-XX:+TraceBytecodes", "-XX:TraceBytecodesFilter=Loop.add", "Loop", "1"
        ).stderr.splitlines()
        self.assertEqual(lines[0], "[main] synchronized int Loop.add(int, long)")
        stacks = [
            re.findall(r": (\w+) +stack=\[(.*?)\]  records=\[Loop.class", line)[0] for line in lines[1:]
        ]
        self.assertEqual(
            stacks,
            [("iload_0", ""), ("lload_1", "1"), ("l2i", "1, 41L"), ("iadd", "1, 41"), ("ireturn", "42")],
        )

    def test_statistics(self) -> None:
        table = self.run_vm("-XX:+PrintLockStatistics", NO_BIAS, "Handover").stderr.splitlines()
        self.assertEqual(len(table), 3)
        self.assertEqual(table[2].split()[:8], ["Handover.lock", "6", "0", "2", "4", "2", "0", "1"])

    def test_statistics_count_waits_that_never_end(self) -> None:
        flags = ["-XX:+PrintLockStatistics", "-XX:+ExitOnDeadlock"]
        row = self.run_vm(*flags, "Deadlocks", "join", status=3).stderr.splitlines()[-1].split()
        held_ms, blocked_ms, worst_site = row[8:11]
        self.assertEqual((row[0], worst_site), ("Deadlocks.left", "Deadlocks.java:37"))
        self.assertGreater(min(float(held_ms), float(blocked_ms)), 0)

    def test_statistics_of_a_bias(self) -> None:
        row = self.run_vm("-XX:+PrintLockStatistics", NO_DELAY, "Handover").stderr.splitlines()[2].split()
        self.assertEqual((row[2], row[6]), ("2", "1"))

    def test_statistics_count_locks_that_have_died(self) -> None:
        rows = self.run_vm(
            "-XX:+PrintLockStatistics", "-Xmn1m", "Loop", "200000", "fresh"
        ).stderr.splitlines()
        self.assertEqual(len(rows), 2 + 50 + 1)
        self.assertEqual(rows[-1].split()[:3], ["(199950", "more)", "199950"])
