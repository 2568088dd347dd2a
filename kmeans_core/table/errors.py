"""The error that the reader raises. It stands alone, so that it is quick to import."""


class TableError(ValueError):
    """The input cannot be read as a table. The message says why and what to do."""
