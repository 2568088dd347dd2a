"""Each cluster's part of an amount, and its rate of an outcome."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.tables.clustered import Clustered
from kmeans_core.tables.describing.basis import Basis
from kmeans_core.tables.describing.rounding import spoken_share
from kmeans_core.tables.planning import column_names
from kmeans_core.tables.planning.answers import yes_no_numbers
from kmeans_core.tables.planning.cells import GAP
from kmeans_core.tables.planning.plan import ColumnPlan, Kind, Role, Treatment
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.reading.table import TableError
from kmeans_core.tables.spelling.texts import GLANCE

NOTABLE_SHARE = 0.03
MOST_IN_A_TITLE = 2
SPELT_OUT = {"mnt": "amount", "amt": "amount"}


class Totals(NamedTuple):
    """An amount, which is the sum of some `columns`, and (k,) each cluster's total of it."""

    title: str
    columns: tuple[str, ...]
    totals: Floats

    @property
    def has_shares(self) -> bool:
        """Beside a loss, a share could be 400%."""
        return bool(self.totals.sum() > 0 and self.totals.min() >= 0)

    @property
    def shares(self) -> Floats:
        """Of the grand total, or NaN unless it `has_shares`."""
        return self.totals / (float(self.totals.sum()) if self.has_shares else np.nan)


class Rates(NamedTuple):
    """An outcome, and (k + 1,) its rate among the rows that have one: last, in all clusters."""

    title: str
    column: str
    rates: Floats


def amount_columns(prepared: Prepared) -> list[str]:
    """The columns in use that can be added up."""
    return [
        column.name
        for column in prepared.plan.columns
        if column.role != Role.IGNORE
        and column.treatment in (Treatment.NUMBER, Treatment.LOG)
        and column.kind != Kind.DATE_PART
    ]


def outcome_columns(prepared: Prepared) -> list[str]:
    """The columns in use that hold yes and no, or two categories."""

    def has_two_values(column: ColumnPlan) -> bool:
        cells = prepared.table.frame[column.name]
        if column.treatment != Treatment.CATEGORY or cells.head(GLANCE).nunique() > 6:
            return column.treatment == Treatment.YES_NO
        return len(prepared.categories(column.name, np.arange(len(prepared.dataset))).texts) == 2

    in_use = (column for column in prepared.plan.columns if column.role != Role.IGNORE)
    return [column.name for column in in_use if has_two_values(column)]


def likely_amount(prepared: Prepared) -> tuple[str, ...]:
    """The columns that hold what the rows bring in: a total, or else all of one family."""
    names = [name for name in amount_columns(prepared) if not column_names.says_level(name)]
    money = list(filter(column_names.says_money, names))
    # Beside its parts, a column such as Sales or total_sales holds them already.
    whole = (
        n
        for n in money
        if "total" in column_names.words_of(n) or len(column_names.words_of(n)) == 1
    )
    if total := next(whole, None):
        return (total,)
    families = defaultdict(list)
    for name in money:
        words = column_names.unaccented_words(name)
        families[next((w for w in words if w in column_names.MONEY_WORDS), name)].append(name)
    largest: list[str] = max(families.values(), key=len, default=[])
    if prepared.is_of_places and not largest:
        return tuple(filter(column_names.says_load, names))[:1]
    return tuple(largest)


def likely_outcome(prepared: Prepared) -> str:
    """The yes-or-no column that is named like an outcome and is not clustered, or else ""."""
    named = [
        c.name for c in prepared.plan.having(Role.DESCRIBE) if column_names.says_outcome(c.name)
    ]
    outcomes = outcome_columns(prepared) if named else []
    return next((name for name in named if name in outcomes), "")


def totals_of(
    prepared: Prepared, clustered: Clustered, names: Sequence[str], title: str = ""
) -> Totals:
    """The totals of the sum of the columns with these `names`. All rows count, far ones too."""
    basis, totals = _all_rows(clustered), np.zeros(len(clustered.centers))
    for name in names:
        column = prepared.plan[name]
        if name not in amount_columns(prepared):
            raise TableError(f"“{name}” cannot be added up: it is ignored, or holds no amounts.")
        totals += basis.sums(np.nan_to_num(prepared.numbers(column, basis.points)))
    return Totals(title or title_for(names), tuple(names), totals)


def title_for(names: Sequence[str]) -> str:
    """What to call the sum of the columns with these `names`."""
    if len(names) <= MOST_IN_A_TITLE:
        return " + ".join(names)
    words = [column_names.words_of(name) for name in names]
    shared = [word for word in words[0] if all(word in own for own in words)]
    if not shared:
        return f"the sum of {len(names)} columns"
    return "total " + " ".join(SPELT_OUT.get(word, word) for word in shared if word != "total")


def rates_of(prepared: Prepared, clustered: Clustered, name: str) -> Rates:
    """The rate of yes in the column called `name`. Of two other answers, that of the rarer."""
    column, basis, title = prepared.plan[name], _all_rows(clustered), name
    if name not in outcome_columns(prepared):
        raise TableError(f"“{name}” is no outcome: it is ignored, or has more than two answers.")
    if column.treatment == Treatment.CATEGORY:
        found = prepared.categories(name, basis.points)
        if numbers := yes_no_numbers(set(found.keys)):
            column = replace(column, treatment=Treatment.YES_NO, answers=numbers)
    if column.treatment == Treatment.YES_NO:
        values = prepared.numbers(column, basis.points)
    else:
        rarer = int(found.counts.argmin())
        values = np.where(found.codes == GAP, np.nan, found.codes == rarer)
        title = f"{name}: {found.texts[rarer]}"
    as_one = Basis(basis.points, np.zeros_like(basis.labels), 1, basis.weights)
    return Rates(title, name, np.append(basis.means(values), as_one.means(values)).round(12))


def _all_rows(clustered: Clustered) -> Basis:
    points = np.arange(len(clustered.labels))
    return Basis(points, clustered.labels, len(clustered.centers), clustered.weights)


def findings(sizes: Floats, totals: Totals | None, rates: Rates | None, noun: str) -> list[str]:
    """The cluster that brings most for its size, and that with the highest rate, in sentences."""
    shares, said = sizes / sizes.sum(), []
    if totals and len(sizes) > 1 and totals.has_shares:
        best = int((totals.shares - shares).argmax())
        said.append(
            f"Cluster {best + 1} has {spoken_share(shares[best])} of the {noun} and "
            f"{spoken_share(totals.shares[best])} of {totals.title}."
            if np.abs(totals.shares - shares).max() >= NOTABLE_SHARE
            else f"Each cluster's share of {totals.title} is close to its share of the {noun}."
        )
    if rates and 0 < rates.rates[-1] < np.nanmax(rates.rates, initial=0):
        best = int(np.nanargmax(rates.rates[:-1]))
        said.append(
            f"The rate of {rates.title} is highest in cluster {best + 1}: "
            f"{spoken_share(rates.rates[best])}, against {spoken_share(rates.rates[-1])} overall."
        )
    return said
