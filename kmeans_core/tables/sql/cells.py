"""From a row's typed cells to its numbers, as `planning/features.py` does it."""

import math
from collections.abc import Iterable

from kmeans_core.common.validation import LARGEST_VALUE
from kmeans_core.tables.planning import globe
from kmeans_core.tables.planning.answers import NO, SCALE_WORDS, YES
from kmeans_core.tables.planning.cells import EMPTY, GAP_TEXTS, number_for
from kmeans_core.tables.planning.features import Source, are_places
from kmeans_core.tables.planning.plan import ColumnPlan, Treatment
from kmeans_core.tables.spelling.spelling import FRACTIONS_UP, NUMBER
from kmeans_core.tables.spelling.texts import key_of
from kmeans_core.tables.sql.dialects import Dialect, literal
from kmeans_core.tables.sql.steps import Steps

REPLACED_AT_ONCE = 10
"""SQLite's parser allows no deep nesting."""
SPACES = "_\t\n\r\N{NO-BREAK SPACE}"
MARK = "\x01"
BOOLEANS = {"true": "1", "false": "0"}
"""How SQLite, which has no such type, holds them."""
RUNG_ENDINGS = ("+", " or more", " star", " stars")


def cannot_express(column: ColumnPlan, why: str) -> ValueError:
    """The refusal of a column."""
    return ValueError(
        f"SQL cannot express “{column.name}”: {why}. Cluster without it, or label with assign."
    )


def number_in(cell: str, column: ColumnPlan, dialect: Dialect) -> str:
    """A typed `cell` in the column's own units, and NULL for a gap."""
    spelling = column.spelling
    if column.treatment == Treatment.DATE:
        if spelling and spelling.form == NUMBER:
            raise cannot_express(column, "its dates are written as numbers")
        return dialect.days.format(cell)
    if spelling and spelling.percent == FRACTIONS_UP:
        raise cannot_express(column, "it mixes fractions and percentages")
    number = dialect.number.format(cell)
    if column.is_a_clock:
        if dialect.seconds is None:
            raise cannot_express(column, f"it holds times, for which {dialect.title} has no type")
        number = dialect.seconds.format(cell) + " / 3600" * (column.treatment == Treatment.HOUR)
    return usable(number, column)


def usable(number: str, column: ColumnPlan) -> str:
    """NULL in place of a code for no answer, of NaN, and of what is too large to square."""
    for code in column.gap_codes:
        number = f"NULLIF({number}, {literal(code)})"
    return f"CASE WHEN ABS({number}) <= {literal(LARGEST_VALUE)} THEN {number} END"


def is_worded(column: ColumnPlan) -> bool:
    """Whether its cells are looked up by their text."""
    is_a_list = column.treatment in (Treatment.CATEGORY, Treatment.TEXT, Treatment.TICKS)
    has_answers = bool(column.answers) and column.treatment != Treatment.DATE
    return is_a_list or has_answers or column.treatment == Treatment.YES_NO


def read_features(steps: Steps, sources: tuple[Source, ...], cells: list[str]) -> list[str]:
    """Add the steps that read the `cells`, one for each source. Returns the features' names."""
    dialect, read = steps.dialect, {}
    for at, (source, cell) in enumerate(zip(sources, cells, strict=True), start=1):
        column = source.column
        if column.treatment == Treatment.TICKS and _tick_mark(column) in SPACES:
            raise cannot_express(column, "its ticks are parted by line breaks")
        worded = is_worded(column)
        read[f"cell_{at}"] = f"CAST({cell} AS TEXT)" if worded else number_in(cell, column, dialect)
    names = steps.add("The cells, with NULL for a gap", read)
    worded_ones = {n: s for n, s in zip(names, sources, strict=True) if is_worded(s.column)}
    keys = _keys_of(steps, worded_ones)
    numbers = {
        name.replace("cell", "number"): _looked_up(keys[name], source, dialect)
        for name, source in worded_ones.items()
        if source.column.treatment != Treatment.TICKS
    }
    steps.add("The number that each answer stands for", numbers)
    values = [n.replace("cell", "number") if n in keys else n for n in names]
    if are_places(sources):
        by_treatment = {s.column.treatment: value for s, value in zip(sources, values, strict=True)}
        features = _on_the_globe(
            by_treatment[Treatment.LATITUDE], by_treatment[Treatment.LONGITUDE]
        )
    else:
        features = []
        for source, name, value in zip(sources, names, values, strict=True):
            is_ticked = source.column.treatment == Treatment.TICKS
            features += (
                _ticks(keys[name], source, dialect) if is_ticked else _features(value, source)
            )
    named = {f"feature_{at}": feature for at, feature in enumerate(features, start=1)}
    return steps.add("Logs, circles, and a 1 or 0 for each category", named)


