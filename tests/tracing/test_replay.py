"""Traces are true: every object's states chain, and no lock has two owners."""

import os
from pathlib import Path

from tests.runner.case import Case
from tests.runner.classes import CASES
from tests.tracing.replay import BrokenTraceError, read, replay
from tests.tracing.support import NO_DELAY, TracingTest

SAMPLE = Path(__file__).parent / "version1.jsonl"
EVERYTHING = "-XX:LockTraceFilter=all"


class ReplayTest(TracingTest):
    def test_the_sample_of_version_1_replays_and_has_todays_fields(self) -> None:
        sample = list(read(SAMPLE))
        self.assertEqual(replay(sample), len(sample))
        today = self.steps(NO_DELAY, "Handover")
        self.assertLessEqual(
            {key for step in sample for key in step}, {key for step in today for key in step}
        )
        self.assertEqual((sample[0]["event"], sample[0]["reason"]), (today[0]["event"], today[0]["reason"]))

    def test_replay_finds_a_gap_and_a_second_owner(self) -> None:
        for event, problem in ("inflate", "a gap"), ("exit", "holds it too|another owner"):
            steps = [step for step in read(SAMPLE) if step["event"] != event]
            with self.assertRaisesRegex(BrokenTraceError, problem):
                replay({**step, "seq": seq} for seq, step in enumerate(steps, 1))

    def test_each_era_with_the_librarys_own_locks(self) -> None:
        for flags in [NO_DELAY], ["-XX:LockingEra=17"], ["-XX:LockingEra=25"]:
            with self.subTest(flags):
                self.assertGreater(replay(self.steps(*flags, EVERYTHING, "Handover")), 100)

    def test_stress_cases(self) -> None:
        """They take a minute in all, so $STRESS chooses."""
        cases = sorted((CASES / "locking").glob(f"Stress{os.environ.get('STRESS', 'RevocationStorm')}.java"))
        self.assertTrue(cases)
        for case in cases:
            with self.subTest(case.stem):
                own_flags = Case(case).words("flags")
                flags = [*own_flags, EVERYTHING, "-XX:LockTraceFile=t.jsonl.gz"]
                done = self.run_vm(*flags, case.stem, folder=case.parent)
                self.assertEqual(done.stdout, case.with_suffix(".out").read_text())
                self.assertGreater(replay(read(self.folder / "t.jsonl.gz")), 1000)
