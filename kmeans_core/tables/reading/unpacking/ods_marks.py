"""The marks of a sheet in an OpenDocument workbook, from its XML."""

import io
import re
from datetime import timedelta
from itertools import product
from typing import Any
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from kmeans_core.tables.reading.unpacking.marks import ROWS_FOR_PERCENT, Marks, Merged

TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
ERROR_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
SIGNS_OF_MARKS = [
    rb"visibility=",
    rb"-spanned=",
    rb"formula=",
    rb"time-value=",
    rb"p>0\d+<",
    rb"type=.percentage",
]
DURATION = re.compile(r"(-?)PT(\d{1,7})H(\d\d?)M(\d\d?(?:\.\d+)?)S")


def ods_marks(book: ZipFile, title: str) -> Marks:
    """The marks of the sheet called `title`."""
    xml, marks = book.read("content.xml"), Marks()
    if not any(re.search(sign, xml) for sign in SIGNS_OF_MARKS):
        return marks
    # One file holds all sheets, and a sheet's name is known only when its element ends.
    rows = columns = range(0)
    for _, element in iterparse(io.BytesIO(xml)):
        is_hidden = element.get(f"{TABLE}visibility", "visible") != "visible"
        if element.tag == f"{TABLE}table-column":
            columns = _next_span(columns, element, "columns")
            marks.hidden_columns += [columns] if is_hidden else []
        elif element.tag == f"{TABLE}table-row":
            rows = _next_span(rows, element, "rows")
            marks.hidden_rows += [rows] if is_hidden else []
            _mark_cells(element, rows, marks)
            element.clear()
        elif element.tag == f"{TABLE}table":
            if element.get(f"{TABLE}name") == title:
                break
            marks, rows, columns = Marks(), range(0), range(0)
    return marks


def _next_span(last: range, element: Element, what: str) -> range:
    """Equal neighbours are written once, with their number."""
    return range(last.stop, last.stop + int(element.get(f"{TABLE}number-{what}-repeated", 1)))


def _mark_cells(cells: Element, rows: range, marks: Marks) -> None:
    columns = range(0)
    for cell in cells:
        columns = _next_span(columns, cell, "columns")
        height = int(cell.get(f"{TABLE}number-rows-spanned", 1))
        width = int(cell.get(f"{TABLE}number-columns-spanned", 1))
        if height > 1 or width > 1:
            top, left = rows.start, columns.start
            marks.merged.append(Merged(top, left, top + height - 1, left + width - 1))
        if cell.get(f"{OFFICE}value-type") == "percentage":
            first_rows = range(rows.start, min(rows.stop, ROWS_FOR_PERCENT))
            marks.percent.update(product(first_rows, columns))
        if f"{TABLE}formula" in cell.attrib and _has_no_value(cell):
            marks.uncalculated += product(rows, columns)
        elif (value := _better_value(cell)) is not None:
            marks.values |= dict.fromkeys(product(rows, columns), value)


def _has_no_value(cell: Element) -> bool:
    return len(cell) == 0 and not any(name.endswith("value") for name in cell.attrib)


def _better_value(cell: Element) -> Any:
    """What the cell holds, if calamine gives something else."""
    shown = cell.findtext("{*}p") or ""
    is_padded = len(shown) > 1 and shown.startswith("0") and shown.isdecimal()
    if is_padded or cell.get(ERROR_TYPE) == "error":
        return shown
    if found := DURATION.fullmatch(cell.get(f"{OFFICE}time-value", "")):
        sign, hours, minutes, seconds = found.groups()
        length = timedelta(hours=int(hours), minutes=int(minutes), seconds=float(seconds))
        if sign or length.days:
            return -length if sign else length
    return None
