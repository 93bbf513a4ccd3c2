"""Runs random Java programs on syncvm and on HotSpot, and compares their results.

They are made to catch the translator out: assignments in the middle of expressions, operands that stay on the
stack across branches, calls and exceptions, and references that a collection must find wherever they lie.
"""

import argparse
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.runner.jdk import choose_jdk

VARIABLES = {
    "int": ["i", "j", "p.i", "count", "ints[(j++) & 3]", "ints[i & 3]"],
    "long": ["m", "n", "p.m", "longs[i & 3]"],
    "double": ["x", "y", "p.x"],
    "Box": ["p", "q", "p.next", "boxes[j & 3]"],
}
CONSTANTS = {
    "int": ["0", "1", "(-1)", "7", "300", "70000", "Integer.MIN_VALUE"],
    "long": ["0L", "1L", "(-1L)", "33L", "(1L << 40)", "Long.MIN_VALUE"],
    "double": ["0.0", "1.0", "(-2.5)", "1e300", "Double.NaN"],
    "Box": ["new Box(3)"],
}
INTEGER_OPERATORS = ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>"]
METHOD = """
    static long method{number}(int i, long m, Box p) {{
        int j = {number}; long n = 5; double x = 1.5, y = -3; Box q = new Box(9);
        int[] ints = new int[4]; long[] longs = new long[4]; Box[] boxes = {{p, q, p, q}};
        {body}
        return i + 3 * j + 5 * m + 7 * n + Double.hashCode(x + y) + p.sum() + q.sum() + count
            + java.util.Arrays.hashCode(ints) + java.util.Arrays.hashCode(longs) + boxes[1].sum();
    }}"""
