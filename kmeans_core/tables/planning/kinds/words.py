"""The kinds of column that hold words or dates."""

from dataclasses import replace

import numpy as np
import pandas as pd

from kmeans_core.tables.planning import answers, column_names, identifiers
from kmeans_core.tables.planning.kinds.evidence import MOST_CATEGORIES, Evidence
from kmeans_core.tables.planning.plan import ColumnPlan, Kind, Role, Treatment
from kmeans_core.tables.spelling.gap_codes import find_gap_codes
from kmeans_core.tables.spelling.spelling import DATE, TICKS
from kmeans_core.tables.spelling.texts import as_text, key_of

NAMES = "Names or free text"
ORDERED = "Ordered answers, as numbers"
REGION_WORDS = column_names.word_set("region continent country market territory geo area zone")


def dates(column: Evidence) -> ColumnPlan | None:
    """2024-03-05, 5/3/24 or 5 März 2024."""
    if column.spelling.form != DATE:
        return None
    return column.plan(Role.DESCRIBE, Treatment.DATE, "Dates")


def ordered_by_the_file(column: Evidence) -> ColumnPlan | None:
    """A DataFrame's ordered categories."""
    kind = column.cells.dtype
    if not isinstance(kind, pd.CategoricalDtype) or not kind.ordered:
        return None
    steps = enumerate(kind.categories.tolist(), start=1)
    numbers = {key_of(as_text(step)): float(number) for number, step in steps}
    return column.plan(Role.CLUSTER, Treatment.ORDERED, ORDERED, answers=numbers)


def yes_or_no(column: Evidence) -> ColumnPlan | None:
    """Yes and no, true and false, or ja and nein."""
    texts = column.answers or set()
    numbers = answers.yes_no_numbers(texts) if len(texts) > 1 else None
    return yes_no_plan(column, numbers) if numbers else None


def yes_no_plan(column: Evidence, numbers: dict[str, float]) -> ColumnPlan:
    """The plan for a column whose answers stand for these `numbers`, 1 and 0."""
    spelling = column.coded_spelling if column.holds_numbers and not numbers else None
    if column_names.says_label(column.name):
        role, reason = Role.DESCRIBE, "Named like a label"
    else:
        role, reason = Role.CLUSTER, "Yes or no, as 1 or 0"
    return column.plan(role, Treatment.YES_NO, reason, spelling, answers=numbers)


def ordered_answers(column: Evidence) -> ColumnPlan | None:
    """Agree and Disagree, or 5 - Very much."""
    numbers, are_answers = answers.order_of(column.answers) if column.answers else ({}, False)
    if (
        not are_answers
        or column_names.says_label(column.name)
        or identifiers.says_code(column.name)
    ):
        return None
    return column.plan(Role.CLUSTER, Treatment.ORDERED, ORDERED, answers=numbers)


def several_ticks(column: Evidence) -> ColumnPlan | None:
    """Bus;Tram;Bike. Whether it is clustered depends on what else the table has."""
    if column.spelling.form != TICKS:
        return None
    return column.plan(Role.DESCRIBE, Treatment.TICKS, "Several ticks in a cell, each a yes or no")


def one_word(column: Evidence) -> ColumnPlan | None:
    """One value, or none."""
    if column.answers is None or len(column.answers) + _has_na_as_a_value(column) > 1:
        return None
    reason = "The same in every row" if column.answers else "Empty"
    return column.plan(Role.IGNORE, Treatment.CATEGORY, reason)


def free_text(column: Evidence) -> ColumnPlan | None:
    """Names, remarks and IDs: words that seldom recur."""
    if column.answers and len(column.answers) <= MOST_CATEGORIES:
        n_filled = column.categories.counts.sum()
        if len(column.answers) <= max(n_filled / 2, 2):
            return None
    reason = identifiers.identifier_in_text(column.name)
    kind = Kind.ID if reason is identifiers.IDS else Kind.OTHER
    return column.plan(Role.IGNORE, Treatment.TEXT, reason or NAMES, kind=kind)


def categories(column: Evidence) -> ColumnPlan:
    """Words that recur. With their order at hand, a person can treat them as ordered answers."""
    texts, spelling = column.answers or set(), column.spelling
    if _has_na_as_a_value(column):
        spelling = replace(spelling, keeps_na=True, guessed=("keeps_na",))
    numbers = declared_order(column) or answers.order_of(texts)[0]
    # The same answers may come again as their numbers.
    declared = column.table.codes.get(column.name, {}).values()
    spelling = replace(spelling, gap_codes=tuple(sorted(set(declared) - set(numbers.values()))))
    reason = f"{len(texts) + spelling.keeps_na} categories"
    return column.plan(Role.DESCRIBE, Treatment.CATEGORY, reason, spelling, answers=numbers)


def declared_order(column: Evidence) -> dict[str, float]:
    """The numbers behind the words of an SPSS or Stata file, without those for no answer."""
    declared = column.table.codes.get(column.name, {})
    codes = {key_of(text): code for text, code in declared.items()}
    if not codes:
        return {}
    used = column.categories.by_row([codes.get(key, np.nan) for key in column.categories.keys])
    # A label that no row has counts too, and twice so that it is not taken for a stray value.
    gaps = find_gap_codes(np.array([*used, *codes.values(), *codes.values()]))
    return {
        key: code
        for key, code in codes.items()
        if code not in gaps and key not in answers.NO_ANSWER
    }


def _has_na_as_a_value(column: Evidence) -> bool:
    """NA beside EU and APAC, or under Region, in a file that has no other use for it."""
    if column.cells.dtype.kind != "O" or not column.answers or not (column.cells == "NA").any():
        return False
    texts = column.categories.texts
    n_alike = sum(text.isupper() and text.isalpha() and 2 <= len(text) <= 5 for text in texts)
    is_a_region = not REGION_WORDS.isdisjoint(column_names.unaccented_words(column.name))
    if is_a_region and n_alike:
        return True
    # R writes NA for every gap, and so among numbers too.
    is_a_gap = any((cells == "NA").any() for cells in column.table.written.values())
    return not is_a_gap and (is_a_region or n_alike > len(texts) / 2)
