"""A later log as a model sees it: read as the first was, and made into one row for each ID."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from kmeans_core.tables.describing.notes import recency_notes
from kmeans_core.tables.new_rows import fit_together, names_in, notes_on_cells, read_new_rows
from kmeans_core.tables.planning.column_names import joined
from kmeans_core.tables.planning.encoder import Encoder
from kmeans_core.tables.planning.features import Source
from kmeans_core.tables.planning.grouping import OWN, counted_up_to, group
from kmeans_core.tables.planning.plan import ColumnPlan, Grouping, Periods, Role, Treatment
from kmeans_core.tables.reading.layout import Layout
from kmeans_core.tables.reading.sources import TableSource
from kmeans_core.tables.reading.table import Table
from kmeans_core.tables.spelling import Spelling
from kmeans_core.tables.spelling.spelling import WORDS

FEW_IDS = 30
"""The dates of fewer do not show what time a log covers."""
LIKE_SPANS = 1.5
"""Counts and sums can be compared if neither log covers more than this many times the other."""


def needed_of_a_log(encoder: Encoder, grouping: Grouping) -> list[Source]:
    """The columns of a log without which the `encoder` cannot do, the IDs first."""
    summaries = {summary.name: summary for summary in grouping.summaries}
    sources = {source.name: source for source in grouping.sources}
    needed = {grouping.column: _as_it_is(grouping.column)}
    for source in encoder.sources:
        summary = summaries[source.column.name]
        if summary.measure == OWN:
            needed[summary.source] = source._replace(
                column=replace(source.column, name=summary.source)
            )
        elif summary.source:
            needed[summary.source] = Source(sources[summary.source])
    return list(needed.values())


def _as_it_is(name: str) -> Source:
    return Source(ColumnPlan(name, Role.IGNORE, Treatment.TEXT, spelling=Spelling(WORDS)))


def summarise_new_log(
    source: TableSource,
    encoder: Encoder,
    grouping: Grouping,
    layout: Layout,
    overrides: Mapping[str, Any],
) -> tuple[Table, Table, Encoder]:
    """The log as it was read, the table that it gives, and the encoder for that."""
    needed = needed_of_a_log(encoder, grouping)
    log = read_new_rows(source, replace(encoder, sources=tuple(needed)), layout, overrides)
    # Columns that only describe come along if they are there.
    taken = {joined(name) for name in names_in(replace(encoder, sources=tuple(needed)), log)}
    known = {own.name: Source(own) for own in grouping.sources}
    known = {s.source: _as_it_is(s.source) for s in grouping.summaries if s.source} | known
    wanted = needed + [known[n] for n in known if n in log.frame and joined(n) not in taken]
    log, adapted = fit_together(log, replace(encoder, sources=tuple(wanted)), layout)
    now = {old.column.name: new for old, new in zip(wanted, adapted.sources, strict=True)}

    renamed = _under_new_names(grouping, now)
    table, periods = group(log, renamed)
    kept = {
        s.name: now[s.source] for s in grouping.summaries if s.measure == OWN and s.source in now
    }
    sources = tuple(kept.get(source.column.name, source) for source in encoder.sources)
    summed = [
        now[own.name]
        for own in grouping.sources
        if own.name in now and own.treatment not in (Treatment.TEXT, Treatment.CATEGORY)
    ]
    before = renamed.periods
    notes = [
        *notes_on_cells(log, replace(encoder, sources=tuple(summed))),
        *recency_notes(counted_up_to(periods, before)),
        *(_notes_on_spans(periods, before) if len(table.frame) >= FEW_IDS else []),
    ]
    return log, replace(table, notes=(*table.notes, *notes)), replace(encoder, sources=sources)


def _under_new_names(grouping: Grouping, now: Mapping[str, Source]) -> Grouping:
    """The grouping for the columns that are there. `now` has each by the name that it had."""
    summaries = []
    for summary in grouping.summaries:
        if not summary.source:
            summaries.append(summary)
        elif summary.source in now:
            name = now[summary.source].column.name
            title = name if summary.measure == OWN else summary.name
            summaries.append(summary._replace(name=title, source=name))
    return Grouping(
        now[grouping.column].column.name,
        tuple(summaries),
        tuple(now[source.name].column for source in grouping.sources if source.name in now),
        {now[name].column.name: days for name, days in grouping.periods.items() if name in now},
    )


def _notes_on_spans(periods: Periods, before: Periods) -> list[str]:
    for name, (first, last) in periods.items():
        if name not in before:
            continue
        days, former = last - first + 1, before[name][1] - before[name][0] + 1
        if max(days, former) > LIKE_SPANS * min(days, former):
            return [
                f"This log covers {days:,.0f} days, and the model's covered {former:,.0f}. "
                "Counts and sums can be compared only over a like span."
            ]
    return []
