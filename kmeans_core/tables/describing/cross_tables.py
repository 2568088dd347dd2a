"""A column of categories or ticks, counted cluster by cluster."""

import re
from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.tables.describing.basis import Basis
from kmeans_core.tables.describing.rounding import NO_VALUE, spoken_share
from kmeans_core.tables.export.labelled_rows import TRUE_LABEL
from kmeans_core.tables.planning.features import Source, tick_options
from kmeans_core.tables.planning.plan import ColumnPlan, Treatment
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.spelling.texts import key_of

MOSTLY = 0.6
NOTABLY_MORE = 0.1
"""A category describes a cluster if its share there is this much above its share overall."""
VAGUE = ("none", "other", "unknown", "true", "false", "high", "medium")
MOST_NAMED_CATEGORIES = 2
MOST_NAMED_TICKS = 3


class CrossTable(NamedTuple):
    """How often each answer comes in each cluster, by weight if the rows have weights.

    Attributes
    ----------
    texts : the m answers.
    counts : (k + 1, m) for each cluster, and last for all rows.
    sizes : (k + 1,) the rows, gaps included.
    """

    texts: list[str]
    counts: Floats
    sizes: Floats

    @property
    def shares(self) -> Floats:
        """Of all rows, so that three answers among a hundred gaps are not "all"."""
        return self.counts / np.where(self.sizes > 0, self.sizes, 1)[:, np.newaxis]

    def in_order(self, column: ColumnPlan) -> "CrossTable":
        """With answers along their scale, numbers by size, and other words by their count."""

        def place(code: int) -> tuple[int, float, str]:
            key = key_of(self.texts[code])
            if key in column.answers:
                return 0, column.answers[key], key
            if re.fullmatch(r"-?\d+(\.\d+)?", key):
                return 0, float(key), key
            return 1, -self.counts[-1, code], key

        order = sorted(range(len(self.texts)), key=place)
        return CrossTable([self.texts[code] for code in order], self.counts[:, order], self.sizes)


def cross_table(prepared: Prepared, column: ColumnPlan, basis: Basis) -> CrossTable:
    """The counts of a column's answers among the rows of the `basis`."""
    if column.treatment == Treatment.TICKS:
        texts, flags = ticks_of(prepared, column, basis)
        counts = np.array([basis.sums(own) for own in flags.T]).reshape(-1, basis.k).T
    else:
        found = prepared.categories(column.name, basis.points)
        texts, counts = found.texts, basis.counts(found.codes, len(found.texts))
    sizes = basis.sizes
    return CrossTable(texts, np.vstack([counts, counts.sum(axis=0)]), np.append(sizes, sizes.sum()))


def ticks_of(prepared: Prepared, column: ColumnPlan, basis: Basis) -> tuple[list[str], Floats]:
    """A column's m options, and (n, m) whether each row has ticked them."""
    cells = prepared.cells(column.name, basis.points)
    options = tick_options(cells, column)
    return options, Source(column, categories=tuple(options)).read(cells)


def commonest_in_words(texts: list[str], shares: Floats, are_ticks: bool) -> str:
    """Such as "Gentoo 55%, Adelie 40%", for one cluster's `shares` of the `texts`."""
    commonest = [code for code in np.argsort(-shares, kind="stable") if shares[code] > 0]
    if are_ticks:
        commonest = commonest[:MOST_NAMED_TICKS]
    else:
        commonest = commonest[: 1 if shares.max(initial=0) >= MOSTLY else MOST_NAMED_CATEGORIES]
    return ", ".join(f"{texts[c]} {spoken_share(shares[c])}" for c in commonest) or NO_VALUE


def remark_on(name: str, table: CrossTable, cluster: int) -> str:
    """Such as "mostly Gentoo", if a category of the column `name` sets the `cluster` apart."""
    own, overall = table.shares[cluster], table.shares[-1]
    if not table.texts or own.max() < max(MOSTLY, overall[own.argmax()] + NOTABLY_MORE):
        return ""
    text = table.texts[own.argmax()]
    # A bare number, letter or "yes" means nothing without its column.
    is_bare = len(text) <= 3 or text.lower() in VAGUE or not any(map(str.isalpha, text))
    how_many = "all" if np.isclose(own.max(), 1, rtol=1e-12, atol=0) else "mostly"
    # "Cluster 1: all group 2" would read as a mistake.
    if re.fullmatch(r"(group|cluster)\W*\d+", text, re.IGNORECASE):
        if name == TRUE_LABEL:
            return f"{how_many} from one true group"
        return f"{how_many} with “{text}” as {name}"
    if text.isdecimal():
        return f"{how_many} with {name} = {text}"
    return f"{how_many} {f'{name} ' * is_bare}{text}"


def explained_by_clusters(table: CrossTable) -> float:
    """The share of the variance between the clusters: that is the chance that two rows differ."""
    filled = table.counts.sum(axis=1)
    if filled[-1] == 0:
        return 0.0
    shares = table.counts / np.where(filled > 0, filled, 1)[:, np.newaxis]
    differ = 1 - (shares**2).sum(axis=1)
    within = np.average(differ[:-1], weights=filled[:-1])
    return max(float(1 - within / differ[-1]), 0.0) if differ[-1] > 0 else 0.0
