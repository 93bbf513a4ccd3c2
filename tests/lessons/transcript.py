"""The commands that a Markdown page quotes, and whether a run's output agrees with the quotation.

A transcript is a fenced block marked `console`. A line that starts with `$ ` is a command, and the lines up
to the next one are all that it prints, on standard output and standard error together. In those lines:

- `...` alone stands for any number of lines, and inside a line for any part of that line;
- a number with two or three decimals is a time, and stands for any time;
- a hexadecimal number above 0xffff is an address or a hash, and stands for any other, but one that is quoted
  twice must be the same both times;
- indentation, the width of gaps and empty lines do not count.

A command must end with status 0, unless the next one is `echo $?`.
"""

import re
from dataclasses import dataclass, field

SHOW_STATUS = "echo $?"
OMISSION = "..."
TIME = r"\b\d+\.\d{2,3}\b"
ADDRESS = r"0x0*[1-9a-f][0-9a-f]{4,}"
VARYING = re.compile(f"({re.escape(OMISSION)}|{TIME}|{ADDRESS})")


@dataclass
class Command:
    line_number: int
    text: str
    quoted: list[str] = field(default_factory=list)


def commands_in(page: str) -> list[Command]:
    commands: list[Command] = []
    fence_line_number = None
    for number, line in enumerate(page.splitlines(), 1):
        if fence_line_number is None:
            fence_line_number = number if line.strip() == "```console" else None
        elif line.strip() == "```":
            fence_line_number = None
        elif line.lstrip().startswith("$ "):
            commands.append(Command(number, line.lstrip().removeprefix("$ ")))
        elif number == fence_line_number + 1:
            raise ValueError(f"line {number}: a console block must begin with `$ ` and a command")
        else:
            commands[-1].quoted.append(line)
    return commands


def without_layout(lines: list[str]) -> list[str]:
    return [" ".join(line.split()) for line in lines if line.strip()]


def piece_pattern(piece: str, addresses: set[str]) -> str:
    if piece == OMISSION:
        return ".*"
    if re.fullmatch(TIME, piece):
        return TIME
    if not re.fullmatch(ADDRESS, piece):
        return re.escape(piece)
    if piece in addresses:
        return f"(?P=at_{piece})"
    addresses.add(piece)
    return f"(?P<at_{piece}>{ADDRESS})"


def disagreement(quoted: list[str], printed: list[str]) -> str | None:
    """Says where the quotation first departs from what was printed, or None if it does not."""
    text = "".join(f"{line}\n" for line in without_layout(printed))
    addresses: set[str] = set()
    pattern = ""
    for line in without_layout(quoted):
        if line == OMISSION:
            pattern += r"(?:.*\n)*?"
        else:
            pattern += "".join(piece_pattern(piece, addresses) for piece in VARYING.split(line)) + r"\n"
        if not re.match(pattern, text):
            return f"this line was not printed where it is quoted: {line}"
    return None if re.fullmatch(pattern, text) else "more was printed than is quoted"
