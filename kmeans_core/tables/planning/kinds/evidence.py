"""One column, seen in each of the ways that the kinds ask for."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from kmeans_core.common.arrays import Floats
from kmeans_core.common.caching import cached_property
from kmeans_core.common.whole_numbers import all_whole
from kmeans_core.tables.planning import identifiers
from kmeans_core.tables.planning.answers import MOST_STEPS
from kmeans_core.tables.planning.cells import Categories, categories_of
from kmeans_core.tables.planning.column_names import says_label
from kmeans_core.tables.planning.plan import ColumnPlan, Role, Treatment
from kmeans_core.tables.reading.table import Table
from kmeans_core.tables.spelling import Spelling
from kmeans_core.tables.spelling.deciding import decide_spelling, read_numbers
from kmeans_core.tables.spelling.gap_codes import find_gap_codes
from kmeans_core.tables.spelling.spelling import CLOCK, NUMBER, WORDS
from kmeans_core.tables.spelling.texts import GLANCE

MOST_CATEGORIES = 60


class Evidence:
    """Each view is worked out when it is first asked for."""

    def __init__(self, table: Table, name: str) -> None:
        self.table, self.name, self.cells = table, name, table.frame[name]
        self.spelling = decide_spelling(table, name)
        is_a_name = identifiers.says_id(name) or identifiers.says_code(name) or says_label(name)
        if is_a_name and self.spelling.form == NUMBER and self.cells.dtype.kind == "O":
            self.spelling = Spelling(WORDS)
        self.holds_numbers = self.spelling.form in (NUMBER, CLOCK)

    def plan(
        self,
        role: Role,
        treatment: Treatment,
        reason: str,
        spelling: Spelling | None = None,
        **more: Any,
    ) -> ColumnPlan:
        """A plan for this column, with its own spelling unless another is given."""
        return ColumnPlan(self.name, role, treatment, reason, **more).spelt(
            spelling or self.spelling
        )

    @cached_property
    def categories(self) -> Categories:
        """Its different values."""
        return categories_of(self.table, self.name)

    @cached_property
    def answers(self) -> set[str] | None:
        """Its different words. None for plain numbers, and where there are too many."""
        if self.cells.dtype.kind in "iufm":
            has_words = self.name in self.table.unread and self.cells.nunique() <= MOST_STEPS
            return set(self.categories.keys) if has_words else None
        if self.cells.dropna().head(GLANCE).nunique() > 2 * MOST_CATEGORIES:
            return None
        return set(self.categories.keys)

    @cached_property
    def with_codes(self) -> Floats:
        """Its numbers, without gaps but with any codes for no answer."""
        values = read_numbers(self.table, self.name, self.spelling)
        return values[~np.isnan(values)]

    @cached_property
    def coded_spelling(self) -> Spelling:
        """Its spelling, with the codes for no answer among its numbers."""
        codes = find_gap_codes(self.with_codes) if self.spelling.form == NUMBER else ()
        guessed = (*self.spelling.guessed, "gap_codes") if codes else self.spelling.guessed
        return replace(self.spelling, gap_codes=codes, guessed=guessed)

    @cached_property
    def values(self) -> Floats:
        """Its numbers, without gaps and codes."""
        codes = self.coded_spelling.gap_codes
        return self.with_codes[~np.isin(self.with_codes, codes)] if codes else self.with_codes

    @cached_property
    def n_different(self) -> int:
        """Of its `values`."""
        return len(pd.unique(self.values))

    @cached_property
    def is_bare_and_whole(self) -> bool:
        """Whether its `values` are whole and have no unit, as codes and years are."""
        is_bare = self.spelling.form == NUMBER and not (self.spelling.unit or self.spelling.scales)
        return is_bare and all_whole(self.values)

    @cached_property
    def ends(self) -> tuple[float, float]:
        """The least and the greatest of its `values`."""
        return float(self.values.min()), float(self.values.max())
