"""However a table is written, its model gives any few of its rows the labels that they had."""

import io
import json
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np
import pandas as pd
import pytest

from devtools import table_files as files
from kmeans_core import cluster_table, load_model
from kmeans_core.tables.model_file import write_model
from tests.kmeans_core.made_up_tables import GROUPS, finds_the_groups

RUNGS = ["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"]
SPANISH = ["Nunca", "A veces", "Siempre"]
DATE_PATTERNS = ["%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%m/%d/%y", "%Y-%m-%d", "%d %b %Y", "%y/%m/%d"]
MONEY = ["{}", "${}", "Rp {}", "{} €", "{} руб.", "{} kr"]  # noqa: RUF001


class Convention(NamedTuple):
    decimal: str
    grouping: str
    separator: str
    dates: str
    money: str
    unit: str

    def number(self, value, decimals):
        text = f"{value:,.{decimals}f}"
        return text.translate(str.maketrans({",": self.grouping, ".": self.decimal}))


def random_convention(rng):
    decimal = rng.choice([".", ","])
    grouping = rng.choice(["", " ", "," if decimal == "." else ".", "," if decimal == "." else "."])
    choices = [",;\t", DATE_PATTERNS, MONEY, ["", " kg", "kg"]]
    return Convention(str(decimal), str(grouping), *(str(rng.choice(list(c))) for c in choices))


def values(rng):
    def near(means, spread):
        return rng.normal(np.array(means, dtype=float)[GROUPS], spread)

    stars = near([1.3, 3, 4.7], 0.5).round().clip(1, 5).astype(int)
    return pd.DataFrame(
        {
            "spend": near([700, 5000, 9500], 150).round().astype(int),
            "mass": near([60, 80, 100], 3).round(1),
            "margin": near([60, 12, 35], 2).round().astype(int),
            "joined": [date(2023, 1, 1) + timedelta(int(day)) for day in near([300, 60, 180], 15)],
            "lap": [timedelta(seconds=int(seconds)) for seconds in near([400, 3000, 1500], 60)],
            "hours": near([10, 28, 47], 3).round().clip(1, 45).astype(int),
            "stars": np.where(rng.random(150) < 0.05, 99, stars),
            "liking": [RUNGS[rung] for rung in near([0, 2, 4], 0.5).round().clip(0, 4).astype(int)],
            "habit": [SPANISH[group] for group in GROUPS],
        }
    )


def as_written(frame, convention):
    return frame.assign(
        spend=[convention.money.format(convention.number(value, 0)) for value in frame.spend],
        mass=[convention.number(value, 1) + convention.unit for value in frame.mass],
        margin=[f"{value}%" for value in frame.margin],
        joined=[day.strftime(convention.dates) for day in frame.joined],
        lap=[f"0:{lap.seconds // 60:02}:{lap.seconds % 60:02}" for lap in frame.lap],
        hours=[f"{value}{'+' * (value == 45)}" for value in frame.hours],
    )


def as_csv(frame, convention):
    return as_written(frame, convention).to_csv(index=False, sep=convention.separator).encode()


def as_workbook(frame):
    def show_in_percent(sheet):
        for [cell] in sheet.iter_rows(min_row=2, min_col=3, max_col=3):
            cell.number_format = "0%"

    rows = frame.assign(margin=frame.margin / 100).astype(object).to_numpy().tolist()
    return files.as_xlsx([list(frame), *rows], show_in_percent)


def as_parquet(frame):
    frame.to_parquet(file := io.BytesIO(), index=False)
    return file.getvalue()


def in_every_format(frame, convention, other):
    written = as_written(frame, convention)
    yield "the same", as_csv(frame, convention)
    # Dates in another order need not show it, and another currency is another amount.
    yield "another", as_csv(frame, other._replace(dates="%Y-%m-%d", money=convention.money))
    yield "JSON", json.dumps(written.to_dict("records")).encode()
    yield "text in a DataFrame", written
    yield "typed in a DataFrame", frame
    yield "fractions", frame.assign(margin=frame.margin / 100)
    yield "a workbook", as_workbook(frame)
    yield "text in Parquet", as_parquet(written)


@pytest.mark.parametrize("seed", range(12))
def test_any_few_rows_in_any_format_get_the_labels_that_they_had(seed):
    rng = np.random.default_rng(seed)
    frame, convention = values(rng), random_convention(rng)
    source = as_csv(frame, convention)
    if seed % 6 == 5:
        # A workbook's dates have no order that the model could learn.
        source, convention = as_workbook(frame), convention._replace(dates="%d %b %Y")
    result = cluster_table(source, k=3, columns=list(frame))
    assert finds_the_groups(result.labels)
    model, had = load_model(write_model(result.model)), result.labelled_rows()
    rows = rng.choice(150, rng.choice([1, 1, 2, 5]), replace=False)
    for name, new in in_every_format(frame.iloc[rows], convention, random_convention(rng)):
        got = model.assign(new).rows
        assert got.cluster.tolist() == had.cluster[rows].tolist(), (name, convention)
        # The labels alone would hide a column that was misread, behind all the others.
        np.testing.assert_allclose(got.distance, had.distance[rows], err_msg=f"{name} {convention}")
