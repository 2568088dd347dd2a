"""What a model's SQL takes for granted."""

from kmeans_core.tables.describing.evenness import NEW_ROWS
from kmeans_core.tables.model import Model
from kmeans_core.tables.planning import Treatment
from kmeans_core.tables.reading.table import listed


def what_sql_expects(model: Model) -> str:
    """A sentence or two on the types and units that the table's columns must have."""
    said = []
    for column in model.needed_columns:
        if column.treatment == Treatment.DATE:
            said.append(f"“{column.name}” a date")
        elif column.is_a_clock:
            said.append(f"“{column.name}” a time or an interval")
        elif column.spelling and column.spelling.unit:
            said.append(f"“{column.name}” a plain number in {column.spelling.unit}")
    types = f"Numbers must be typed as numbers{f', with {listed(said)}' if said else ''}."
    rows = " The table should have no column called cluster yet."
    if model.per:
        rows = f" It gives one row for each “{model.per.column}”."
        for first, last in list(model.per.periods.values())[:1]:
            rows += f" The log should cover about {last - first + 1:,.0f} days, as the model's did."
    if model.prices is not None:
        rows += f" {NEW_ROWS}"
    return f"{types} NULL is a gap, and a row with too many gaps gets no cluster.{rows}"
