"""A model as one SELECT. It takes the steps of `Encoder.encode`, and then the nearest centre."""

from kmeans_core.tables.model_file import ModelFields
from kmeans_core.tables.planning.features import feature_names
from kmeans_core.tables.sql.cells import read_features
from kmeans_core.tables.sql.dialects import Dialect, dialect_called, literal
from kmeans_core.tables.sql.logs import grouped
from kmeans_core.tables.sql.points import USABLE, make_point
from kmeans_core.tables.sql.steps import Steps, total

MOST_FEATURES = 500
"""A step holds three values for each, and PostgreSQL allows 1,664."""
SHIFTED = "Plus its price, which evened out the sizes. New rows can upset that balance"


def write_sql(model: ModelFields, table: str, dialect: str) -> str:
    """The SELECT that adds `cluster` and `cluster_name` to the rows of the `table`.

    Raises ValueError, which names what SQL cannot express.
    """
    spoken, sources = dialect_called(dialect), model.encoder.sources
    if (n_features := len(feature_names(sources))) > MOST_FEATURES:
        raise ValueError(
            f"SQL cannot express this model's {n_features:,} columns and categories: the most is "
            f"{MOST_FEATURES}. Cluster fewer, or label with assign."
        )
    rows = spoken.table(table)
    if model.per:
        rows = grouped(rows, model.per, sources, spoken)
    steps = Steps(spoken)
    cells = [f"given.{spoken.identifier(source.column.name)}" for source in sources]
    point = make_point(steps, model.encoder, read_features(steps, sources, cells))
    nearest = _nearest(steps, model, point)
    write = _with_the_row_carried_along if spoken.name == "duckdb" else _for_each_row
    return write(steps, nearest, rows, model, spoken)


def _nearest(steps: Steps, model: ModelFields, point: list[str]) -> str:
    """The number of the nearest centre, or of the cheapest. Of several, that is the lowest."""
    squares = {}
    for number, center in enumerate(model.centers, start=1):
        offsets = [f"({own} - {literal(c)})" for own, c in zip(point, center, strict=True)]
        squares[f"distance_{number}"] = total([f"{offset} * {offset}" for offset in offsets])
    distances = steps.add("The squared distance to each centre", squares)
    if model.prices is not None:
        priced = enumerate(zip(distances, model.prices, strict=True), start=1)
        costs = {f"cost_{n}": f"{square} + {literal(price)}" for n, (square, price) in priced}
        distances = steps.add(SHIFTED, costs)
    least = f"{'MIN' if steps.dialect.name == 'sqlite' else 'LEAST'}({', '.join(distances)})"
    [least] = steps.add("The least of those", {"least_1": least if distances[1:] else distances[0]})
    cases = " ".join(f"WHEN {each} THEN {n}" for n, each in enumerate(distances, start=1))
    value = f"CASE WHEN {USABLE} THEN CASE {least} {cases} END END"
    return steps.add("Its cluster", {"cluster_1": value})[0]


def _chain(steps: list[tuple[str, list[str]]], first_from: str, how: str) -> str:
    parts = []
    for number, (purpose, columns) in enumerate(steps, start=1):
        listed = ",\n      ".join(columns)
        source = f"step{number - 1}" if number > 1 else first_from
        parts.append(
            f"  -- {purpose}\n  step{number} AS {how}(\n    SELECT\n      {listed}"
            + (f"\n    FROM {source}" if source else "")
            + "\n  )"
        )
    return "  WITH\n" + ",\n".join(parts)


def _for_each_row(
    steps: Steps, nearest: str, rows: str, model: ModelFields, dialect: Dialect
) -> str:
    """The steps as a subquery on one row. Unless kept apart, they would be multiplied out."""
    listed = steps.ending_in(nearest)
    chain, last = _chain(listed, "", "MATERIALIZED "), f"step{len(listed)}"
    subquery = f"(\n{chain}\n  SELECT {nearest} FROM {last}\n)"
    if dialect.name == "postgres":
        join = f"CROSS JOIN LATERAL {subquery} AS found (value)"
    else:
        # SQLite has no lateral join, but a function that gives a table can see the row.
        join = f"LEFT JOIN JSON_EACH({subquery}) AS found"
    columns = _cluster_and_name("found.value", model, dialect)
    return f"SELECT given.*, {columns}\nFROM {rows} AS given\n{join}"


def _with_the_row_carried_along(
    steps: Steps, nearest: str, rows: str, model: ModelFields, dialect: Dialect
) -> str:
    """DuckDB can hold a whole row in one value. That needs no join, and keeps the rows' order."""
    listed = [(purpose, ["whole_row", *own]) for purpose, own in steps.ending_in(nearest)]
    listed[0][1][0] = "STRUCT_PACK(*COLUMNS(given.*)) AS whole_row"
    chain = _chain(listed, f"{rows} AS given", "NOT MATERIALIZED ")
    columns = f"whole_row.*, {_cluster_and_name(nearest, model, dialect)}"
    return f"SELECT {columns}\nFROM (\n{chain}\n  SELECT * FROM step{len(listed)}\n)"


def _cluster_and_name(nearest: str, model: ModelFields, dialect: Dialect) -> str:
    names = enumerate(map(dialect.text, model.names), start=1)
    cases = "".join(f"\n  WHEN {number} THEN {name}" for number, name in names)
    return f"{nearest} AS cluster, CASE {nearest}{cases}\nEND AS cluster_name"
