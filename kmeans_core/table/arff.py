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
ATTRIBUTE = re.compile(rf"^[ \t]*@attribute\s+{VALUE}\s*(.+)", re.IGNORECASE | re.MULTILINE)


def is_arff(content: Content) -> bool:
    return OPENING.match(content) is not None


def read_arff(content: bytes) -> Grid:
    check_line_count(content)
    content = plain_line_ends(content)
    data = DATA.search(content)
    declared = ATTRIBUTE.findall(content[: data.start()].decode()) if data else []
    if data is None or not declared:
        raise TableError("This ARFF file has no @attribute lines or no @data line.")
    check_shape(0, len(declared))
    names = distinct_names("".join(found[:3]) for found in declared)
    types = {
        name: "." if found[3].lower().startswith(("numeric", "real", "integer")) else TEXT
        for name, found in zip(names, declared, strict=True)
    }
    body = re.sub(rb"(?m)(^[ \t]*%.*| %[^'\"\n]*$)", b"", content[data.end() :])
    if body.lstrip().startswith(b"{"):
        return Grid(
            names,
            columns_of(
                _expand(body.decode(), [_omitted(found[3]) for found in declared]), len(names)
            ),
            ReadOptions(),
            declared_types=types,
        )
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
