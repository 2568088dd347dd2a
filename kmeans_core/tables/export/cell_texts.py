"""A column's cells as the text that pandas would write for them, made in bulk by Arrow."""

from datetime import timedelta
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from kmeans_core.common.arrays import Floats, Ints

Texts: TypeAlias = Any
"""An Arrow array of `large_string`, with null for a gap."""

PLAIN_SIZES = (1e-4, 1e9)
"""Between these, neither Arrow nor Python writes a number with an exponent."""


def floats_as_text(values: Floats) -> Texts:
    """As Python writes them, with null for NaN."""
    texts = pa.array(values, from_pandas=True).cast(pa.large_string())
    sizes = np.abs(values)
    # Arrow writes 3.0 as 3, and has exponents of its own.
    differ = (sizes < PLAIN_SIZES[0]) | (sizes >= PLAIN_SIZES[1]) | (values == np.floor(values))
    if not differ.any():
        return texts
    own = pa.array(map(repr, values[differ].tolist()), pa.large_string())
    return pc.replace_with_mask(texts, pa.array(differ), own)


def cells_as_text(column: "pd.Series[Any]") -> Texts:
    """For a column of any type. What UTF-8 cannot hold becomes a question mark."""
    if isinstance(column.dtype, pd.StringDtype) and column.dtype.storage == "pyarrow":
        return pa.array(column).cast(pa.large_string())
    if isinstance(column.dtype, pd.CategoricalDtype):
        kinds = cells_as_text(column.cat.categories.to_series())
        codes = column.cat.codes.to_numpy()
        return kinds.take(pa.array(codes, mask=codes < 0))
    gaps = column.isna().to_numpy()
    if column.dtype.kind == "b":
        words = pa.array(["False", "True"], pa.large_string())
        return words.take(
            pa.array(column.to_numpy(bool, na_value=False).astype(np.int8), mask=gaps)
        )
    if column.dtype.kind == "m":
        cells = column.map(_as_clock, na_action="ignore").tolist()
    else:
        # pandas chooses one form for all the dates of a column, and writes a float32 briefly.
        cells = (column.astype(str) if column.dtype.kind in "Mf" else column).tolist()
    encoded = [str(cell).encode(errors="replace") for cell in cells]
    return pa.array(encoded, pa.large_string(), mask=gaps)


def _as_clock(length: timedelta) -> str:
    """Hours, minutes and seconds, which a spreadsheet reads, unlike "1 days 06:00:00"."""
    minutes, rest = divmod(abs(length), timedelta(minutes=1))
    seconds = f"{rest.total_seconds():09.6f}".rstrip("0").rstrip(".")
    return f"{'-' if length < timedelta(0) else ''}{minutes // 60}:{minutes % 60:02}:{seconds}"


def starts_of(texts: Texts) -> Ints:
    """Where each of the texts, which are in one chunk, begins; and where the last one ends."""
    return np.frombuffer(texts.buffers()[1], np.int64)[texts.offset :][: len(texts) + 1]


def bytes_of(texts: Texts) -> memoryview:
    """All the texts, which are in one chunk, end to end."""
    if len(texts) == 0 or (content := texts.buffers()[2]) is None:
        return memoryview(b"")
    starts = starts_of(texts)
    return memoryview(content)[starts[0] : starts[-1]]
