"""Decide, by the whole column, whether cells are numbers and how they are written."""

import pandas as pd

MISSING = ["", "na", "n/a", "#n/a", "nan", "null", "none", "-", "--", "?", ".", ".."]
PLAIN = r"(?i)[+-]?(([0-9]+\.?[0-9]*|\.[0-9]+)(e[+-]?[0-9]+)?|inf|infinity)"
GROUPED_BY_COMMAS = r"[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?"
DECIMAL_COMMA = r"[+-]?([0-9]*|[1-9][0-9]{0,2}(\.[0-9]{3})+),[0-9]+([eE][+-]?[0-9]+)?"
ROWS_TO_NAME = 5


def looks_numeric(cells: "pd.Series[str]") -> "pd.Series[bool]":
    cells = _with_plain_minus(cells)
    return (
        cells.str.fullmatch(PLAIN)
        | cells.str.fullmatch(GROUPED_BY_COMMAS)
        | cells.str.fullmatch(DECIMAL_COMMA)
    )


def is_missing(cells: "pd.Series[str]") -> "pd.Series[bool]":
    return cells.str.lower().isin(MISSING)


def read_column(cells: "pd.Series[str]", notes: list[str]) -> "pd.Series[float] | pd.Series[str]":
    """Return numbers if most of the filled cells are numbers, and otherwise the text as it is."""
    filled = ~is_missing(cells)
    numeric = looks_numeric(cells)
    if 2 * numeric.sum() <= filled.sum():
        return cells
    spelled = _without_commas(_with_plain_minus(cells).where(numeric), notes)
    values = spelled.where(spelled.str.fullmatch(PLAIN)).astype("float64")
    if len(unread := cells.index[filled & values.isna()]):
        rows = ", ".join(str(row + 1) for row in unread[:ROWS_TO_NAME])
        more = f" and {len(unread) - ROWS_TO_NAME:,} more" if len(unread) > ROWS_TO_NAME else ""
        notes.append(f"“{cells.name}” is not a number in data row {rows}{more}: read as missing.")
    return values


def _with_plain_minus(cells: "pd.Series[str]") -> "pd.Series[str]":
    return cells.str.replace("\N{MINUS SIGN}", "-")


def _without_commas(cells: "pd.Series[str]", notes: list[str]) -> "pd.Series[str]":
    with_comma = cells[cells.str.contains(",", regex=False)]
    if with_comma.empty:
        return cells
    as_groups = with_comma.str.fullmatch(GROUPED_BY_COMMAS)
    as_decimal = with_comma.str.fullmatch(DECIMAL_COMMA)
    if as_groups.all():
        if as_decimal.all():
            notes.append(
                f"In “{cells.name}”, {with_comma.iloc[0]} was read with a thousands separator. "
                "If the comma marks decimals, save the file with decimal points."
            )
        return cells.str.replace(",", "")
    # Beside decimal commas a point can only group thousands; elsewhere it is left unread.
    grouped = cells.str.fullmatch(r"[+-]?[1-9][0-9]{0,2}(\.[0-9]{3})+(,.*)?")
    stray_point = cells.str.contains(".", regex=False) & ~grouped
    if stray_point.sum() > len(with_comma):
        return cells
    return cells.mask(stray_point).str.replace(".", "").str.replace(",", ".")
