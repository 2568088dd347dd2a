"""What a table's rows are called."""

from kmeans_core.common.arrays import Ints
from kmeans_core.data.dataset import UNKNOWN
from kmeans_core.tables.planning import column_names
from kmeans_core.tables.planning.cells import GAP, categories_of, cells_at
from kmeans_core.tables.planning.plan import ColumnPlan, Kind, Plan, Treatment
from kmeans_core.tables.reading.table import Table
from kmeans_core.tables.spelling.texts import GLANCE

LONGEST_ROW_NAME = 60
THINGS = column_names.word_set(
    "customer client user member account employee patient participant respondent student "
    "household store shop product station device"
)


def row_noun(plan: Plan) -> str:
    """What the rows are, such as "customers" if a customer_id names them, and otherwise "rows"."""
    words = column_names.words_of(plan.row_names or "")
    return next((f"{word}s" for word in words if word in THINGS), "IDs" if plan.per else "rows")


def naming_column(table: Table, columns: tuple[ColumnPlan, ...]) -> str | None:
    """The column that tells the rows apart best for a reader: names before IDs and dates."""
    sample = table.frame.head(GLANCE)
    ranked = []
    for column in columns:
        is_text = column.treatment == Treatment.TEXT
        is_id = column.kind == Kind.ID
        is_a_day = column.treatment == Treatment.DATE and all(
            cells.is_unique for cells in (sample[column.name], table.frame[column.name])
        )
        if not is_text and not is_id and not is_a_day:
            continue
        cells = sample[column.name].dropna()
        is_named = not column_names.NAME_WORDS.isdisjoint(column_names.words_of(column.name))
        distinct = cells.nunique() / len(sample)
        texts = cells.astype(str)
        if distinct < 0.5 or texts.str.len().mean() > LONGEST_ROW_NAME:
            continue
        has_words = texts.str.contains("[A-Za-z]{3}").mean() > 0.5 and is_text and not is_id
        ranked.append(
            (not (is_named and has_words), not has_words, is_a_day, -distinct, column.name)
        )
    return min(ranked)[-1] if ranked else None


def row_names(table: Table, column: str | None, rows: Ints) -> list[str]:
    """What to call each of these `rows`: its cell in `column`, or else its number from 1."""
    if table.row_labels:
        return [table.row_labels[row] for row in rows]
    names = ["added by hand" if row == UNKNOWN else f"row {row + 1}" for row in rows.tolist()]
    if column is None:
        return names
    found = categories_of(cells_at(table, column, rows), column)
    for place, code in enumerate(found.codes.tolist()):
        if code != GAP and rows[place] != UNKNOWN:
            text = found.texts[code][:LONGEST_ROW_NAME]
            names[place] = f"{column} {text}" if text.isdecimal() else text
    return names
