"""The kinds of column that hold numbers."""

from kmeans_core.tables.planning import column_names, identifiers
from kmeans_core.tables.planning.kinds.evidence import MOST_CATEGORIES, Evidence
from kmeans_core.tables.planning.kinds.words import yes_no_plan
from kmeans_core.tables.planning.plan import ColumnPlan, Kind, Role, Treatment
from kmeans_core.tables.spelling import languages
from kmeans_core.tables.spelling.spelling import CLOCK

KINDS = {identifiers.IDS: Kind.ID, identifiers.ROW_NUMBERS: Kind.ROW_NUMBER}
RECENT_YEARS = (1980, 2040)
MOST_REPORTED_YEARS = 25


def _ignored(column: Evidence, reason: str | None) -> ColumnPlan | None:
    if reason is None:
        return None
    return column.plan(Role.IGNORE, Treatment.NUMBER, reason, kind=KINDS.get(reason, Kind.OTHER))


def one_number(column: Evidence) -> ColumnPlan | None:
    """One value, or none."""
    if len(column.values) == 0:
        return _ignored(column, "Empty")
    low, high = column.ends
    return _ignored(column, "The same in every row" if low == high else None)


def axis(column: Evidence) -> ColumnPlan | None:
    """An x or a y, which may be meant to count up."""
    is_axis = column_names.says_axis(column.name) and column.n_different > 2
    return measurement(column) if is_axis and column.is_bare_and_whole else None


def named_identifier(column: Evidence) -> ColumnPlan | None:
    """Whole numbers under a name such as customer_id or Zip."""
    if not column.is_bare_and_whole:
        return None
    return _ignored(column, identifiers.identifier_by_name(column.name, column.values))


def part_of_a_date(column: Evidence) -> ColumnPlan | None:
    """Years, months and days, under a name that says so in any language; or a few recent years."""
    if not column.is_bare_and_whole:
        return None
    low, high = column.ends
    part = column_names.range_of_date_part(column.name)
    is_named = part is not None and part[0] <= low and high <= part[1]
    if not is_named and not _are_years(column) and not _are_months_or_days(column):
        return None
    reason, spelling = "Part of a date", column.coded_spelling
    return column.plan(Role.DESCRIBE, Treatment.NUMBER, reason, spelling, kind=Kind.DATE_PART)


def _are_years(column: Evidence) -> bool:
    low, high = column.ends
    if not (low >= 1800 and high <= 2200):
        return False
    are_recent = RECENT_YEARS[0] <= low and high <= RECENT_YEARS[1]
    recur = column.n_different <= min(MOST_REPORTED_YEARS, len(column.values) / 2)
    # The year in which something was built or born measures its age.
    is_an_age = not column_names.AGE_WORDS.isdisjoint(column_names.words_of(column.name))
    return (are_recent and recur and not is_an_age) or _unit_in_name(column) == "year"


def _are_months_or_days(column: Evidence) -> bool:
    low, high = column.ends
    unit = "month" if high == 12 else "day" if high in (30, 31) else None
    # Each day and month is about as common as any other, unlike a count.
    is_even = (
        abs(column.values.mean() - (low + high) / 2) < high / 10 and column.values.std() > high / 4
    )
    return low == 1 and unit is not None and bool(is_even) and _unit_in_name(column) == unit


def _unit_in_name(column: Evidence) -> str | None:
    words = column_names.words_of(column.name)
    return languages.time_unit_of(words[0]) if len(words) == 1 else None


def date_as_a_number(column: Evidence) -> ColumnPlan | None:
    """20240305, under a name such as date."""
    is_long = column.is_bare_and_whole and column.ends[0] >= identifiers.LEAST_SERIAL
    is_a_date = is_long and column_names.says_time(column.name)
    return _ignored(column, "A date written as a number" if is_a_date else None)


def identifier(column: Evidence) -> ColumnPlan | None:
    """Whole numbers that count the rows, or look like serial numbers."""
    if not column.is_bare_and_whole:
        return None
    found = identifiers.identifier_by_values(column.name, column.values, column.n_different)
    return _ignored(column, found)


def numbered_categories(column: Evidence) -> ColumnPlan | None:
    """A few whole numbers under a name such as class."""
    are_few = column.is_bare_and_whole and column.n_different <= MOST_CATEGORIES
    if not are_few or not column_names.says_label(column.name):
        return None
    return column.plan(Role.DESCRIBE, Treatment.CATEGORY, "Numbered categories")


def code_of_a_place(column: Evidence) -> ColumnPlan | None:
    """Many whole numbers under a name such as county."""
    is_a_place = column.is_bare_and_whole and column_names.says_place(column.name)
    return _ignored(column, identifiers.CODES if is_a_place else None)


def zero_or_one(column: Evidence) -> ColumnPlan | None:
    """Yes and no, as numbers."""
    return yes_no_plan(column, {}) if column.is_bare_and_whole and column.ends == (0, 1) else None


def coordinate(column: Evidence) -> ColumnPlan | None:
    """A latitude or a longitude. It stays one only if the other half is there too."""
    half, _ = column_names.coordinate_of(column.name) or (None, None)
    least, most = {"latitude": (-90, 90), "longitude": (-180, 360)}.get(half or "", (0, -1))
    if half is None or column.ends[0] < least or column.ends[1] > most:
        return None
    return column.plan(Role.CLUSTER, Treatment(half), "A measurement", column.coded_spelling)


def measurement(column: Evidence) -> ColumnPlan:
    """Any other numbers."""
    reason = "A length of time" if column.spelling.form == CLOCK else "A measurement"
    return column.plan(Role.CLUSTER, Treatment.NUMBER, reason, column.coded_spelling)
