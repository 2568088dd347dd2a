"""Large tables of several kinds, each with five planted groups."""

from collections.abc import Callable
from itertools import product
from pathlib import Path
from string import ascii_lowercase
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import csv

from kmeans_core.common.arrays import Ints

N_GROUPS = 5
N_LEVELS = 60
WORDS = ["".join(letters) for letters in product(ascii_lowercase, repeat=2)]
Columns = dict[str, Any]


def planted_groups(n_rows: int) -> Ints:
    return np.random.default_rng(1).integers(N_GROUPS, size=n_rows)


def _numbers(groups: Ints, width: int, rng: np.random.Generator) -> Columns:
    values = rng.normal(rng.normal(50, 3, (N_GROUPS, width))[groups]).round(2)
    return {f"m{number}": column for number, column in enumerate(values.T)}


def _one_category(groups: Ints, n_levels: int, rng: np.random.Generator) -> Any:
    """Each group has a quarter of the levels, and shares some with the next."""
    own = rng.integers(max(n_levels // 4, 2), size=len(groups))
    levels = (own + n_levels // N_GROUPS * groups) % n_levels
    return np.array([f"v{word}" for word in WORDS[:n_levels]])[levels]


def _categories(groups: Ints, width: int, rng: np.random.Generator) -> Columns:
    return {f"choice_{word}x": _one_category(groups, N_LEVELS, rng) for word in WORDS[:width]}


def _moments(n_rows: int, rng: np.random.Generator) -> pd.DatetimeIndex:
    return pd.to_datetime(rng.integers(14 * 10**8, 17 * 10**8, n_rows), unit="s")


def _mixed(groups: Ints, width: int, rng: np.random.Generator) -> Columns:
    """An ID, measurements with 1% of gaps, an amount, a count, categories, answers and a date."""
    n_rows = len(groups)
    columns: Columns = {"customer_id": 100_000 + np.arange(n_rows)}
    for name, values in _numbers(groups, width - 9, rng).items():
        columns[name] = pa.array(values, mask=rng.random(n_rows) < 0.01)
    columns["amount"] = np.exp(rng.normal(3 + groups / 2)).round(2)
    columns["visits"] = rng.poisson(3 + 2 * groups)
    for name, n_levels in [("region", 5), ("channel", 12), ("branch", 40)]:
        columns[name] = _one_category(groups, n_levels, rng)
    for name in ("member", "app"):
        columns[name] = np.array(["no", "yes"])[rng.binomial(1, 0.2 + 0.15 * groups)]
    return columns | {"joined": _moments(n_rows, rng).to_numpy("datetime64[D]")}


def _with_dates(form: str) -> Callable[[Ints, int, np.random.Generator], Columns]:
    def make(groups: Ints, width: int, rng: np.random.Generator) -> Columns:
        dates = {f"event{i}": _moments(len(groups), rng).strftime(form) for i in range(width)}
        return _numbers(groups, 5, rng) | dates

    return make


KINDS = {
    "mixed": _mixed,
    "numbers": _numbers,
    "categories": _categories,
    "timestamps": _with_dates("%m/%d/%Y %I:%M %p"),
    "ISO dates": _with_dates("%Y-%m-%d"),
}


def write_table(path: Path, kind: str, n_rows: int, width: int) -> None:
    """The two kinds with dates have `width` of those, beside five measurements."""
    columns = KINDS[kind](planted_groups(n_rows), width, np.random.default_rng(0))
    csv.write_csv(pa.table(columns), path, csv.WriteOptions(quoting_style="none"))
