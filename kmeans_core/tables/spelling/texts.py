"""A column's cells as text, in the forms in which they are compared and taken apart."""

from datetime import datetime
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from kmeans_core.common.arrays import Floats
from kmeans_core.tables.reading.cells.matching import count, matches
from kmeans_core.tables.reading.cells.spelling import ASCII_FOR, MISSING, OTHER_DIGITS
from kmeans_core.tables.reading.table import Table

Texts: TypeAlias = Any
"""An Arrow array of trimmed text, with null for a gap."""

GLANCE = 1000
"""So many cells show what a column holds, and spare a pass over all of it."""
MOSTLY = 0.9
INVISIBLE = "[\u200b\u200e\u200f]"
OTHER_SPACES = "[\u00a0\u202f\u2009]"


def key_of(text: str) -> str:
    """A text without what does not change its meaning: case, and how it is spaced."""
    return " ".join(text.lower().replace("’", "'").replace("_", " ").split())


def as_text(cell: Any) -> str:
    """One cell as text. A whole number gets no decimals, and a date no midnight."""
    if isinstance(cell, datetime):
        return str(cell).removesuffix(" 00:00:00")
    is_whole = isinstance(cell, float) and cell.is_integer()
    return str(int(cell) if is_whole else cell).strip()


def as_written(table: Table, name: str) -> "pd.Series[Any]":
    """The column with the words that the reader found among its numbers put back."""
    column = table.frame[name]
    if (words := table.unread.get(name)) is not None:
        column = column.astype(object)
        column.loc[words.index] = words
    return column


def texts_of(column: "pd.Series[Any]") -> Texts:
    """The cells with plain digits and spaces, and null for those that spell a gap."""
    if not isinstance(column.dtype, pd.StringDtype):
        codes, cells = pd.factorize(column)
        different = pa.array(map(as_text, cells.tolist()), pa.string())
        texts = different.take(pa.array(codes, mask=codes < 0))
    else:
        texts = pa.chunked_array(pa.array(column)).combine_chunks().cast(pa.string())
    if not pc.all(pc.string_is_ascii(texts), min_count=0).as_py():
        texts = pc.replace_substring_regex(texts, INVISIBLE, "")
        texts = pc.replace_substring_regex(texts, OTHER_SPACES, " ")
        if count(matches(texts, OTHER_DIGITS)):
            for other, plain in ASCII_FOR.items():
                texts = pc.replace_substring(texts, other, plain)
    texts = pc.utf8_trim_whitespace(texts)
    return pc.if_else(pc.is_in(pc.utf8_lower(texts), pa.array(MISSING)), None, texts)


def glance_at(column: "pd.Series[Any]") -> Texts:
    """The first of the column's filled cells."""
    return texts_of(column.dropna().head(GLANCE)).drop_null()


def parts_of(texts: Texts, pattern: str) -> dict[str, Texts]:
    """By name, each group of the `pattern`. It is null for a text that does not match."""
    found = pc.extract_regex(texts, pattern)
    return {group.name: pc.struct_field(found, group.name) for group in found.type}


def digits_of(part: Texts, if_empty: float = np.nan) -> Floats:
    """A part that holds plain numbers as those, with NaN for a null."""
    plain = pc.replace_substring(pc.if_else(pc.equal(part, ""), None, part), ",", ".")
    numbers = np.asarray(plain.cast(pa.float64()))
    return np.where(np.asarray(pc.equal(part, "").fill_null(False)), if_empty, numbers)


def looked_up(part: Texts, numbers: dict[str, float]) -> Floats:
    """The entry of `numbers` for each text in the `part`, or NaN."""
    places = pc.index_in(part, pa.array(list(numbers), pa.string())).fill_null(-1)
    values: Floats = np.array([*numbers.values(), np.nan])[np.asarray(places)]
    return values


def different(part: Texts) -> list[str]:
    """Each of the texts once, without gaps."""
    return list(pc.unique(part).drop_null().to_pylist())


def is_mostly_read(values: Floats) -> bool:
    """Whether nearly all of the `values` are numbers."""
    return len(values) > 0 and bool(np.mean(~np.isnan(values)) >= MOSTLY)
