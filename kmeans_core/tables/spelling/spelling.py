"""The record of how one column is written."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.common.validation import LARGEST_VALUE
from kmeans_core.tables.reading.table import DATE_ORDERS, TableError, listed

NUMBER, DATE, CLOCK, TICKS, WORDS = FORMS = ("number", "date", "clock", "ticks", "words")
HOURS_FIRST, MINUTES_FIRST = ("h:mm", "m:ss")
AS_WRITTEN, FRACTIONS_UP, PERCENT_DOWN = ("as written", "0.5 is 50%", "50% is 0.5")
TICK_MARKS = (";", "|", "\n", ",", "/")
CHOICES = {
    "form": FORMS,
    "decimal": ("", ".", ","),
    "percent": (AS_WRITTEN, FRACTIONS_UP, PERCENT_DOWN),
    "date_order": ("", *DATE_ORDERS),
    "clock": (HOURS_FIRST, MINUTES_FIRST),
    "tick_mark": ("", *TICK_MARKS),
}


@dataclass(frozen=True)
class Spelling:
    """How a column's cells are written. A model reads new rows by it.

    Attributes
    ----------
    form : "number", "date", "clock" (such as 0:20:15), "ticks" (several in a cell) or "words".
    decimal : "." or ",", and the other groups thousands. "" if no cell has either.
    unit : the unit or currency of its numbers, such as "kg", "Rp" or "%".
    scales : what words such as K and M after a number multiply it by.
    percent : "as written", where 50% is 50 and so is 50; "0.5 is 50%", for numbers without the
        sign; or "50% is 0.5".
    date_order : "day-first", "month-first" or "year-first". "" if no date leaves that open.
    months : the number of each month's name in it. Listopad is November in Prague, not in Zagreb.
    clock : whether 20:15 is "h:mm" or "m:ss".
    tick_mark : what stands between the ticks in a cell.
    gap_codes : numbers such as 99 that stand for no answer.
    keeps_na : whether NA is a value, as for North America, and no gap.
    guessed : those of these attributes for which the cells allow another choice.
    chosen : those that a person has set.
    powers : those of ten between which its numbers lay, to settle doubts about new ones.
    """

    form: str = NUMBER
    decimal: str = ""
    unit: str = ""
    scales: Mapping[str, float] = field(default_factory=dict, hash=False)
    percent: str = AS_WRITTEN
    date_order: str = ""
    months: Mapping[str, float] = field(default_factory=dict, hash=False)
    clock: str = HOURS_FIRST
    tick_mark: str = ""
    gap_codes: tuple[float, ...] = ()
    keeps_na: bool = False
    guessed: tuple[str, ...] = ()
    chosen: tuple[str, ...] = ()
    powers: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        for name, allowed in CHOICES.items():
            if getattr(self, name) not in allowed:
                raise TableError(f"{name} must be one of {listed(map(repr, allowed))}.")
        if not {*self.guessed, *self.chosen} <= {each.name for each in fields(self)}:
            raise TableError("guessed and chosen must name attributes of a spelling.")
        numbers = [*self.gap_codes, *self.scales.values(), *self.months.values()]
        if not all(abs(number) <= LARGEST_VALUE for number in numbers):
            raise TableError("A code for no answer must be an ordinary number, such as 99 or -9.")
        if len(self.powers) not in (0, 2):
            raise TableError("powers must be a least and a greatest one.")

    def corrected(self, **changes: Any) -> "Spelling":
        """The spelling with a person's `changes`, which are then in no doubt."""
        if "gap_codes" in changes:
            changes["gap_codes"] = tuple(map(float, changes["gap_codes"]))
        guessed = tuple(name for name in self.guessed if name not in changes)
        chosen = tuple(sorted({*self.chosen, *changes}))
        return replace(self, **changes, guessed=guessed, chosen=chosen)

    def count_of_usual_size(self, values: Floats) -> int:
        """How many of the `values` are of a size that the column had."""
        least, most = self.powers or (1, 0)
        powers = np.log10(np.abs(values[~np.isnan(values) & (values != 0)]))
        return int(np.count_nonzero((powers >= least) & (powers <= most)))

    def particulars(self) -> dict[str, Any]:
        """The attributes that differ from those of `Spelling()`, by name."""
        plain = Spelling()
        own = {each.name: getattr(self, each.name) for each in fields(self)}
        return {name: value for name, value in own.items() if value != getattr(plain, name)}
