"""What one column holds. Each kind is a small function, and they are tried in the order below.

A function gives the column's plan if the column is of its kind, and otherwise None.
"""

from collections.abc import Callable

from kmeans_core.tables.planning.kinds import circles, numbers, words
from kmeans_core.tables.planning.kinds.evidence import Evidence
from kmeans_core.tables.planning.plan import ColumnPlan
from kmeans_core.tables.reading.table import Table

Judge = Callable[[Evidence], ColumnPlan | None]

KINDS_OF_WORDS: tuple[Judge, ...] = (
    words.dates,
    words.ordered_by_the_file,
    words.yes_or_no,
    words.ordered_answers,
    circles.points_of_the_compass,
    words.several_ticks,
    words.one_word,
    words.free_text,
    words.categories,
)
KINDS_OF_NUMBERS: tuple[Judge, ...] = (
    words.yes_or_no,
    words.ordered_answers,
    numbers.one_number,
    numbers.axis,
    numbers.named_identifier,
    circles.hour_of_the_day,
    circles.bearing,
    numbers.part_of_a_date,
    numbers.date_as_a_number,
    numbers.identifier,
    numbers.numbered_categories,
    numbers.code_of_a_place,
    numbers.zero_or_one,
    numbers.coordinate,
    numbers.measurement,
)
"""The last of each list takes any column."""


def judge_column(table: Table, name: str) -> ColumnPlan:
    """The plan for one column, before it is set beside the others."""
    column = Evidence(table, name)
    kinds = KINDS_OF_NUMBERS if column.holds_numbers else KINDS_OF_WORDS
    return next(plan for kind in kinds if (plan := kind(column)))
