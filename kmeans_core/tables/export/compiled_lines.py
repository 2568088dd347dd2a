"""What `csv_lines.py` does, byte for byte, in half the time if the kernels are loaded."""

from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from kmeans_core.engine.compiled import csv_cells
from kmeans_core.engine.compiled.csv_cells import DECIMAL, TEXT, WHOLE
from kmeans_core.tables.export.cell_texts import Texts, bytes_of, floats_as_text, starts_of
from kmeans_core.tables.export.csv_lines import FLOATS, ROUNDED, kind_of_numbers
from kmeans_core.tables.reading.cells.numbers import chunks_of


class CompiledLines:
    """As `CsvLines`, for two or more `columns`."""

    def __init__(
        self, columns: "list[pd.Series[Any]]", words: dict[int, Texts], line_end: str
    ) -> None:
        self._width, self._words, self._line_end = len(columns), words, line_end
        self._wholes: dict[int, Any] = {}
        self._rounded: dict[int, Any] = {}
        self._floats: dict[int, Any] = {}
        groups = {ROUNDED: self._rounded, FLOATS: self._floats}
        for place, column in enumerate(columns):
            if place not in words:
                kind, cells = kind_of_numbers(column)
                groups.get(kind, self._wholes)[place] = cells

    def of(self, rows: slice) -> memoryview:
        """The bytes of these `rows`."""
        n_rows = rows.stop - rows.start
        places = [*self._wholes, *self._rounded]
        numbers = np.empty((len(places), n_rows))
        for own, cells in zip(
            numbers, [*self._wholes.values(), *self._rounded.values()], strict=True
        ):
            own[:] = cells[rows]
        columns = np.empty((self._width, 2), np.int64)
        columns[list(self._wholes), 0], columns[list(self._rounded), 0] = WHOLE, DECIMAL
        columns[places, 1] = range(len(places))

        # All other cells are given as text.
        texts = {place: cells[rows] for place, cells in self._words.items()}
        floats = {place: cells[rows] for place, cells in self._floats.items()}
        for place in np.array(places)[~csv_cells.are_short(numbers)]:
            if place in self._wholes:
                texts[place] = self._wholes[place][rows].cast(pa.large_string())
            else:
                floats[place] = self._rounded[place][rows]
        chunks = [chunk for cells in texts.values() for chunk in chunks_of(cells)]
        chunks.append(floats_as_text(np.concatenate([np.empty(0), *floats.values()])))
        places = [*texts, *floats]
        columns[places, 0], columns[places, 1] = TEXT, n_rows * np.arange(len(places))
        joined = pa.concat_arrays([chunk.fill_null("") for chunk in chunks])
        starts, content = starts_of(joined), np.frombuffer(bytes_of(joined), np.uint8)
        return csv_cells.lines_of(columns, numbers, starts - starts[0], content, self._line_end)
