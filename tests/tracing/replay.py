"""Replays a JSON Lines trace and checks that it tells a story that could have happened.

python3 -m tests.tracing.replay FILE...
"""

import gzip
import json
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

Record = dict[str, Any]

STATES = {"unlocked", "biasable", "biased", "thin", "inflating", "fat"}
STEP_FIELDS = frozenset(
    "seq time_ns thread thread_id event object class state_before state_after mark_before mark_after "  # noqa: SIM905
    "method bci line cause reason".split()
)
MONITOR_FIELDS = {"owner", "recursions", "successor", "cxq", "entry_list", "wait_set"}
AGE_BITS = 0x78


class BrokenTraceError(Exception):
    pass


@dataclass
class Lock:
    state: str
    mark: str
    holder: int | None = None
    holds: int = 0
    holds_of_waiters: dict[int, int] = field(default_factory=dict)


def require(condition: bool, problem: str, step: Record) -> None:
    if not condition:
        raise BrokenTraceError(f"{problem}: {step}")


def read(path: Path) -> Iterator[Record]:
    """Yields the records after the header."""
    with (
        gzip.open(path, "rt", encoding="utf-8")
        if path.suffix == ".gz"
        else path.open(encoding="utf-8") as lines
    ):
        header = json.loads(next(lines))
        require((header["format"], header["version"]) == ("syncvm-lock-trace", 1), "unknown format", header)
        yield from map(json.loads, lines)


def follow_mark(lock: Lock, step: Record) -> None:
    require(step["state_before"] == lock.state, f"a gap after {lock.state}", step)
    require(step["state_after"] in STATES, "unknown state", step)
    if step["mark_before"] != lock.mark:
        # Collections age an object, and a full one renews the epoch of one that is only biasable.
        difference = int(step["mark_before"], 16) ^ int(lock.mark, 16)
        require(difference & ~AGE_BITS == 0 or lock.state == "biasable", f"a gap after {lock.mark}", step)
    lock.state, lock.mark = step["state_after"], step["mark_after"]


def follow_holder(lock: Lock, step: Record) -> None:
    event, thread = step["event"], step["thread_id"]
    if event in ("enter", "reenter"):
        require(lock.holder in (None, thread), f"thread {lock.holder} holds it too", step)
        lock.holder = thread
        lock.holds += 1 if event == "enter" else lock.holds_of_waiters.pop(thread)
    elif event in ("exit", "wait"):
        require(lock.holder == thread, "not the holder", step)
        if event == "wait":
            lock.holds_of_waiters[thread] = lock.holds
        lock.holds = lock.holds - 1 if event == "exit" else 0
        lock.holder = thread if lock.holds else None
    require(not lock.holds or lock.state not in ("unlocked", "biasable"), "held, but not locked", step)


def check_monitor(lock: Lock, step: Record) -> None:
    monitor = step.get("monitor")
    require((monitor is not None) == (lock.state == "fat"), "a monitor goes with a fat lock", step)
    if monitor:
        require(monitor.keys() == MONITOR_FIELDS, "wrong fields in the monitor", step)
        require((monitor["owner"] is None) == (lock.holder is None), "the monitor has another owner", step)


def replay(steps: Iterable[Record]) -> int:
    """Returns the number of steps. A trace that was cut short does not pass."""
    locks: dict[str, Lock] = {}
    count = time_ns = 0
    for count, step in enumerate(steps, 1):
        require(step.keys() >= STEP_FIELDS, "missing fields", step)
        require(step["seq"] == count and step["time_ns"] >= time_ns, "out of order", step)
        time_ns = step["time_ns"]
        lock = locks.get(step["object"])
        if lock is None:
            lock = locks[step["object"]] = Lock(step["state_before"], step["mark_before"])
        follow_mark(lock, step)
        follow_holder(lock, step)
        check_monitor(lock, step)
    return count


if __name__ == "__main__":
    for name in sys.argv[1:]:
        print(f"{name}: {replay(read(Path(name)))} steps, all chained, never two owners")
