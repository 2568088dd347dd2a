"""New rows as a model sees them: its columns found by name, and each read as it was before."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from os import PathLike
from typing import Any

import numpy as np

from kmeans_core.tables.planning.column_names import joined
from kmeans_core.tables.planning.encoder import Encoder
from kmeans_core.tables.planning.features import Source
from kmeans_core.tables.planning.plan import Treatment
from kmeans_core.tables.planning.row_sample import sample_rows
from kmeans_core.tables.reading.cells.converting import with_mark
from kmeans_core.tables.reading.cells.numbers import LONGEST_QUOTE
from kmeans_core.tables.reading.content import content_of
from kmeans_core.tables.reading.layout import Layout, read_like
from kmeans_core.tables.reading.sources import TableSource, as_table
from kmeans_core.tables.reading.table import Table, TableError, listed
from kmeans_core.tables.spelling.adapting import adapt
from kmeans_core.tables.spelling.spelling import TICK_MARKS, TICKS, WORDS

AS_IN_VERSION_1 = Layout(corrections={"reader": 2})


def read_new_rows(
    source: TableSource, encoder: Encoder, layout: Layout | None, overrides: Mapping[str, Any]
) -> Table:
    """The table in `source`. A file is read so that it has the `encoder`'s columns."""
    if isinstance(source, str | PathLike | bytes):
        layout = layout or (AS_IN_VERSION_1 if is_of_version_1(encoder) else Layout())
        return read_like(content_of(source), layout, partial(names_in, encoder), overrides)
    if overrides:
        raise TypeError(
            f"{listed(overrides)} can only be given with a file, which is yet to be read."
        )
    return as_table(source)


def is_of_version_1(encoder: Encoder) -> bool:
    """Such a model knows no spellings, and was made from cells as that version read them."""
    return all(source.column.spelling is None for source in encoder.sources)


def names_in(encoder: Encoder, table: Table) -> list[str]:
    """What the `table` calls each of the encoder's columns. Case and spacing may differ."""
    needed = [source.column.name for source in encoder.sources]
    spare = [other for other in table.frame.columns if other not in needed]
    names, missing = [], []
    for name in needed:
        alike = [name] if name in table.frame else [o for o in spare if joined(o) == joined(name)]
        names += alike[:1]
        missing += [f"“{name}”"] if len(alike) != 1 else []
    if missing:
        raise TableError(
            f"The model needs {listed(missing)}, which this table lacks. Add or rename "
            f"{'that column' if len(missing) == 1 else 'those columns'}; "
            f"the table has {listed(f'“{name}”' for name in table.frame.columns)}."
        )
    return names


def fit_together(table: Table, encoder: Encoder, layout: Layout) -> tuple[Table, Encoder]:
    """The table and the encoder, each changed so that the cells mean what they did before."""
    sources, spellings = {}, {}
    for source, name in zip(encoder.sources, names_in(encoder, table), strict=True):
        # The doubts about the first rows are settled.
        spelling = source.column.spelling and replace(source.column.spelling, guessed=())
        source = source._replace(column=replace(source.column, name=name, spelling=spelling))
        if spelling is None:
            table = _as_in_version_1(table, name)
        elif source.categories or source.column.answers:
            table = _as_words(table, name) if spelling.form in (WORDS, TICKS) else table
        else:
            table, spellings[name] = _as_codes(table, name), spelling
        sources[name] = _with_tick_mark(table, source)
    table, spellings = adapt(table, spellings, layout)
    for name, spelling in spellings.items():
        sources[name] = sources[name]._replace(
            column=replace(sources[name].column, spelling=spelling)
        )
    return table, replace(encoder, sources=tuple(sources.values()))


def _as_words(table: Table, name: str) -> Table:
    """In a few rows, answers such as None and NA pass for gaps among numbers."""
    if name not in table.written:
        return table
    return replace(
        table,
        frame=table.frame.assign(**{name: table.written[name].fillna(table.frame[name])}),
        unread={other: cells for other, cells in table.unread.items() if other != name},
    )


def _as_codes(table: Table, name: str) -> Table:
    """In a few rows of an SPSS file, all values of a partly labelled scale can have a label."""
    if name not in table.codes:
        return table
    codes = table.frame[name].map(table.codes[name]).astype(float)
    return replace(table, frame=table.frame.assign(**{name: codes}))


def _with_tick_mark(table: Table, source: Source) -> Source:
    """The source with its own mark between the ticks, unless only another makes sense of them."""
    column = source.column
    if column.spelling is None or column.spelling.form != TICKS:
        return source
    sample = table.take(sample_rows(len(table.frame)), [column.name])
    others = (replace(column, spelling=replace(column.spelling, tick_mark=m)) for m in TICK_MARKS)
    candidates = [source, *(source._replace(column=other) for other in others)]
    return min(candidates, key=lambda each: len(each.unknown_texts(sample)))


def _as_in_version_1(table: Table, name: str) -> Table:
    """Undo what today's reader does otherwise, for a table that it has already read."""
    doubt = table.doubtful.get(name)
    if doubt and doubt.suggested != table.assumed.column_types[name]:
        table = with_mark(table, name, doubt.suggested)
    if name in table.percent_columns:
        table = replace(table, frame=table.frame.assign(**{name: table.frame[name] / 100}))
    return replace(table, total_rows=()) if table.total_rows else table


def notes_on_cells(table: Table, encoder: Encoder) -> list[str]:
    """A note on each column that is empty, or holds what the model cannot use."""
    return [note for source in encoder.sources if (note := _note_on(table, source))]


def _note_on(table: Table, source: Source) -> str | None:
    name, is_of_words = source.column.name, bool(source.categories or source.column.answers)
    unknown = source.unknown_texts(table)
    texts = listed(f"“{text[:LONGEST_QUOTE]}”" for text in unknown)
    what = "which the model has not seen" if is_of_words else "which is not usable there"
    if np.isnan(source.read(table)).all():
        state = f"holds {texts}, {what}" if unknown else "is empty"
        return f"“{name}” {state}. That counts as a gap in every row."
    if source.column.treatment == Treatment.TICKS:
        if table.frame[name].isna().all():
            return f"“{name}” is empty. That counts as no tick in any row."
        return f"“{name}” holds {texts}, {what}. That is left out." if unknown else None
    # The reader has a note of its own on words among numbers.
    if unknown and (is_of_words or name not in table.unread):
        return f"“{name}” holds {texts}, {what}. That counts as a gap."
    return None
