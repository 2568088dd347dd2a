"""Put a frame's cells together as lines of CSV.

Most cells repeat. So each different one is written once, with the comma that follows it, and the
lines are then picked from those in a single pass.
"""

from collections import defaultdict
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.tables.export.cell_texts import Texts, bytes_of, floats_as_text
from kmeans_core.tables.reading.cells.numbers import chunks_of

GLANCE = 200
MOST_DECIMALS = 3
WORDS, ROUNDED, FLOATS = "words", "rounded", "floats"
"""Kinds of column. Whole numbers go by the name of their type."""


class CsvLines:
    """The lines for `columns`, of which some are given as `words` and the rest hold numbers."""

    def __init__(
        self,
        columns: "list[pd.Series[Any]]",
        words: dict[int, Texts],
        line_end: str,
    ) -> None:
        self._width, self._line_end = len(columns), line_end
        # Columns of one kind are written together, since a table can have thousands.
        self._groups: dict[tuple[str, bool], dict[int, Any]] = defaultdict(dict)
        for place, column in enumerate(columns):
            kind, cells = (WORDS, words[place]) if place in words else kind_of_numbers(column)
            self._groups[kind, place == self._width - 1][place] = cells

    def of(self, rows: slice) -> memoryview:
        """The bytes of these `rows`."""
        n_rows = rows.stop - rows.start
        if self._width == 0:
            return memoryview(self._line_end.encode() * n_rows)
        picks, all_texts, n_texts = np.empty((self._width, n_rows), np.int64), [], 0
        for (kind, is_last), group in self._groups.items():
            texts, codes = _coded(kind, [cells[rows] for cells in group.values()])
            picks[list(group)] = codes.reshape(len(group), n_rows) + n_texts
            all_texts.append(self._ended(texts, is_last))
            n_texts += len(texts)
        return bytes_of(pa.concat_arrays(all_texts).take(picks.T.ravel()))

    def _ended(self, texts: Texts, is_last: bool) -> Texts:
        texts = texts.fill_null("")
        if self._width == 1:
            # Readers skip an empty line.
            texts = pc.if_else(pc.equal(texts, ""), '""', texts)
        return joined(texts, self._line_end if is_last else ",")


def joined(*parts: Texts | str) -> Texts:
    """Row by row. A plain string stands in every row."""
    typed = (pa.scalar(p, pa.large_string()) if isinstance(p, str) else p for p in (*parts, ""))
    return pc.binary_join_element_wise(*typed)


def _quoted(texts: Texts) -> Texts:
    needs_quotes = pc.match_substring_regex(texts, '[,"\n\r]')
    if not pc.any(needs_quotes).as_py():
        return texts
    return pc.if_else(needs_quotes, joined('"', pc.replace_substring(texts, '"', '""'), '"'), texts)


def kind_of_numbers(column: "pd.Series[Any]") -> tuple[str, Any]:
    """With its cells: whole numbers in Arrow, and others in NumPy."""
    if column.dtype.kind in "iu":
        cells = pa.array(column)
        return str(cells.type), cells
    values = column.to_numpy()
    return ROUNDED if _are_rounded(values) else FLOATS, values


def _coded(kind: str, columns: list[Any]) -> tuple[Texts, Ints]:
    """The texts of some columns' cells, and for one column after another which is each cell's."""
    if kind == FLOATS:
        texts = floats_as_text(np.concatenate(columns))
        return texts, np.arange(len(texts))
    if kind == ROUNDED:
        # By their bits, so that 0.0 and -0.0 stay apart.
        coded = pc.dictionary_encode(pa.array(np.concatenate(columns).view(np.int64)))
        texts = floats_as_text(coded.dictionary.to_numpy().view(np.float64))
    else:
        cells = pa.concat_arrays([chunk for column in columns for chunk in chunks_of(column)])
        coded = pc.dictionary_encode(cells, null_encoding="encode")
        texts = coded.dictionary.cast(pa.large_string())
    return _quoted(texts) if kind == WORDS else texts, coded.indices.to_numpy()


def _are_rounded(values: Floats) -> bool:
    """Measurements are, so that their values repeat."""
    glance = values[:GLANCE]
    glance = glance[np.abs(glance) < 2**53]
    return bool((glance.round(MOST_DECIMALS) == glance).all())
