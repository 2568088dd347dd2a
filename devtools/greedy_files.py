"""Small files that ask for far more memory than their size suggests."""

import json
import zlib
from base64 import b64encode, urlsafe_b64encode
from collections.abc import Callable

import numpy as np
import pyarrow as pa

from devtools.table_files import (
    gzipped,
    ods_cell,
    ods_of_xml,
    parquet_of,
    xlsx_of_xml,
    zipped,
)

LONG_TEXT = "x" * 32_000
MB = 2**20


def empty_sparse_rows() -> bytes:
    attributes = "@attribute a numeric\n" * 2000
    return f"@relation r\n{attributes}@data\n".encode() + b"{}\n" * 50_000


def link_with_a_file() -> str:
    file = {"name": "a.arff", "base64": b64encode(empty_sparse_rows()).decode()}
    scene = {"format": "kmeans-playground-scene", "version": 1, "settings": {}, "file": file}
    return urlsafe_b64encode(zlib.compress(json.dumps(scene).encode(), 9)).decode().rstrip("=")


def empty_lists(format_name: str, megabytes: int) -> bytes:
    """A scene or a model, by its `format_name`, that is mostly [],[],..."""
    opening = f'{{"format":"{format_name}","version":1,"lists":['.encode()
    return opening + b"[]," * (megabytes * 10**6 // 3) + b"[]]}"


def one_text_in_every_row() -> bytes:
    return xlsx_of_xml('<row><c t="s"><v>0</v></c><c><v>1</v></c></row>' * 100_000, [LONG_TEXT])


def styled_last_column(n_rows: int = 10_000) -> bytes:
    """This one is harmless, and is read."""
    row = '<row r="{0}"><c r="A{0}"><v>{0}.5</v></c><c r="XFD{0}" s="0"/></row>'
    return xlsx_of_xml("".join(map(row.format, range(1, n_rows + 1))))


def _far_corners() -> bytes:
    row = '<row r="{0}"><c r="{1}{0}"><v>1</v></c></row>'
    return xlsx_of_xml(row.format(1, "A") + row.format(2**20, "XFD"))


def _repeated_in_ods(cell: object, n_rows: int, n_columns: int) -> bytes:
    cells = ods_cell(cell, f'table:number-columns-repeated="{n_columns}"')
    repeats = f'table:number-rows-repeated="{n_rows}"'
    return ods_of_xml(f"<table:table-row {repeats}>{cells}</table:table-row>")


def _one_text_in_parquet() -> bytes:
    texts = pa.DictionaryArray.from_arrays(np.zeros(100_000, np.int32), [LONG_TEXT])
    return parquet_of(pa.table({"text": texts, "x": np.zeros(100_000)}), store_schema=False)


def _constants_in_parquet() -> bytes:
    zeros = pa.array(np.zeros(1_000_000, np.int8))
    return parquet_of(pa.table({f"c{j}": zeros for j in range(90)}))


def _long_omitted_value() -> bytes:
    head = f"@relation r\n@attribute a {{{LONG_TEXT}}}\n@attribute b real\n@data\n"
    return head.encode() + b"{}\n" * 50_000


def _a_name_for_each_record() -> bytes:
    return "".join(f'{{"{i % 2000}":1}}\n' for i in range(10_000)).encode()


GREEDY_TABLES: dict[str, Callable[[], bytes]] = {
    "ARFF: 50,000 empty rows of 2,000 columns": empty_sparse_rows,
    "ARFF: a long value that every row leaves out": _long_omitted_value,
    "xlsx: one long text in 100,000 rows": one_text_in_every_row,
    "xlsx: a cell in each far corner": _far_corners,
    "ods: a number repeated 80 million times": lambda: _repeated_in_ods(1.5, 80_000, 1000),
    "ods: a long text repeated": lambda: _repeated_in_ods(LONG_TEXT, 1000, 100),
    "Parquet: one long text in 100,000 rows": _one_text_in_parquet,
    "Parquet: 90 million zeros": _constants_in_parquet,
    "JSON: 10,000 records that differ in their names": _a_name_for_each_record,
    "gzip: 1 GB of digits": lambda: gzipped(b"1" * (16 * MB)) * 64,
    "gzip: 20 million cells": lambda: gzipped((b"1," * 99 + b"1\n") * 200_000),
    "gzip: JSON of 15 million empty lists": lambda: gzipped(b"[" + b"[]," * 15_000_000 + b"[]]"),
    "zip: 60 MB of digits": lambda: zipped({"table.csv": b"1" * (60 * MB)}),
    "CSV: one long row among 50,000 short ones": lambda: b"1,2\n" * 50_000 + b"1," * 1999 + b"1",
    "CSV: 2,000 names above 50,000 short rows": lambda: b"a," * 1999 + b"a\n" + b"1,2\n" * 50_000,
}
