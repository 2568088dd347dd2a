"""A table that has been read, and the way from its columns to a dataset."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.common.caching import cached_property
from kmeans_core.common.validation import LARGEST_VALUE
from kmeans_core.data.dataset import Dataset
from kmeans_core.tables.reading.errors import TableError as TableError

MOST_GROUPS = 100
ROWS_TO_NAME = 8
READER = 3
"""The edition of the rules. It rises when the same file would give other rows or numbers."""
DAY_FIRST, MONTH_FIRST, YEAR_FIRST = DATE_ORDERS = ("day-first", "month-first", "year-first")


@dataclass(frozen=True)
class ReadOptions:
    """How to read a file. What is None is worked out from its content.

    Attributes
    ----------
    encoding : a codec's name, such as "utf-8" or "cp1251".
    separator : "comma", "semicolon", "tab", "bar", "gaps", "spaces" or "none", or the mark itself.
    sheet : the name of a workbook's sheet.
    skip_lines : the number of lines above the table.
    header_rows : the number of rows that name the columns, which may be 0.
    footer_rows : the number of rows below the table, not counting blank ones.
    decimal : "." or ",", for every column that `column_types` does not name.
    column_types : by column name, "text", or "." or "," for numbers with that decimal mark.
        Under "text", dates, times and booleans that the file has as such keep their types.
    survey : whether the first header row of a Qualtrics export names the columns alone. With
        False, such a header is read like any other, and its rows are joined.
    member : the name of a file in an archive.
    asides : whether section titles, and counts or settings above bare numbers, are left out.
        With False they are read like any other line.
    totals : whether rows that are the sums of their neighbours are marked, and so get no cluster.
    date_order : "day-first", "month-first" or "year-first", for dates such as 01/02/03.
    reader : 2 reads a file by the rules of version 1, which its scenes and models rely on.
    """

    encoding: str | None = None
    separator: str | None = None
    sheet: str | None = None
    skip_lines: int | None = None
    header_rows: int | None = None
    footer_rows: int | None = None
    decimal: str | None = None
    column_types: Mapping[str, str] = field(default_factory=dict)
    survey: bool | None = None
    member: str | None = None
    asides: bool | None = None
    totals: bool | None = None
    date_order: str | None = None
    reader: int | None = None

    @property
    def is_as_in_version_1(self) -> bool:
        """Whether the earlier rules are asked for."""
        return self.reader is not None and self.reader < READER


class Doubt(NamedTuple):
    """About a column whose cells fit both decimal marks, as 1.234 does.

    Attributes
    ----------
    suggested : the mark that the rest of the file suggests.
    note : what the table's notes say of it, or "" where the mark is hardly in doubt.
    """

    suggested: str
    note: str


@dataclass(frozen=True, eq=False)
class Table:
    """A file that `read_table` has read.

    Attributes
    ----------
    frame : all of the file's columns, in order, under distinct names.
    notes : what was doubtful or left out, as sentences. Rows count from 1, below the header.
    assumed : the `ReadOptions` it was read with. Those that its format lacks are None.
    sheets : the names of a workbook's sheets.
    unread : for each column of numbers that has any, the cells that were not numbers, by row.
    aliases : other names for columns. Release 1.0 joined a survey's header rows into such names.
    row_labels : what a DataFrame's index calls the rows, if it holds text.
    members : the names of the files in an archive that may be tables.
    encodings : if the encoding is a close guess, how each likely one spells a few cells.
    corrections : the options that were given, and not worked out.
    written : for columns of numbers that were not written plainly, the cells as text.
    doubtful : a `Doubt` for each column whose cells fit both decimal marks.
    percent_columns : those that a workbook shows in percent. They hold 50 for 50%.
    total_rows : the rows, from 0, that are the sums of others.
    footer : the first cell of the rows that were left out below the table.
    titles : what an SPSS or Stata file says that each column is.
    codes : for the columns in which such a file has words for numbers, the number of each word.
    """

    frame: pd.DataFrame
    notes: tuple[str, ...] = ()
    assumed: ReadOptions = field(default_factory=ReadOptions)
    sheets: tuple[str, ...] = ()
    unread: Mapping[str, "pd.Series[str]"] = field(default_factory=dict)
    aliases: Mapping[str, str] = field(default_factory=dict)
    row_labels: tuple[str, ...] = ()
    members: tuple[str, ...] = ()
    encodings: Mapping[str, str] = field(default_factory=dict)
    corrections: Mapping[str, Any] = field(default_factory=dict)
    written: Mapping[str, "pd.Series[str]"] = field(default_factory=dict)
    doubtful: Mapping[str, Doubt] = field(default_factory=dict)
    percent_columns: tuple[str, ...] = ()
    total_rows: tuple[int, ...] = ()
    footer: str = ""
    titles: Mapping[str, str] = field(default_factory=dict)
    codes: Mapping[str, Mapping[str, float]] = field(default_factory=dict)

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A table that an earlier release pickled lacks the later fields.
        Table.__init__(self, **{f.name: state[f.name] for f in fields(self) if f.name in state})

    @cached_property
    def numeric_columns(self) -> list[str]:
        """The names of the columns that hold at least one number."""
        return [
            str(name)
            for name, column in self.frame.items()
            if pd.api.types.is_numeric_dtype(column)
            # pandas counts booleans as numbers, but a file's are yes and no.
            and self.assumed.column_types.get(str(name)) != "text"
            # The first rows nearly always settle it, and spare a pass over the rest.
            and (column.iloc[:100].notna().any() or column.notna().any())
        ]

    def take(self, rows: Ints, names: Sequence[str] | None = None) -> "Table":
        """A table of just these `rows`, numbered afresh, and of the columns with these `names`."""
        if names is not None and len(names) == 1:
            # Far quicker, in a wide table.
            frame = self.frame[names[0]].to_frame()
        else:
            frame = self.frame if names is None else self.frame[list(names)]

        def of_rows(columns: Mapping[str, "pd.Series[str]"]) -> dict[str, "pd.Series[str]"]:
            kept = (name for name in columns if name in frame)
            return {name: columns[name].reindex(rows).reset_index(drop=True) for name in kept}

        unread = {name: cells.dropna() for name, cells in of_rows(self.unread).items()}
        return replace(
            self,
            frame=frame.iloc[rows].reset_index(drop=True),
            unread={name: cells for name, cells in unread.items() if len(cells)},
            written=of_rows(self.written),
            row_labels=(),
            total_rows=(),
        )

    @cached_property
    def worked_out(self) -> dict[Hashable, Any]:
        """Room for what later steps make of a column's cells, and would otherwise make again."""
        return {}

    def with_note(self, note: str) -> "Table":
        """The table with one more `note`."""
        return replace(self, notes=(*self.notes, note))

    def without_totals(self) -> "Table":
        """The table without its `total_rows`."""
        return self.take(np.flatnonzero(~self.is_total)) if self.total_rows else self

    @cached_property
    def is_total(self) -> Mask:
        """For each row, whether it is one of the `total_rows`."""
        marked = np.zeros(len(self.frame), dtype=bool)
        marked[list(self.total_rows)] = True
        return marked

    def to_dataset(self, columns: Sequence[str], labels: str | None = None) -> Dataset:
        """The points that some of the columns give.

        Parameters
        ----------
        columns : names from `numeric_columns`.
        labels : the name of a column of true groups, which may have up to 100 different values.

        Returns
        -------
        A `Dataset` of the rows that have a usable number in each of `columns`. The other rows
        are in its `set_aside`, but for totals. A name that does not suit raises `TableError`.
        """
        if not columns:
            raise TableError("Choose at least one column.")
        columns = [self.aliases.get(name, name) for name in columns]
        for name in columns:
            if name not in self.numeric_columns:
                problem = "holds no numbers" if name in self.frame else "is not in the table"
                known = listed(f"“{column}”" for column in self.numeric_columns)
                others = f"Those with numbers are {known}." if known else "None has numbers."
                raise TableError(f"The column “{name}” {problem}. {others}")
        values = self.frame[list(columns)].to_numpy(dtype=np.float64, na_value=np.nan)
        return self.with_true_labels(self.dataset_of(values, columns), labels)

    def dataset_of(self, values: Floats, names: Sequence[str]) -> Dataset:
        """The points among `values`, which has the table's rows and columns of these `names`."""
        usable = (np.abs(values) <= LARGEST_VALUE).all(axis=1)
        rows = np.flatnonzero(usable & ~self.is_total)
        set_aside = np.flatnonzero(~usable & ~self.is_total)
        return Dataset(np.ascontiguousarray(values[rows]), rows, tuple(names), set_aside=set_aside)

    def with_true_labels(self, dataset: Dataset, labels: str | None) -> Dataset:
        """The `dataset`, made of this table's rows, with the true groups in the column `labels`."""
        if labels is None:
            return dataset
        labels = self.aliases.get(labels, labels)
        if labels not in self.frame:
            raise TableError(f"The column “{labels}” is not in the table.")
        column = self.frame[labels].iloc[dataset.source_rows]
        if column.dtype.kind not in "iuf" and not isinstance(column.dtype, pd.CategoricalDtype):
            # Dates, booleans and words can share a column, and only their text can be sorted.
            column = column.astype("string").mask(column.isna())
        codes, groups = pd.factorize(column.mask(column.isin(["NA", "N/A", "?"])), sort=True)
        if len(groups) > MOST_GROUPS:
            raise TableError(
                f"“{labels}” has {len(groups):,} different values. "
                f"A column of true labels can have at most {MOST_GROUPS}."
            )
        names = tuple(f"{group:g}" if isinstance(group, float) else str(group) for group in groups)
        return replace(dataset, true_labels=codes, group_names=names)


def listed(items: Iterable[object]) -> str:
    """The first few items, joined by commas, and how many more there are."""
    names = list(items)
    more = f" and {len(names) - ROWS_TO_NAME:,} more" if len(names) > ROWS_TO_NAME else ""
    return ", ".join(map(str, names[:ROWS_TO_NAME])) + more


def name_rows(positions: ArrayLike) -> str:
    """Row positions, counted from 0, in words for a note: "rows 1, 5"."""
    numbers = (np.asarray(positions) + 1).tolist()
    return f"row{'s' if len(numbers) > 1 else ''} {listed(numbers)}"


def distinct_names(names: Iterable[str]) -> list[str]:
    """The names with their spaces tidied, empty ones filled in, and repeats numbered."""
    taken: dict[str, None] = {}
    for position, given in enumerate(names, start=1):
        name = base = " ".join(given.split()) or f"column {position}"
        copy = 1
        while name in taken:
            copy += 1
            name = f"{base} ({copy})"
        taken[name] = None
    return list(taken)