def _features(value: str, source: Source) -> list[str]:
    if source.categories:
        places = range(len(source.categories))
        return [f"CASE WHEN {value} = {p} THEN 1 WHEN {value} <> {p} THEN 0 END" for p in places]
    if source.period:
        angle = f"{value} * {literal(2 * math.pi / source.period)}"
        return [f"SIN({angle})", f"COS({angle})"]
    return [f"ASINH({value} / {literal(source.knee)})" if source.knee else value]


def _on_the_globe(latitude: str, longitude: str) -> list[str]:
    up, around = (f"{each} * {literal(math.pi / 180)}" for each in (latitude, longitude))
    directions = [f"COS({up}) * COS({around})", f"COS({up}) * SIN({around})", f"SIN({up})"]
    is_known = f"ABS({latitude}) <= 90 AND {longitude} IS NOT NULL"
    radius = literal(globe.EARTH_RADIUS_KM)
    return [f"CASE WHEN {is_known} THEN {radius} * ({each}) END" for each in directions]


def _tick_mark(column: ColumnPlan) -> str:
    return (column.spelling and column.spelling.tick_mark) or ";"


def _ticks(key: str, source: Source, dialect: Dialect) -> list[str]:
    mark = _tick_mark(source.column)
    between, after, before = map(dialect.text, (mark, f"{mark} ", f" {mark}"))
    closed_up = f"REPLACE(REPLACE({key}, {after}, {between}), {before}, {between})"
    framed = f"{between} || COALESCE({closed_up}, '') || {between}"
    options = (dialect.text(mark + _folded(key_of(text)) + mark) for text in source.categories)
    return [
        f"CASE WHEN {dialect.position.format(framed, o)} > 0 THEN 1 ELSE 0 END" for o in options
    ]


def _numbers_by_key(source: Source) -> dict[str, float]:
    """Each text that gives a number, without those that merely spell one."""
    column = source.column
    if source.categories:
        return {key_of(text): float(place) for place, text in enumerate(source.categories)}
    keys = [*column.answers, *sorted(YES | NO), *sorted(SCALE_WORDS)]
    keys += [f"{rung}{ending}" for rung in range(100) for ending in ("", *RUNG_ENDINGS)]
    numbers = {key: number_for(key, column) for key in keys if key not in GAP_TEXTS}
    return {
        key: number
        for key, number in numbers.items()
        if not math.isnan(number) and key != f"{number:g}" and number not in column.gap_codes
    }


