"""The rows of an ARFF file, cut into values as Weka cuts them."""

import re
from array import array
from itertools import islice
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.tables.reading.limits import Allowance
from kmeans_core.tables.reading.table import TableError, name_rows

VALUE = r"""'(?:[^'\\\n]|\\.)*+'|"(?:[^"\\\n]|\\.)*+"|[^\x00-\x20,{}%'"]++"""
"""In single quotes, in double quotes or bare. Commas and spaces alike lie between values."""
TOKEN = re.compile(rf"{VALUE}|[{{}}]|%.*|['\"].*")
"""A value, a brace, a comment, or the rest of a line whose quote is never closed."""
NEEDS_CARE = re.compile(r"""['"{}%]|[^\x00-\x7f]""")
LINE = re.compile(r"^[ \t]*[^%\x00-\x20].*", re.MULTILINE)
"""A line that is neither blank nor a comment. Arrow reads this pattern too."""
PLAIN_VALUE = r"""[ \t]*(?:'[^'\\,]*'|"[^"\\,]*"|[^\x00-\x20,{}%'"]+)[ \t]*"""
PLAIN_ROW = f"^{PLAIN_VALUE}(?:,{PLAIN_VALUE})*$"
ESCAPE = re.compile(r"\\([0-3]?[0-7]{1,2}|u001E|.)")
ESCAPED = dict(zip("abfnrtv", "\a\b\f\n\r\t\v", strict=True)) | {"u001E": "\x1e"}
MISSING = "?"
VALUES_AT_ONCE = 200_000
"""As Python's strings, values take ten times the room that they take in Arrow."""


def tokens_of(line: str, most: int) -> list[str]:
    """The line's first values and braces, with their quotes, up to any comment."""
    if not NEEDS_CARE.search(line):
        return line.replace(",", " ").split(None, most)[:most]
    tokens = [found[0] for found in islice(TOKEN.finditer(line), most)]
    return tokens[:-1] if tokens and tokens[-1].startswith("%") else tokens


def unquoted(token: str) -> str | None:
    """The value that a token stands for. None for a bare question mark, which is a gap."""
    if len(token) < 2 or token[0] not in "'\"" or token[-1] != token[0]:
        return None if token in (MISSING, "") else token
    return ESCAPE.sub(_unescaped, token[1:-1]) if "\\" in token else token[1:-1]


def _unescaped(escape: re.Match[str]) -> str:
    code = escape[1]
    return chr(int(code, 8)) if code[0] in "01234567" else ESCAPED.get(code, code)


def read_columns(
    body: str, omitted: list[str], notes: list[str], allowance: Allowance
) -> list[Any]:
    """An Arrow column of text for each attribute, with null for a gap.

    `omitted` says what each holds in a sparse row that leaves it out.
    """
    width = len(omitted)
    n_rows = sum(1 for _ in LINE.finditer(body))
    allowance.check_shape(n_rows, width)
    if plain := _plain_columns(body, width):
        return plain
    cells = _Cells(n_rows, omitted)
    uneven, weighted = array("q"), False
    for row, found in enumerate(LINE.finditer(body)):
        checkpoint()
        # A sparse row has two tokens for each value, two braces, and three for a weight.
        tokens = tokens_of(found[0], most=2 * width + 6)
        if len(tokens) > 3 and tokens[-3] == "{" and tokens[-1] == "}":
            weighted = weighted or tokens[-2] not in ("1", "1.0")
            del tokens[-3:]
        if tokens[:1] == ["{"]:
            cells.put_sparse(row, _places(tokens, row, width), tokens[2:-1:2])
            continue
        if len(tokens) != width and found[0].count(",") == width - 1:
            # Weka refuses empty values and bare ones with spaces, but their meaning is plain.
            tokens = [cell.strip() for cell in found[0].split(",")]
        if len(tokens) != width:
            uneven.append(row)
        cells.put_dense(row, (tokens + [MISSING] * (width - len(tokens)))[:width])
    if weighted:
        notes.append("The rows have weights, which were left out: each row counts once.")
    if uneven:
        notes.append(
            f"There are more or fewer values than attributes in {name_rows(uneven)}. "
            "Check that the values there are in the right columns."
        )
    return cells.columns(allowance)


def _plain_columns(body: str, width: int) -> list[Any] | None:
    """Ten times quicker, for the usual file in which each comma parts two values. Else None."""
    lines = pc.split_pattern(pa.array([body]), "\n").flatten()
    lines = lines.filter(pc.match_substring_regex(lines, LINE.pattern))
    if not pc.all(pc.match_substring_regex(lines, PLAIN_ROW)).as_py():
        return None
    if not pc.all(pc.equal(pc.count_substring(lines, ","), width - 1)).as_py():
        return None
    rows = pc.split_pattern(lines, ",")
    columns = []
    for place in range(width):
        tokens = pc.ascii_trim(pc.list_element(rows, place), " \t")
        is_quoted = pc.or_(pc.starts_with(tokens, "'"), pc.starts_with(tokens, '"'))
        values = pc.if_else(is_quoted, pc.utf8_slice_codeunits(tokens, 1, -1), tokens)
        columns.append(pc.if_else(pc.equal(tokens, MISSING), None, values))
    return columns


def _places(tokens: list[str], row: int, width: int) -> list[int]:
    """The columns that a sparse row fills. It is written as {position value, ...}."""
    places = tokens[1:-1:2]
    is_sound = tokens[-1] == "}" and len(tokens) % 2 == 0
    if is_sound and all(p.isdecimal() and len(p) < 10 and int(p) < width for p in places):
        return list(map(int, places))
    raise TableError(
        f"Row {row + 1:,} is not a sparse row such as {{0 1.5, 3 yes}}, with positions from 0 to "
        f"{width - 1}. Mend that row and try again."
    )


class _Cells:
    """All values in one list, and for each cell the position of its value in that list."""

    def __init__(self, n_rows: int, omitted: list[str]) -> None:
        self._packed = [pa.array([value or None for value in omitted], pa.string())]
        self._tokens: list[str] = []
        self._count = len(omitted)
        self._columns = np.arange(len(omitted), dtype=np.int32)
        self._positions = np.tile(self._columns, (n_rows, 1))

    def put_dense(self, row: int, tokens: list[str]) -> None:
        self._positions[row] += self._count
        self._add(tokens)

    def put_sparse(self, row: int, places: list[int], tokens: list[str]) -> None:
        self._positions[row, places] = np.arange(self._count, self._count + len(places))
        self._add(tokens)

    def _add(self, tokens: list[str]) -> None:
        self._tokens += tokens
        self._count += len(tokens)
        if len(self._tokens) >= VALUES_AT_ONCE:
            self._pack()

    def _pack(self) -> None:
        self._packed.append(pa.array(list(map(unquoted, self._tokens)), pa.string()))
        self._tokens = []

    def columns(self, allowance: Allowance) -> list[Any]:
        self._pack()
        values = pa.concat_arrays(self._packed)
        lengths = pc.binary_length(values).fill_null(0).to_numpy()
        # A long value that sparse rows leave out is copied into each of them.
        allowance.check_bytes(sum(int(lengths[column].sum()) for column in self._positions.T))
        return [values.take(column) for column in self._positions.T]
