"""What kind of row a list of cells is."""

import re
from collections import Counter

from kmeans_core.tables.reading.cells.spelling import is_number

Row = list[str]

RULE = re.compile(r"[-=:+_ ]*")


def is_blank(row: Row) -> bool:
    """Empty, a rule drawn under a header, or dashes alone. In one column a dash is a gap."""
    return RULE.fullmatch("".join(row)) is not None and row not in (["-"], ["--"])


def is_comment(row: Row) -> bool:
    """Whether the row opens with a comment mark and a space, or with ##.

    A mark alone in its cell, or run into a word as in #ff0000, is a name or a value.
    """
    return bool(row) and re.match(r"(#|//|%|!)\s|##", row[0]) is not None


def first_cell(row: Row) -> str:
    """The first that is filled, or "" if none is."""
    return next(filter(None, row), "")


def uncommented(row: Row) -> Row:
    """The row without the comment mark that opens it, if one does."""
    if not row or not re.match(r"(#|//)\s*\w", row[0]):
        return row
    return [row[0].lstrip("#/ "), *row[1:]]


def usual_width(rows: list[Row]) -> int:
    """That of most rows with numbers. Of equally common widths, the greatest."""
    filled = [row for row in rows if not is_blank(row) and not is_comment(row)]
    widths = Counter(map(len, [row for row in filled if any(map(is_number, row))] or filled))
    return max(widths, key=lambda width: (widths[width], width), default=0)


def merge_names(rows: list[Row]) -> Row:
    """One name for each column. A group's name also covers the unnamed columns to its right."""
    width = max(map(len, rows), default=0)
    bare = [uncommented(row) if is_comment(row) or len(rows) > 1 else row for row in rows]
    padded = [row + [""] * (width - len(row)) for row in bare]
    for upper in padded[:-1]:
        for column in range(1, width):
            if not upper[column] and padded[-1][column] and padded[-1][column - 1]:
                upper[column] = upper[column - 1]
    return [" ".join(filter(None, parts)) for parts in zip(*padded, strict=True)]
