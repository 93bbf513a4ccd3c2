"""The deadlock report, and thread dumps."""

import re
import signal

from tests.tracing.support import NO_DELAY, TracingTest

EXIT = "-XX:+ExitOnDeadlock"


class DeadlocksTest(TracingTest):
    def assert_reported(self, kind: str, *texts: str) -> None:
        report = self.run_vm(EXIT, "Deadlocks", kind, status=3).stderr
        for text in "syncvm: deadlock", *texts:
            self.assertIn(text, report)

    def test_two_monitors_and_a_joiner(self) -> None:
        self.assert_reported(
            "monitors",
            '"alice" waits to lock Deadlocks.right (a java.lang.Object), held by "bob"',
            "\n      at Deadlocks.enter(Deadlocks.java:37)\n",
            '"bob" waits to lock Deadlocks.left (a java.lang.Object), held by "alice"',
            '"main" waits for the end of "bob"',
        )

    def test_a_reentrant_lock_after_main_has_returned(self) -> None:
        self.assert_reported(
            "lock", '"alice" is parked on Deadlocks.lock.sync', '"bob" waits to lock Deadlocks.left'
        )

    def test_a_join_in_the_cycle(self) -> None:
        self.assert_reported("join", '"main" waits for the end of "alice"', 'held by "main"')

    def test_class_initializers(self) -> None:
        self.assert_reported(
            "initializers", '"alice" waits for the initializer of Deadlocks$Hen, run by "main"'
        )

    def test_no_alarm_while_there_is_a_way_out(self) -> None:
        for kind in "timed", "rescued":
            self.assertEqual(self.run_vm(EXIT, "Deadlocks", kind).stderr, "")

    def test_the_run_goes_on_and_a_dump_shows_the_queues(self) -> None:
        process = self.start_vm("Deadlocks", "lock")
        self.read_until(process, "ExitOnDeadlock")
        process.send_signal(signal.SIGQUIT)
        dump = self.read_until(process, "Found 1 deadlock.")
        self.assertRegex(
            dump, r'Deadlocks.left: fat, mark 0x\w{16}, held by "alice", recursions 0.*; cxq=\[bob\]'
        )
        self.assertRegex(dump, r'"alice":\n  waiting for ownable synchronizer .*\n  which is held by "bob"')

    def test_a_dumps_tid_is_the_thread_in_a_biased_mark(self) -> None:
        process = self.start_vm(NO_DELAY, "Endings", "sleep")
        self.read_until(process, "ready")
        for _ in range(2):  # The first dump leaves the bias alone.
            process.send_signal(signal.SIGQUIT)
            dump = self.read_until(process, "Endings.lock")
            (tid,) = re.findall(r'"main" #\d+ .* tid=(\w+)', dump)
            (mark,) = re.findall(r"Endings.lock: biased, mark (\w+)", dump)
            self.assertEqual(int(mark, 16) & ~0x3FF, int(tid, 16))
