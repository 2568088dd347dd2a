"""Read delimited text into a table, and turn its columns into points."""

from kmeans_core.table.model import Table, TableError
from kmeans_core.table.reader import read_table

__all__ = ["Table", "TableError", "read_table"]
