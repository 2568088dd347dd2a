"""The command as a whole process, from a CSV to a labelled CSV, beside plain scripts.

It needs a system that reports a finished process's memory, as Linux and macOS do.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from benchmarks.report import print_header, print_machine, print_row
from devtools.server import ROOT

REPEATS = 3
COMMAND = ["-c", "from kmeans_ui.cli import main; main()"]
SCRIPT, ARROW = (str(ROOT / "benchmarks/peers" / n) for n in ("plain_script.py", "arrow_copy.py"))
# In a process of their own, since a child is charged with its parent's memory.
MAKE_TABLE = """
import sys, pathlib, benchmarks.big_tables as tables
tables.write_table(pathlib.Path(sys.argv[1]), sys.argv[2], *map(int, sys.argv[3:]))
"""
AGREEMENT = """
import sys, pandas, sklearn.metrics, benchmarks.big_tables as tables
labels = pandas.read_csv(sys.argv[1], usecols=["cluster"])["cluster"]
print(f"{sklearn.metrics.adjusted_rand_score(tables.planted_groups(len(labels)), labels):.3f}")
"""


class Shape(NamedTuple):
    kind: str
    n_rows: int
    width: int

    def __str__(self) -> str:
        return f"{self.kind}, {self.n_rows:,} × {self.width:,}"


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s, {self.megabytes:,.0f} MB"


MIXED, STAMPS = Shape("mixed", 1_000_000, 20), Shape("timestamps", 200_000, 4)
LONG_CATEGORIES = Shape("categories", 80_000, 20)
BESIDE_THE_SCRIPT = [
    MIXED,
    Shape("categories", 5000, 100),
    Shape("numbers", 5000, 500),
    Shape("numbers", 5000, 2000),
]
GROWING = [MIXED, STAMPS, LONG_CATEGORIES, Shape("numbers", 50_000, 500)]


def cost_of(*arguments: object) -> Cost:
    # As an installed program has it, with Python's compiled files kept.
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    began, command = time.perf_counter(), [sys.executable, *map(str, arguments)]
    process = subprocess.Popen(command, cwd=ROOT, env=environment, stderr=subprocess.DEVNULL)
    _, process.returncode, usage = os.wait4(process.pid, 0)
    if process.returncode:
        raise RuntimeError(f"This failed: {command}")
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(time.perf_counter() - began, usage.ru_maxrss * unit / 1e6)


class Bench:
    def __init__(self, folder: Path) -> None:
        self.folder, self.output = folder, folder / "out.csv"

    def table(self, shape: Shape) -> Path:
        if not (path := self.folder / f"{shape}.csv").exists():
            cost_of("-c", MAKE_TABLE, path, *shape)
        return path

    def ours(self, shape: Shape, *more: object) -> list[object]:
        return [*COMMAND, "cluster", self.table(shape), "--auto", "-o", self.output, *more]

    def peer(self, script: str, shape: Shape) -> list[object]:
        return [script, self.table(shape), self.output]

    def in_turn(self, *commands: list[object]) -> list[Cost]:
        """The median of each. They take turns, so that a slow spell falls on all of them."""
        costs: list[list[Cost]] = [[] for _ in commands]
        for _ in range(REPEATS):
            for own, command in zip(costs, commands, strict=True):
                self.output.unlink(missing_ok=True)
                own.append(cost_of(*command))
        return [Cost(*map(statistics.median, zip(*own, strict=True))) for own in costs]

    def agreement(self) -> str:
        command = [sys.executable, "-c", AGREEMENT, str(self.output)]
        return subprocess.check_output(command, cwd=ROOT, text=True).strip()


def beside_the_script(bench: Bench) -> None:
    print_header("Table", "ours", "the script", "times as fast", "our index")
    for shape in BESIDE_THE_SCRIPT:
        theirs, ours = bench.in_turn(bench.peer(SCRIPT, shape), bench.ours(shape))
        print_row([shape, ours, theirs, f"{theirs.seconds / ours.seconds:.1f}", bench.agreement()])
    [ours] = bench.in_turn(bench.ours(LONG_CATEGORIES, "-k", 5))
    print_row([f"{LONG_CATEGORIES}, `-k 5`", ours, "", "", bench.agreement()])


def beside_the_least(bench: Bench) -> None:
    half, model = MIXED._replace(n_rows=MIXED.n_rows // 2), bench.folder / "model.json"
    cost_of(*bench.ours(MIXED, "--save-model", model))
    assign = [*COMMAND, "assign", model, bench.table(half), "-o", bench.output]
    iso_dates = STAMPS._replace(kind="ISO dates")
    print_header("Work", "ours", "beside", "which takes", "times as long")
    for title, command, other_title, other in [
        (f"`cluster`, {MIXED}", bench.ours(MIXED), "PyArrow", bench.peer(ARROW, MIXED)),
        (f"`assign`, {half}", assign, "PyArrow", bench.peer(ARROW, half)),
        (f"`cluster`, {STAMPS}", bench.ours(STAMPS), "ISO dates", bench.ours(iso_dates)),
    ]:
        ours, theirs = bench.in_turn(command, other)
        print_row([title, ours, other_title, theirs, f"{ours.seconds / theirs.seconds:.1f}"])


def growth(bench: Bench) -> None:
    print_header("Table", "all rows", "a tenth of them", "times the time", "times the memory")
    for shape in GROWING:
        tenth = shape._replace(n_rows=shape.n_rows // 10)
        large, small = bench.in_turn(bench.ours(shape), bench.ours(tenth))
        print_row(
            [shape, large, small, *(f"{a / b:.1f}" for a, b in zip(large, small, strict=True))]
        )


def main() -> None:
    print_machine("pandas", "pyarrow", "scikit-learn")
    cost_of("-c", "from kmeans_core import warm_up; warm_up()")
    with tempfile.TemporaryDirectory() as folder:
        for part in (beside_the_script, beside_the_least, growth):
            part(Bench(Path(folder)))


if __name__ == "__main__":
    main()