PROGRAM = """
public class Generated {{
    static class Box {{
        int i; long m; double x; Box next = this;
        Box(int i) {{ this.i = i; }}
        long sum() {{ return i + m + Double.hashCode(x) + next.i; }}
    }}
    static int count;
    static int pick(int a, Box b, long c) {{ return new Box(a).i + b.i + (int) c; }}
    static long pick(long a, int b, Box c) {{ return a - b + new Box(c.i).i; }}
    static double pick(double a, Box b, double c) {{ return a + new Box(b.i).i - c; }}
    static Box pick(Box a, Box b, int c) {{ return new Box(c).i % 2 == 0 ? a : b; }}
    {methods}
    public static void main(String[] args) {{ {calls} }}
}}"""
PICKED = {"int": "int Box long", "long": "long int Box", "double": "double Box double", "Box": "Box Box int"}


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.names = 0

    def name(self) -> str:
        self.names += 1
        return f"v{self.names}"

    def condition(self, depth: int) -> str:
        if depth > 0 and self.random.random() < 0.2:
            joint = self.random.choice(["&&", "||"])
            return f"({self.condition(depth - 1)} {joint} !{self.condition(depth - 1)})"
        kind = self.random.choice(list(VARIABLES))
        operator = self.random.choice(["==", "!="] + (["<", "<=", ">", ">="] if kind != "Box" else []))
        return f"({self.expression(kind, depth)} {operator} {self.expression(kind, depth)})"

    def operator(self, kind: str) -> str:
        return self.random.choice(INTEGER_OPERATORS[:5] if kind == "double" else INTEGER_OPERATORS)

    def assignment(self, kind: str, depth: int) -> str:
        variable = self.random.choice(VARIABLES[kind])
        if kind != "Box" and self.random.random() < 0.3:
            return self.random.choice([f"{variable}++", f"--{variable}"])
        operator = self.operator(kind) if kind != "Box" and self.random.random() < 0.5 else ""
        return f"{variable} {operator}= {self.expression(kind, depth)}"

    def expression(self, kind: str, depth: int) -> str:
        form = self.random.randrange(2 if depth <= 0 else 9)
        depth -= 1
        if form == 0:
            return self.random.choice(VARIABLES[kind])
        if form == 1:
            return self.random.choice(VARIABLES[kind] + CONSTANTS[kind])
        if form in (2, 3):
            return f"({self.assignment(kind, depth)})"
        if form == 4:
            return (
                f"({self.condition(depth)} ? {self.expression(kind, depth)} : {self.expression(kind, depth)})"
            )
        if form == 5:
            return f"pick({', '.join(self.expression(each, depth) for each in PICKED[kind].split())})"
        if kind == "Box":
            return self.random.choice(
                [
                    f"new Box({self.expression('int', depth)})",
                    f"((Box) (Object) {self.expression(kind, depth)})",
                ]
            )
        if form == 6:
            return f"(({kind}) {self.expression(self.random.choice(['int', 'long', 'double']), depth)})"
        return f"({self.expression(kind, depth)} {self.operator(kind)} {self.expression(kind, depth)})"

    def statements(self, depth: int) -> str:
        return " ".join(self.statement(depth) for _ in range(self.random.randint(1, 3)))

    def statement(self, depth: int) -> str:
        form = self.random.randrange(2 if depth <= 0 else 8)
        if form < 2:
            return self.assignment(self.random.choice(list(VARIABLES)), 3) + ";"
        name, first, second = self.name(), self.statements(depth - 1), self.statements(depth - 1)
        return [
            f"if {self.condition(2)} {{ {first} }} else {{ {second} }}",
            f"for (int {name} = 0; {name} < ints.length; {name}++) {{ if {self.condition(1)} continue;"
            + f" {first} if {self.condition(1)} break; {second} }}",
            f"{{ Box {name} = new Box(0); while ({name}.i++ < 2) {{ {first} q = {name}.i > 1 ? q : p; }} }}"
            + f" {{ long {name} = m; {second} n += {name}; }}",
            f"try {{ {first} }} catch (ArithmeticException {name}) {{ count++; }} finally {{ i ^= j; }}",
            f"synchronized ({self.expression('Box', 1)}) {{ {first} }}",
            f"switch ({self.expression('int', 2)} & 3) {{ case 0: {first}"
            + f" case 2: {second} break; default: j++; }}",
        ][form - 2]

    def program(self, methods: int) -> str:
        guarded = "try {{ {} }} catch (ArithmeticException e) {{ count += 3; }}"
        bodies = [" ".join(guarded.format(self.statement(2)) for _ in range(4)) for _ in range(methods)]
        return PROGRAM.format(
            methods="".join(METHOD.format(number=number, body=body) for number, body in enumerate(bodies)),
            calls=" ".join(f"System.out.println(method{n}({n}, 11, new Box(2)));" for n in range(methods)),
        )


def agrees(seed: int, vm: Path, jdk_home: Path, folder: Path) -> bool:
    def output(*command: str | Path) -> str:
        environment = {**os.environ, "JAVA_HOME": str(jdk_home)}
        return subprocess.run(
            command, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True, check=True
        ).stdout

    (folder / "Generated.java").write_text(Generator(seed).program(methods=150))
    output(jdk_home / "bin/javac", "-nowarn", "Generated.java")
    expected = output(jdk_home / "bin/java", "-Xint", "-cp", ".", "Generated")
    return output(vm, "-XX:CollectEvery=3", "-cp", ".", "Generated") == expected


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--vm", type=Path, default=Path("build/syncvm"))
    parser.add_argument("--jdk", default="")
    parser.add_argument("--seeds", type=int, default=1)
    options = parser.parse_args()
    home = choose_jdk(options.jdk).home
    with tempfile.TemporaryDirectory() as folder:
        failed = [
            seed
            for seed in range(options.seeds)
            if not agrees(seed, options.vm.resolve(), home, Path(folder))
        ]
    for seed in failed:
        print(f"FAIL seed {seed}")
    print(f"translation: {options.seeds - len(failed)} passed, {len(failed)} failed")
    return int(bool(failed))


if __name__ == "__main__":
    sys.exit(main())