def _looked_up(key: str, source: Source, dialect: Dialect) -> str:
    column, numbers = source.column, _numbers_by_key(source)
    by_number: dict[float, list[str]] = {}
    for text, number in numbers.items():
        # A whole number that a database holds as a double comes with a point.
        spellings = [text, f"{text}.0"] if text.lstrip("-").isdecimal() else [text]
        if source.categories and text in BOOLEANS and BOOLEANS[text] not in numbers:
            spellings.append(BOOLEANS[text])
        by_number.setdefault(number, []).extend(map(_folded, spellings))
    cases = [
        f"WHEN {key} IN ({_texts(texts, dialect)}) THEN {literal(number)}"
        for number, texts in by_number.items()
    ]
    if not source.categories:
        if EMPTY in column.answers:
            is_empty = f"COALESCE({key}, '') IN ({_texts(sorted(GAP_TEXTS), dialect)})"
            cases.append(f"WHEN {is_empty} THEN {literal(column.answers[EMPTY])}")
        cases.append(f"ELSE {usable(dialect.number_in_text.format(key), column)}")
    looked_up = (
        f"CASE {' '.join(cases)} END" if by_number else " ".join(cases).removeprefix("ELSE ")
    )
    return f"CAST({looked_up} AS DOUBLE PRECISION)"


def looked_up_at_once(cell: str, column: ColumnPlan, dialect: Dialect) -> str:
    """The number of a `cell`'s answer, where there is no room for steps."""
    if len(swaps := _swaps_for(Source(column))) > REPLACED_AT_ONCE:
        raise cannot_express(column, "its answers have too many capitals outside ASCII to average")
    key = _single_spaced(_swapped(f"CAST({cell} AS TEXT)", swaps, dialect), dialect)
    return _looked_up(key, Source(column), dialect)


def _swapped(value: str, swaps: list[tuple[str, str]], dialect: Dialect) -> str:
    for old, new in swaps:
        value = f"REPLACE({value}, {dialect.text(old)}, {dialect.text(new)})"
    return value


def _single_spaced(value: str, dialect: Dialect) -> str:
    """In lower case too. Each space gets a mark, and a mark goes with the space that follows it."""
    mark = dialect.text(MARK)
    marked = f"REPLACE({value}, ' ', ' ' || {mark})"
    return f"LOWER(TRIM(REPLACE(REPLACE({marked}, {mark} || ' ', ''), {mark}, '')))"


def _texts(texts: Iterable[str], dialect: Dialect) -> str:
    return ", ".join(map(dialect.text, texts))


def _folded(key: str) -> str:
    """Python writes a capital sigma in two ways, by its place in the word."""
    return key.replace("ς", "\N{GREEK SMALL LETTER SIGMA}")


def _keys_of(steps: Steps, sources: dict[str, Source]) -> dict[str, str]:
    """Add the steps that do what `key_of` does. Returns the name of each cell's key."""
    dialect, keys = steps.dialect, {name: name for name in sources}
    swaps = {name: _swaps_for(source) for name, source in sources.items()}
    purpose = "Words, without their case and their spacing"
    for start in range(0, max(map(len, swaps.values()), default=0), REPLACED_AT_ONCE):
        values = {}
        for name, own in swaps.items():
            value = _swapped(keys[name], own[start : start + REPLACED_AT_ONCE], dialect)
            if value != keys[name]:
                keys[name] = f"{name.replace('cell', 'words')}_{start // REPLACED_AT_ONCE + 1}"
                values[keys[name]] = value
        steps.add(purpose, values)
    values = {name.replace("cell", "key"): _single_spaced(keys[name], dialect) for name in keys}
    return dict(zip(keys, steps.add(purpose, values), strict=True))


def _swaps_for(source: Source) -> list[tuple[str, str]]:
    """LOWER may know only ASCII, so the other capitals that matter here are spelt out."""
    is_ticked = source.column.treatment == Treatment.TICKS
    keys = map(key_of, source.categories) if is_ticked else _numbers_by_key(source)
    letters = set(_folded("".join(keys)))
    swaps = [(space, " ") for space in SPACES]
    swaps += [("’", "'")] if "'" in letters else []
    swaps += [("İ", "İ".lower())] if "İ".lower()[1] in letters else []
    swaps += [("ς", _folded("ς"))] if _folded("ς") in letters else []
    small = (letter for letter in sorted(letters) if not letter.isascii())
    return swaps + [(s.upper(), s) for s in small if s.upper() != s == s.upper().lower()]
