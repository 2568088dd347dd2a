"""A plan in words, a line for each column."""

from typing import NamedTuple

from kmeans_core.tables.describing.doubts import codes_in_words
from kmeans_core.tables.describing.notes import COUNTS_LESS, COUNTS_MORE
from kmeans_core.tables.planning import ColumnPlan, Role, Treatment
from kmeans_core.tables.planning.features import feature_names
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.reading.table import DAY_FIRST, MONTH_FIRST, YEAR_FIRST
from kmeans_core.tables.spelling.spelling import AS_WRITTEN, CLOCK, HOURS_FIRST, MINUTES_FIRST

ROLES = {Role.CLUSTER: "Clustered", Role.DESCRIBE: "Describes", Role.IGNORE: "Ignored"}
WEIGHTS = "Weights"
TREATMENTS = {
    Treatment.NUMBER: "Number",
    Treatment.LOG: "Number, with a log",
    Treatment.YES_NO: "Yes or no",
    Treatment.ORDERED: "Ordered answers",
    Treatment.CATEGORY: "Categories",
    Treatment.TICKS: "Several ticks",
    Treatment.DATE: "Date",
    Treatment.HOUR: "Hour of the day",
    Treatment.BEARING: "Bearing",
    Treatment.LATITUDE: "Latitude",
    Treatment.LONGITUDE: "Longitude",
    Treatment.TEXT: "Text",
}
DECIMALS = {".": "1,234.5", ",": "1.234,5"}
DATE_ORDERS = {
    DAY_FIRST: "day/month/year",
    MONTH_FIRST: "month/day/year",
    YEAR_FIRST: "year/month/day",
}
TICK_MARKS = {";": "semicolons", ",": "commas", "|": "bars", "/": "slashes", "\n": "line breaks"}
CLOCKS = {HOURS_FIRST: "hours:minutes", MINUTES_FIRST: "minutes:seconds"}


class PlanLine(NamedTuple):
    """One column's plan."""

    column: str
    role: str
    treatment: str
    written: str
    why: str


def plan_lines(prepared: Prepared) -> list[PlanLine]:
    """A line for each column, in the table's order."""
    encoder, weights = prepared.encoder, {}
    if encoder.weights is not None:
        weights = dict(zip(feature_names(encoder.sources), encoder.weights.tolist(), strict=True))
    return [
        PlanLine(
            column.name,
            WEIGHTS if column.name == prepared.plan.weights else ROLES[column.role],
            TREATMENTS[column.treatment],
            spelling_in_words(column),
            _why(column, weights.get(column.name, 1.0), prepared.table.titles.get(column.name)),
        )
        for column in prepared.plan.columns
    ]


def spelling_in_words(column: ColumnPlan) -> str:
    """How the column's cells are read, mostly by example."""
    spelling = column.spelling
    if spelling is None or (column.role == Role.IGNORE and column.treatment == Treatment.TEXT):
        return ""
    parts = [
        DECIMALS.get(spelling.decimal, ""),
        f"in {spelling.unit}" if spelling.unit else "",
        *(f"{word} = {size:,.0f}" for word, size in spelling.scales.items()),
        spelling.percent if spelling.percent != AS_WRITTEN else "",
        DATE_ORDERS.get(spelling.date_order, ""),
        CLOCKS[spelling.clock] if spelling.form == CLOCK else "",
        f"parted by {TICK_MARKS[spelling.tick_mark]}" if spelling.tick_mark else "",
        f"no answer: {codes_in_words(column.gap_codes)}" if column.gap_codes else "",
        "NA is a value" if spelling.keeps_na else "",
    ]
    return " · ".join(filter(None, parts))


def _why(column: ColumnPlan, weight: float, title: str | None) -> str:
    why = column.reason
    if column.treatment == Treatment.ORDERED and column.answers:
        ends = [pick(column.answers, key=column.answers.__getitem__) for pick in (min, max)]
        why += ": " + " to ".join(f"“{text}” = {column.answers[text]:g}" for text in ends)
    if weight >= COUNTS_MORE:
        why += f". Counts {weight:.1f}×: its values fall into heaps"
    elif weight <= COUNTS_LESS:
        why += f". Counts {weight:.1f}×: it shows little sign of groups"
    return f"{why}. In the file: “{title}”" if title else why
