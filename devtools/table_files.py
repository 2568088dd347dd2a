"""Write a table in each format that the reader takes, for tests and benchmarks."""

import csv
import gzip
import io
import json
import tarfile
import zipfile
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from typing import Any
from xml.sax.saxutils import escape

import openpyxl
import pyarrow as pa
import xlwt
from pyarrow import parquet

Rows = Sequence[Sequence[Any]]
"""The header and then the data, with None for a gap."""

SPREADSHEET = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
OPEN_DOCUMENT = "urn:oasis:names:tc:opendocument:xmlns"


def zipped(files: Mapping[str, bytes | str], method: int = zipfile.ZIP_DEFLATED) -> bytes:
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name, data in files.items():
            # With no date, so that the same files give the same bytes.
            archive.writestr(zipfile.ZipInfo(name), data, method)
    return content.getvalue()


def tarred(files: Mapping[str, bytes]) -> bytes:
    with tarfile.TarFile(fileobj=(content := io.BytesIO()), mode="w") as archive:
        for name, data in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return content.getvalue()


def gzipped(content: bytes) -> bytes:
    return gzip.compress(content, compresslevel=6, mtime=0)


def unzipped(content: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def as_csv(rows: Rows) -> bytes:
    csv.writer(text := io.StringIO()).writerows(rows)
    return text.getvalue().encode()


def as_xlsx(rows: Rows, finish: Callable[[Any], object] = lambda sheet: None) -> bytes:
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(list(row))
    finish(book.active)
    book.save(content := io.BytesIO())
    return content.getvalue()


def xlsx_of_xml(rows: str, shared_texts: Sequence[str] = ()) -> bytes:
    """A workbook whose sheet has these <row> elements."""
    entries = "".join(f"<si><t>{escape(text)}</t></si>" for text in shared_texts)
    sheet = f'<worksheet xmlns="{SPREADSHEET}"><sheetData>{rows}</sheetData></worksheet>'
    parts = {
        "xl/worksheets/sheet1.xml": sheet,
        "xl/sharedStrings.xml": f'<sst xmlns="{SPREADSHEET}">{entries}</sst>',
    }
    return zipped({**unzipped(as_xlsx([])), **parts})


def as_xls(rows: Rows, finish: Callable[[Any], object] = lambda sheet: None) -> bytes:
    book = xlwt.Workbook()
    sheet, day = book.add_sheet("Sheet"), xlwt.easyxf(num_format_str="yyyy-mm-dd")
    for i, row in enumerate(rows):
        for j, cell in enumerate(row):
            if cell is not None:
                sheet.write(i, j, cell, *([day] if isinstance(cell, date) else []))
    finish(sheet)
    book.save(content := io.BytesIO())
    return content.getvalue()


def ods_cell(cell: Any, attributes: str = "") -> str:
    if cell is None:
        return f"<table:table-cell {attributes}/>"
    if isinstance(cell, bool):
        value = f'"boolean" office:boolean-value="{str(cell).lower()}"'
    elif isinstance(cell, date):
        value = f'"date" office:date-value="{cell.isoformat()}"'
    else:
        value = '"string"' if isinstance(cell, str) else f'"float" office:value="{cell!r}"'
    shown = f"<text:p>{escape(str(cell))}</text:p>"
    return f"<table:table-cell {attributes} office:value-type={value}>{shown}</table:table-cell>"


def ods_row(cells: Sequence[Any], attributes: str = "") -> str:
    return f"<table:table-row {attributes}>{''.join(map(ods_cell, cells))}</table:table-row>"


def ods_of_xml(rows: str) -> bytes:
    """A workbook whose sheet has these <table:table-row> elements."""
    spaces = " ".join(f'xmlns:{n}="{OPEN_DOCUMENT}:{n}:1.0"' for n in ("office", "table", "text"))
    sheet = f'<table:table table:name="Sheet">{rows}</table:table>'
    body = f"<office:body><office:spreadsheet>{sheet}</office:spreadsheet></office:body>"
    parts = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": f'<manifest:manifest xmlns:manifest="{OPEN_DOCUMENT}:manifest"/>',
        "content.xml": f"<office:document-content {spaces}>{body}</office:document-content>",
    }
    return zipped(parts)


def as_ods(rows: Rows) -> bytes:
    return ods_of_xml("".join(map(ods_row, rows)))


def parquet_of(table: Any, **options: Any) -> bytes:
    parquet.write_table(table, content := io.BytesIO(), **options)
    return content.getvalue()


def as_parquet(rows: Rows) -> bytes:
    return parquet_of(pa.table({name: cells for name, *cells in zip(*rows, strict=True)}))


def _records(rows: Rows) -> list[str]:
    return [json.dumps(dict(zip(rows[0], row, strict=True)), default=str) for row in rows[1:]]


def as_json(rows: Rows) -> bytes:
    return f"[{','.join(_records(rows))}]".encode()


def as_json_lines(rows: Rows) -> bytes:
    return "\n".join(_records(rows)).encode()


def _arff_value(cell: Any) -> str:
    if isinstance(cell, str):
        return "'" + cell.replace("\\", "\\\\").replace("'", "\\'").replace("\n", "\\n") + "'"
    return "?" if cell is None else str(cell)


def as_arff(rows: Rows, sparse: bool = False) -> bytes:
    kinds = {str: "string", bool: "{False,True}", date: "date yyyy-MM-dd"}
    lines = ["@relation table"]
    for name, *cells in zip(*rows, strict=True):
        kind = next((kinds[type(cell)] for cell in cells if type(cell) in kinds), "numeric")
        lines.append(f"@attribute {_arff_value(name)} {kind}")
    lines.append("@data")
    for row in rows[1:]:
        entries = (f"{j} {_arff_value(cell)}" for j, cell in enumerate(row) if cell != 0)
        lines.append(f"{{{','.join(entries)}}}" if sparse else ",".join(map(_arff_value, row)))
    return "\n".join(lines).encode()


WRITERS: dict[str, Callable[[Rows], bytes]] = {
    "csv": as_csv,
    "xlsx": as_xlsx,
    "xls": as_xls,
    "ods": as_ods,
    "parquet": as_parquet,
    "json": as_json,
    "json lines": as_json_lines,
    "arff": as_arff,
    "sparse arff": lambda rows: as_arff(rows, sparse=True),
    "csv.gz": lambda rows: gzipped(as_csv(rows)),
    "zip": lambda rows: zipped({"README.md": "# About", "data/table.csv": as_csv(rows)}),
    "tar.gz": lambda rows: gzipped(tarred({"table.csv": as_csv(rows)})),
}
