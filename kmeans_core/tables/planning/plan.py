"""A plan: a role and a treatment for each column of a table, each with its reason."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import partial
from numbers import Real
from typing import Any, NamedTuple, TypeAlias

from kmeans_core.tables.reading.table import TableError, listed
from kmeans_core.tables.spelling import Spelling
from kmeans_core.tables.spelling.spelling import CLOCK
from kmeans_core.tables.spelling.texts import key_of

AUTOMATIC = "auto"
"""The scaling that suits the columns. The others are those of `SCALERS`."""
CHOSEN = "Your choice"
USUAL_WITHIN, MOST_WITHIN = 0.05, 0.5

Periods: TypeAlias = Mapping[str, tuple[float, float]]


class Role(StrEnum):
    """What a column is used for. Each member equals its string."""

    CLUSTER = "cluster"
    DESCRIBE = "describe"
    IGNORE = "ignore"


class Treatment(StrEnum):
    """How a column's cells are understood. Each member equals its string."""

    NUMBER = "number"
    LOG = "log"
    YES_NO = "yes/no"
    ORDERED = "ordered"
    CATEGORY = "category"
    DATE = "date"
    LATITUDE = "latitude"
    LONGITUDE = "longitude"
    TEXT = "text"
    HOUR = "hour"
    BEARING = "bearing"
    TICKS = "ticks"


class Kind(StrEnum):
    """What a column was taken for, where other steps need to know. Its reason is only for show."""

    OTHER = ""
    ID = "id"
    ROW_NUMBER = "row number"
    DATE_PART = "date part"
    TICK_BOX = "tick box"
    SAMPLING_WEIGHT = "sampling weight"


@dataclass(frozen=True)
class ColumnPlan:
    """What becomes of one column.

    Attributes
    ----------
    name : the column's name.
    role : whether it is clustered, only describes the clusters, or is ignored.
    treatment : how its cells are understood.
    reason : why, in a few words.
    answers : the number that each answer stands for, by its text in lower case.
    gap_code : a number such as -999 that stands for a gap, or None.
    unit : what follows the number in each cell, such as "kg", in lower case.
    spelling : how its cells are written, as a `Spelling`. None leaves that to the table.
    block : what the columns that share their answers have in common here, or "".
    kind : whether it was taken for an ID or the like.
    """

    name: str
    role: Role
    treatment: Treatment
    reason: str = CHOSEN
    answers: Mapping[str, float] = field(default_factory=dict, hash=False)
    gap_code: float | None = None
    unit: str = ""
    spelling: Spelling | None = None
    block: str = ""
    kind: Kind = Kind.OTHER

    @property
    def gap_codes(self) -> tuple[float, ...]:
        """All the numbers that stand for a gap. A `gap_code` that was set by hand stands alone."""
        if self.spelling and self.gap_code in self.spelling.gap_codes:
            return self.spelling.gap_codes
        return () if self.gap_code is None else (self.gap_code,)

    @property
    def is_a_clock(self) -> bool:
        """Whether its cells are written as times, such as 1:30."""
        return self.spelling is not None and self.spelling.form == CLOCK

    def spelt(self, spelling: Spelling) -> "ColumnPlan":
        """The same plan for cells with this `spelling`."""
        gap_code = spelling.gap_codes[0] if spelling.gap_codes else None
        return replace(self, spelling=spelling, gap_code=gap_code, unit=spelling.unit.lower())

    @property
    def why(self) -> str:
        """The reason, as it reads inside a sentence."""
        return self.reason[:1].lower() + self.reason[1:]


class Summary(NamedTuple):
    """One column of the table that has a row for each ID.

    Attributes
    ----------
    name : what it is called.
    measure : "count" of the ID's rows; or, of its cells in the `source`, the "sum", the "mean",
        the "recency" in days, the number of "different" ones, the "commonest", or its "own"
        value, which all of its rows share.
    source : the name of a column of the log, or "" for the count.
    """

    name: str
    measure: str
    source: str = ""


@dataclass(frozen=True)
class Grouping:
    """How a log, in which an ID repeats, becomes a table with one row for each ID.

    Attributes
    ----------
    column : the name of the column of IDs.
    summaries : a `Summary` for each further column that is made.
    sources : how the log's columns are read, as a `ColumnPlan` for each that is summarised.
    periods : by the name of a column of dates, its first and last day, in days since 1970.
    """

    column: str
    summaries: tuple[Summary, ...]
    sources: tuple[ColumnPlan, ...] = ()
    periods: Periods = field(default_factory=dict, hash=False)


@dataclass(frozen=True)
class EvenSizes:
    """The wish for clusters of about one size.

    Attributes
    ----------
    by : the name of the column whose total is a cluster's size, or None to count its rows.
    within : how far a size may lie from the mean, as a share of that, from 0 to 0.5.
    """

    by: str | None = None
    within: float = USUAL_WITHIN

    def __post_init__(self) -> None:
        if not isinstance(self.by, str | None):
            raise TypeError(f"by must be the name of a column, not {type(self.by).__name__}.")
        is_a_number = isinstance(self.within, Real) and not isinstance(self.within, bool)
        if not is_a_number or not 0 <= self.within <= MOST_WITHIN:
            raise ValueError(
                f"within must be a share from 0 to {MOST_WITHIN}, such as 0.05 for 5%, "
                f"not {self.within!r}."
            )
        object.__setattr__(self, "within", float(self.within))


