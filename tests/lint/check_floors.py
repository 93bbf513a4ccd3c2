"""Checks that each floor includes only those below it, and that no headers include each other in a circle."""

import graphlib
import re
import sys
from pathlib import Path

MAY_INCLUDE = {
    "vm": {"vm", "interp", "runtime", "classfile", "sync"},
    "interp": {"interp", "runtime", "classfile", "sync"},
    "runtime": {"runtime", "classfile", "sync"},
    "classfile": {"classfile"},
    "sync": {"sync"},
}


def includes_of(path: Path) -> list[str]:
    return re.findall(r'^\s*#\s*include\s+"([^"]+)"', path.read_text(encoding="utf-8"), re.MULTILINE)


def main() -> int:
    files = [path for floor in MAY_INCLUDE for path in sorted(Path(floor).rglob("*.[ch]"))]
    graph = {str(path): includes_of(path) for path in files}
    faults = [
        f"{name} may not include {included}"
        for name, includes in graph.items()
        for included in includes
        if included.split("/")[0] not in MAY_INCLUDE[name.split("/")[0]] or ".." in included
    ]
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as cycle:
        faults.append("a circle of includes: " + " <- ".join(cycle.args[1]))
    print("\n".join(faults) or f"the floors hold in {len(files)} files")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
