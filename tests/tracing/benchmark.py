"""Steps a second, and peak memory, of a traced loop at two lengths. Times include the VM's start."""

import os
import statistics
import subprocess
import tempfile
import time

from tests.tracing.support import command

RUNS = 5


def measure(extension: str, steps: int, *mode: str) -> tuple[float, float]:
    """Seconds, and peak resident megabytes."""
    with tempfile.TemporaryDirectory() as folder:
        flags = [f"-XX:LockTraceFile={folder}/t.{extension}", "-XX:LockTraceLimit=8g", "-Xmn2m"]
        arguments = command(*flags, "Loop", str(steps // 2), *mode)
        start = time.perf_counter()
        with subprocess.Popen(arguments, stdout=subprocess.DEVNULL) as process:
            _, status, usage = os.wait4(process.pid, 0)
        if status:
            raise SystemExit(f"failed: {arguments}")
        return time.perf_counter() - start, usage.ru_maxrss / 1024


def main() -> None:
    print(f"{'format':10}{'locks':8}{'steps':>10}{'steps a second':>16}{'peak MB':>9}")
    for extension, mode in ("jsonl", []), ("jsonl", ["fresh"]), ("jsonl.gz", []):
        for steps in 500_000, 5_000_000:
            runs = [measure(extension, steps, *mode) for _ in range(RUNS)]
            rate = steps / statistics.median(seconds for seconds, _ in runs)
            peak = max(megabytes for _, megabytes in runs)
            print(
                f"{extension:10}{'fresh' if mode else 'one':8}{steps:10,}{rate:16,.0f}{peak:9.0f}", flush=True
            )


if __name__ == "__main__":
    main()