@dataclass(frozen=True)
class Plan:
    """How a table becomes points. It never changes: each method returns a new plan.

    Attributes
    ----------
    columns : a `ColumnPlan` for each of the table's columns.
    scaling : "auto", or "none", "standard", "min-max" or "robust".
    fill_gaps : whether a row with gaps gets a cluster. Otherwise it is set aside.
    flag_outliers : whether far outliers are flagged, and kept from pulling on the centres.
    row_names : the column that names the rows, or None.
    weights : the column that says how much each row counts, or None.
    by_shape : whether each row of a sequence is measured against its own mean and spread.
    per : a `Grouping`, or None. With one, `columns` are those of the table that it makes.
    even : `EvenSizes`, or None to let the clusters be of any size.
    """

    columns: tuple[ColumnPlan, ...]
    scaling: str = AUTOMATIC
    fill_gaps: bool = True
    flag_outliers: bool = True
    row_names: str | None = None
    weights: str | None = None
    by_shape: bool = False
    per: Grouping | None = None
    even: EvenSizes | None = field(default=None, repr=False)

    def __getitem__(self, name: str) -> ColumnPlan:
        for column in self.columns:
            if column.name == name:
                return column
        known = listed(f"“{column.name}”" for column in self.columns)
        raise TableError(f"The column “{name}” is not in the table. Its columns are {known}.")

    @property
    def asks_another_question(self) -> bool:
        """Whether it clusters something else than the table's rows as they are, each once."""
        return bool(self.per or self.weights or self.by_shape)

    @property
    def columns_read(self) -> tuple[ColumnPlan, ...]:
        """The columns whose spelling matters: those that it `reads`, and those of a log."""
        return (*filter(self.reads, self.columns), *(self.per.sources if self.per else ()))

    def reads(self, column: ColumnPlan) -> bool:
        """Whether the `column` is in use, or weights the rows, or is to be evened out."""
        evened = self.even.by if self.even else None
        return column.role != Role.IGNORE or column.name in (self.weights, evened)

    def having(self, role: Role) -> list[ColumnPlan]:
        """The columns with this `role`, in the table's order."""
        return [column for column in self.columns if column.role == role]

    def with_column(
        self, name: str, role: Role | str | None = None, treatment: Treatment | str | None = None
    ) -> "Plan":
        """The plan with another `role` or `treatment` for the column called `name`."""
        old = self[name]
        new = replace(
            old, role=Role(role or old.role), treatment=Treatment(treatment or old.treatment)
        )
        if new == old:
            return self
        return self._with(replace(new, reason=CHOSEN))

    def with_spelling(self, name: str, **changes: Any) -> "Plan":
        """The plan in which the column called `name` is read with `changes` to its `Spelling`."""

        def respelt(old: ColumnPlan) -> ColumnPlan:
            spelling = old.spelling or Spelling(unit=old.unit, gap_codes=old.gap_codes)
            return old.spelt(spelling.corrected(**changes))

        if self.per and any(source.name == name for source in self.per.sources):
            sources = tuple(respelt(own) if own.name == name else own for own in self.per.sources)
            # The dates may now be others.
            return replace(self, per=replace(self.per, sources=sources, periods={}))
        return self._with(respelt(self[name]))

    def with_weights(self, name: str) -> "Plan":
        """The plan in which the column called `name` weights the rows, and does nothing else."""
        column = replace(self[name], role=Role.IGNORE, reason="It weights the rows")
        return replace(self._with(column), weights=name)

    def with_order(self, name: str, answers: Sequence[str]) -> "Plan":
        """The plan in which these `answers` count 1, 2, 3 and so on. Any others are gaps.

        That holds for the column called `name`, and for all that share their answers with it.
        Such a block is then clustered.
        """
        numbers = {key_of(text): float(number) for number, text in enumerate(answers, start=1)}
        if len(numbers) < 2:
            raise TableError("An order needs at least two answers.")
        ordered = partial(replace, treatment=Treatment.ORDERED, reason=CHOSEN, answers=numbers)
        block = self.block_of(name)
        if len(block) > 1 and all(column.role != Role.CLUSTER for column in block):
            block = [replace(column, role=Role.CLUSTER) for column in block]
        return self._with(*map(ordered, block))

    def block_of(self, name: str) -> list[ColumnPlan]:
        """The column called `name`, with any that share their answers with it."""
        own = self[name]
        return [column for column in self.columns if own.block and column.block == own.block] or [
            own
        ]

    def _with(self, *changed: ColumnPlan) -> "Plan":
        by_name = {column.name: column for column in changed}
        return replace(self, columns=tuple(by_name.get(old.name, old) for old in self.columns))

    def clustering_only(self, names: Sequence[str]) -> "Plan":
        """The plan that clusters just the columns with these `names`. The rest then describe."""
        plan = self
        for column in self.having(Role.CLUSTER):
            if column.name not in names:
                plan = plan.with_column(column.name, Role.DESCRIBE)
        for name in names:
            plan = plan.with_column(name, Role.CLUSTER)
        return plan
