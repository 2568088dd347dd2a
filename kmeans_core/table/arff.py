"""Weka's ARFF: declared columns above comma-separated rows."""

import re

from kmeans_core.table.content import Content
from kmeans_core.table.decoding import plain_line_ends
from kmeans_core.table.delimited import check_line_count
from kmeans_core.table.grid import Grid, columns_of
from kmeans_core.table.limits import check_shape
from kmeans_core.table.model import ReadOptions, TableError, distinct_names
from kmeans_core.table.numbers import TEXT
from kmeans_core.table.parsing import Body, split_body

OPENING = re.compile(rb"(?:[ \t\r]*+(?:%.*+)?\n)*+[ \t]*@(relation|attribute)\b", re.IGNORECASE)
DATA = re.compile(rb"^[ \t]*@data\b.*\n?", re.IGNORECASE | re.MULTILINE)
VALUE = r"""(?:'([^']*)'|"([^"]*)"|([^\s{},]+))"""
"""In single quotes, in double quotes or bare. One of the three groups matches."""
COMMENT = re.compile(rb"(?m)(^[ \t]*%.*| %[^'\"\n]*$)")
ATTRIBUTE = re.compile(rf"^[ \t]*@attribute\s+{VALUE}\s*(.+)", re.IGNORECASE | re.MULTILINE)


def is_arff(content: Content) -> bool:
    """Whether the text opens as an ARFF file does, after any comments."""
    return OPENING.match(content) is not None


def read_arff(content: bytes) -> Grid:
    """The cells of dense or sparse ARFF text, with the types that it declares."""
    check_line_count(content)
    content = plain_line_ends(content)
    data = DATA.search(content)
    declared = ATTRIBUTE.findall(content[: data.start()].decode()) if data else []
    if data is None or not declared:
        raise TableError("This ARFF file has no @attribute lines or no @data line.")
    check_shape(0, len(declared))
    names = distinct_names("".join(spellings) for *spellings, _ in declared)
    kinds = [kind for *_, kind in declared]
    types = {
        name: "." if kind.lower().startswith(("numeric", "real", "integer")) else TEXT
        for name, kind in zip(names, kinds, strict=True)
    }
    body = COMMENT.sub(b"", content[data.end() :])
    if body.lstrip().startswith(b"{"):
        dense = _expand(body.decode(), [_omitted(kind) for kind in kinds])
        return Grid(names, columns_of(dense, len(names)), ReadOptions(), declared_types=types)
    separator = "comma" if b"," in body or len(names) == 1 else "spaces"
    quote = '"' if body.count(b'"') > body.count(b"'") else "'"
    rows = Body(content[: data.end()] + body, data.end(), separator, quote, "\\")
    columns, widths = split_body(rows, len(names))
    return Grid(names, columns, ReadOptions(), widths, declared_types=types)


def _omitted(kind: str) -> str:
    """What a sparse row leaves out: 0, or the first of a list of values."""
    first = re.match(rf"\{{\s*{VALUE}", kind)
    return "".join(first.groups("")) if first else "0"


def _expand(body: str, defaults: list[str]) -> list[list[str]]:
    """Sparse rows are written as {position value, ...}."""
    lines = [line for line in body.split("\n") if line.strip()]
    check_shape(len(lines), len(defaults))
    rows = []
    for line in lines:
        cells = {
            int(at): "".join(value) for at, *value in re.findall(rf"(\d{{1,9}})\s+{VALUE}", line)
        }
        rows.append([cells.get(position, default) for position, default in enumerate(defaults)])
    return rows
