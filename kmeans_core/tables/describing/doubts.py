"""Where the cells allow another reading: what was assumed, and the change that takes the other."""

from collections.abc import Callable
from typing import Any, NamedTuple

from kmeans_core.tables.planning.plan import ColumnPlan, Plan, Treatment
from kmeans_core.tables.reading.cells.converting import MARK_NAMES
from kmeans_core.tables.reading.cells.numbers import OTHER_MARK
from kmeans_core.tables.reading.table import MONTH_FIRST, Table, listed
from kmeans_core.tables.spelling import Spelling, dates
from kmeans_core.tables.spelling.spelling import AS_WRITTEN, HOURS_FIRST, MINUTES_FIRST

CLOCK_WORDS = {HOURS_FIRST: "hours and minutes", MINUTES_FIRST: "minutes and seconds"}


class OtherReading(NamedTuple):
    """One doubt, which may be about several columns.

    Attributes
    ----------
    names : the columns.
    note : what was assumed, and what else could be.
    action : the other reading in a few words, as on a button.
    changes : what `Plan.with_spelling` takes to make it so.
    """

    names: list[str]
    note: str
    action: str
    changes: dict[str, Any]


def other_readings(table: Table, plan: Plan) -> list[OtherReading]:
    """The doubts about the columns that are in use. Those that are alike are put together."""
    alike: dict[tuple[str, Any], list[ColumnPlan]] = {}
    readings = []
    for column in plan.columns_read:
        if column.spelling is None or column.treatment == Treatment.TEXT:
            continue
        for doubt in column.spelling.guessed:
            # The reader has its own note on each column of its numbers.
            own = column.name if doubt == "decimal" else getattr(column.spelling, doubt, None)
            alike.setdefault((doubt, own), []).append(column)
    for (doubt, _), columns in alike.items():
        if doubt in DOUBTS and (spelling := columns[0].spelling):
            names = [column.name for column in columns]
            note, action, other = DOUBTS[doubt](names, spelling)
            if doubt == "decimal" and names[0] in table.doubtful:
                note = table.doubtful[names[0]].note
            readings.append(OtherReading(names, note, action, {doubt: other}))
    return readings


def codes_in_words(codes: tuple[float, ...]) -> str:
    """Such as "98, 99"."""
    return ", ".join(f"{code:.15g}" for code in codes)


def _called(names: list[str]) -> str:
    return listed(f"“{name}”" for name in names)


def _decimal(names: list[str], spelling: Spelling) -> tuple[str, str, Any]:
    other = OTHER_MARK[spelling.decimal or "."]
    note = (
        f"{_called(names)} is ambiguous: in 1{other}234 the {MARK_NAMES[other]} was read as "
        "grouping thousands. If that is wrong, set the decimal mark."
    )
    return note, f"Use a decimal {MARK_NAMES[other]}", other


def _date_order(names: list[str], spelling: Spelling) -> tuple[str, str, Any]:
    order = spelling.date_order or MONTH_FIRST
    other = dates.other_order(order)
    return dates.describe_doubt(names, order), f"Read the {other.replace('-', ' ')}", other


def _clock(names: list[str], spelling: Spelling) -> tuple[str, str, Any]:
    other = MINUTES_FIRST if spelling.clock == HOURS_FIRST else HOURS_FIRST
    note = (
        f"The times in {_called(names)} are ambiguous: one like 20:15 was read as "
        f"{CLOCK_WORDS[spelling.clock]}. It could be {CLOCK_WORDS[other]}."
    )
    return note, f"Read {CLOCK_WORDS[other]}", other


def _percent(names: list[str], _: Spelling) -> tuple[str, str, Any]:
    note = f"In {_called(names)}, fractions stand among percentages: 0.5 was read as 50%, not 0.5%."
    return note, "Read 0.5 as 0.5%", AS_WRITTEN


def _gap_codes(names: list[str], spelling: Spelling) -> tuple[str, str, Any]:
    codes = codes_in_words(spelling.gap_codes)
    note = (
        f"In {_called(names)}, {codes} {'were' if ',' in codes else 'was'} taken for “no answer”, "
        "and so for a gap. If that is wrong, clear the codes for no answer."
    )
    return note, f"Read {codes} as {'numbers' if ',' in codes else 'a number'}", ()


def _keeps_na(names: list[str], _: Spelling) -> tuple[str, str, Any]:
    note = f"In {_called(names)}, NA was read as a value, as for North America. It could be a gap."
    return note, "Read NA as a gap", False


DOUBTS: dict[str, Callable[[list[str], Spelling], tuple[str, str, Any]]] = {
    "decimal": _decimal,
    "date_order": _date_order,
    "clock": _clock,
    "percent": _percent,
    "gap_codes": _gap_codes,
    "keeps_na": _keeps_na,
}
"""For each part of a spelling that can be a guess: the note, the action and the other value."""
