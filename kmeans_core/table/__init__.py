"""Read any ordinary table. docs/your-own-data.md lists the formats and the rules."""

from kmeans_core.table.model import ReadOptions, Table, TableError
from kmeans_core.table.reader import read_table

__all__ = ["ReadOptions", "Table", "TableError", "read_table"]
