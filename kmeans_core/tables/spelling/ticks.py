"""Several answers in one cell, as in "Bus;Tram;Bike"."""

from collections import Counter
from collections.abc import Iterable

from kmeans_core.tables.spelling.spelling import TICK_MARKS
from kmeans_core.tables.spelling.texts import MOSTLY, key_of

MOST_OPTIONS = 60
LEAST_WITH_SEVERAL = 0.1
RARE = 0.01
"""What fewer rows than this share have ticked was written in by hand."""


def ticks_in(cell: str, mark: str) -> list[str]:
    """The answers in one cell."""
    return [tick.strip() for tick in cell.split(mark) if tick.strip()]


def options_among(cells: Iterable[tuple[str, int]], mark: str) -> dict[str, int]:
    """Each answer that recurs, as first spelt, with its count. A cell comes with its own count."""
    counts: Counter[str] = Counter()
    spelt: dict[str, str] = {}
    n_rows = 0
    for cell, n_copies in cells:
        n_rows += n_copies
        for tick in ticks_in(cell, mark):
            counts[spelt.setdefault(key_of(tick), tick)] += n_copies
    return {tick: n for tick, n in counts.most_common(MOST_OPTIONS) if n >= max(2, RARE * n_rows)}


def tick_mark_of(glance: list[str]) -> str | None:
    """The mark between the answers, if these cells hold several from one short list."""
    for mark in TICK_MARKS:
        if sum(mark in cell for cell in glance) <= LEAST_WITH_SEVERAL * len(glance):
            continue
        rows = [ticks_in(cell, mark) for cell in glance]
        options = options_among(Counter(glance).items(), mark)
        recurs = sum(options.values()) >= MOSTLY * sum(map(len, rows))
        # In "Paris, France" each word keeps its place, and none is ever seen alone.
        firsts = {tick for row in rows for tick in row[:1]}
        moves = not firsts.isdisjoint(tick for row in rows for tick in row[1:])
        is_a_list = (moves and len(set(map(len, rows))) > 1) or _most_move(rows)
        if recurs and is_a_list and len(options) <= len(glance) / 2:
            return mark
    return None


def _most_move(rows: list[list[str]]) -> bool:
    """Where each row ticks just as many, most answers still turn up in several places."""
    places = Counter(
        tick for tick, _ in {(tick, at) for row in rows for at, tick in enumerate(row)}
    )
    return sum(n > 1 for n in places.values()) >= len(places) / 2
