"""Counts and settings above bare numbers, which are neither data nor the names of columns."""

import re
from collections import Counter
from itertools import takewhile

from kmeans_core.table.content import Content, count_lines

MOST_LINES = 60
LEAST_ROWS = 3
ROWS_IN_A_RUN = 5
MOST_COUNTS = 3
"""On one line: of the rows, the columns and the clusters."""
TAIL_BYTES = 2000
ROW_OF_NUMBERS = re.compile(r"[-+.,;|\s\deE]*+")
SETTING = re.compile(r"[\w .()-]{1,40}(:\s+|\s*=\s*)[^\t,;=:]+|COMMENT\s*:.*")
"""Such as "DIMENSION: 202" or "n = 150"."""
HEADING = re.compile(r"[A-Z]+(_[A-Z]+)+|[-=*_]{3,}")
"""What closes a preamble: NODE_COORD_SECTION, or a rule."""


def count_preamble(head: str, content: Content) -> int:
    """How many lines at the top are a preamble. `head` is the first lines of `content`."""
    lines = [line.strip() for line in head.split("\n")]
    widths = Counter(len(_cells(line)) for line in lines if _is_bare(line))
    if not widths:
        return 0
    width = max(widths, key=lambda width: (widths[width], width))
    start = _first_row(lines, width)
    if start is None:
        return 0
    above = [line for line in lines[:start] if line]
    if any(_may_name_columns(line, width) for line in above):
        return 0
    run = [line for line in lines[start:] if _is_bare(line)]
    if _may_be_counts(run[0], run[1:], width) and _counts(run[0], _count_rows(content, start + 1)):
        return start + 1
    if not above:
        return 0
    n_rows = _count_rows(content, start)
    closing = takewhile(lambda line: _belongs(line, n_rows), reversed(above))
    is_proven = any(_counts(line, n_rows) or _is_setting(line, width) for line in closing)
    return start if is_proven else 0


def _cells(line: str) -> list[str]:
    # A comma separates cells only where nothing else does, since it can be a decimal mark.
    cells = re.split(r"\s*[;|\t]\s*|,?\s+", line)
    return cells if len(cells) > 1 else line.split(",")


def _is_bare(line: str) -> bool:
    return ROW_OF_NUMBERS.fullmatch(line) is not None and re.search(r"\d", line) is not None


def _first_row(lines: list[str], width: int) -> int | None:
    """Where rows of bare numbers begin, that are as wide as most."""
    fits = [_is_bare(line) and len(_cells(line)) == width for line in lines]
    needed = min(ROWS_IN_A_RUN, max(sum(fits) - 1, LEAST_ROWS))
    runs = (i for i in range(min(MOST_LINES, len(lines))) if sum(fits[i : i + needed]) == needed)
    return next(runs, None)


def _count_rows(content: Content, first_line: int) -> int:
    """The lines from this one on, without blank ones or an EOF at the end."""
    tail = content[-TAIL_BYTES:].removesuffix(b"\n").decode(errors="replace").split("\n")
    n_closing = len(list(takewhile(lambda line: not _is_bare(line), reversed(tail))))
    return count_lines(content) - first_line - n_closing


def _counts(line: str, n_rows: int) -> bool:
    """Whether the line is a few numbers and words, and one of the first two is `n_rows`."""
    cells = re.split(r"[\s,;|:=]+", line.lstrip("#% "))
    n_numbers = sum(map(_is_bare, cells))
    return n_rows >= LEAST_ROWS and n_numbers <= MOST_COUNTS and str(n_rows) in cells[:2]


def _may_be_counts(line: str, below: list[str], width: int) -> bool:
    """Whether a row that is as wide as the others is unlike them, and not so by chance."""
    first, *others = _cells(line)
    if not first.isdecimal() or not all(cell.isdecimal() or not cell for cell in others):
        return False
    column = [_cells(row)[0] for row in below]
    whole = [int(cell) for cell in column if re.fullmatch(r"-?\d{1,18}", cell)]
    if len(first) > 18 or whole[:1] == [int(first) - 1]:
        # The rows are numbered, from the last to the first.
        return False
    stands_out = len(whole) < len(column) / 2 or not min(whole) <= int(first) <= max(whole)
    return stands_out or "" in others or others[:1] == [str(width)]


def _is_setting(line: str, width: int) -> bool:
    # A lone column may well be called "Weight: kg".
    return SETTING.fullmatch(line) is not None and (width > 1 or line[-1].isdecimal())


def _belongs(line: str, n_rows: int) -> bool:
    """Whether a line can stand between the proof of a preamble and the numbers."""
    is_part = SETTING.fullmatch(line) or HEADING.fullmatch(line)
    return bool(is_part) or _is_bare(line) or _counts(line, n_rows) or _is_named_number(line)


def _is_named_number(line: str) -> bool:
    return re.fullmatch(r"[^\W\d]+[\s,;]+\d+", line) is not None


def _may_name_columns(line: str, width: int) -> bool:
    cells = _cells(line.lstrip("#% "))
    is_all_words = not any(map(_is_bare, cells))
    is_part = _is_setting(line, width) or (width > 1 and HEADING.fullmatch(line))
    return len(cells) == width and is_all_words and not is_part
