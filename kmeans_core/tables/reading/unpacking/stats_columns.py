"""The columns of an SPSS or Stata file, as ReadStat reads them."""

import io
from typing import Any, NamedTuple

import pyreadstat

from kmeans_core.tables.reading.limits import Allowance


class Variables(NamedTuple):
    """All by the column's name.

    Attributes
    ----------
    columns : the cells, with None for a gap and for a value that is declared to be missing.
    titles : what the column is said to be.
    labels : the words that its values stand for.
    """

    columns: dict[str, list[Any]]
    titles: dict[str, str]
    labels: dict[str, dict[Any, str]]


def read_variables(content: bytes, allowance: Allowance, program: str) -> Variables:
    """All that a file of this `program` holds."""
    read = pyreadstat.read_sav if program == "SPSS" else pyreadstat.read_dta
    _, about = read(io.BytesIO(content), metadataonly=True, output_format="dict")
    # A file need not say how many rows it has.
    allowance.check_shape(about.number_rows or 0, len(about.column_names))
    most_rows = allowance.most_cells // max(len(about.column_names), 1)
    cells, about = read(io.BytesIO(content), output_format="dict", row_limit=most_rows + 1)
    columns = {
        name: [None if cell != cell else cell for cell in cells[name]]
        for name in about.column_names
    }
    allowance.check_shape(max(map(len, columns.values()), default=0), len(columns))
    allowance.check_bytes(sum(len(c) for own in columns.values() for c in own if type(c) is str))
    titles = {name: title for name, title in about.column_names_to_labels.items() if title}
    return Variables(columns, titles, about.variable_value_labels)
