"""The comparison itself: it must pass what may vary and nothing else."""

import unittest

from tests.lessons.transcript import Command, commands_in, disagreement


class TranscriptTest(unittest.TestCase):
    def test_only_console_blocks_have_commands(self) -> None:
        page = "$ prose\n```sh\n$ other\n```\n```console\n$ one\na\nb\n$ two\n```\nc\n"
        self.assertEqual(commands_in(page), [Command(6, "one", ["a", "b"]), Command(9, "two")])

    def test_output_without_a_command_is_refused(self) -> None:
        with self.assertRaisesRegex(ValueError, "line 2"):
            commands_in("```console\noutput\n```\n")

    def test_what_may_vary(self) -> None:
        for quoted, printed in [
            ("  0.126 main   enter", "12.004 main enter\n"),
            ("0x7f0000 0x7f0000 0x55555", "0x00123456 0x00123456 0xabcdef"),
            ("a\n...\nb\n...\nc", "a\nx\nb\nb\nc"),
            ("a\n...\nb", "a\nb"),
            ("Schedule ... fails", "Schedule 5 fails"),
        ]:
            with self.subTest(quoted):
                self.assertIsNone(disagreement(quoted.splitlines(), printed.splitlines()))

    def test_what_may_not(self) -> None:
        for quoted, printed in [
            ("a\nb", "b\na"),
            ("a\nb", "a\nx\nb"),
            ("a", "a\nb"),
            ("", "a"),
            ("a ...\nb", "a x\ny\nb"),
            ("Demo.java:21", "Demo.java:22"),
            ("0x0000000000000001", "0x0000000000000005"),
            ("0x00007f0000000000", "0x0000000000000001"),
            ("0x7f0000 0x7f0000", "0x123456 0x123457"),
        ]:
            with self.subTest(quoted):
                self.assertIsNotNone(disagreement(quoted.splitlines(), printed.splitlines()))
