"""`read_table` beside `pandas.read_csv` on clean files, and how fast it refuses."""

import subprocess
import sys
import tempfile
from contextlib import suppress
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.report import print_header, print_machine, print_row, seconds
from kmeans_core import TableError, read_table
from kmeans_ui.presentation.numbers import duration

# Arrow allocates outside Python's sight, so memory is read from Linux, in a fresh process.
MEMORY = r"""
import re, sys, pathlib, kmeans_core
peak = lambda: int(re.search(r"VmHWM:\s*(\d+)", pathlib.Path("/proc/self/status").read_text())[1])
kmeans_core.read_table(b"a,b\n1,2.5\n"); before = peak()
kmeans_core.read_table(sys.argv[1]); print((peak() - before) // 1024)
"""


def clean_table(n_rows: int, kind: str) -> pd.DataFrame:
    rng = np.random.default_rng(0)
    x, y = rng.normal(size=(2, n_rows))
    if kind == "two columns":
        return pd.DataFrame({"x": x, "y": y})
    if kind == "whole numbers":
        return pd.DataFrame({"x": (1000 * x).astype(int), "y": (1e6 * y).astype(int)})
    groups = rng.choice(["north", "south", "east"], n_rows)
    return pd.DataFrame(
        {"id": np.arange(n_rows), "x": x.round(3), "y": y.round(2), "group": groups}
    )


def refuse(path: Path) -> None:
    with suppress(TableError):
        read_table(path)
        raise AssertionError("The file was not refused.")


def main() -> None:
    print_machine("pandas", "pyarrow")
    print_header("File", "`read_table`", "`pandas.read_csv`", "ours ÷ theirs", "our peak memory")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "table.csv")
        for kind in ("two columns", "whole numbers", "id, two numbers, text"):
            for n_rows in (100_000, 1_000_000):
                clean_table(n_rows, kind).to_csv(path, index=False)
                ours, theirs = (
                    seconds(partial(read, path), 7) for read in (read_table, pd.read_csv)
                )
                memory = subprocess.check_output([sys.executable, "-c", MEMORY, path], text=True)
                times = [duration(ours), duration(theirs), f"{ours / theirs:.2f}"]
                print_row([f"{n_rows:,} rows: {kind}", *times, f"{memory.strip()} MB"])
        print_header("Refusal", "time")
        for name, content in [
            ("6,000,000 rows", b"1,2\n" * 6_000_000),
            ("250 MB", bytes(250 * 2**20)),
        ]:
            path.write_bytes(content)
            print_row([name, duration(seconds(partial(refuse, path)))])


if __name__ == "__main__":
    main()
