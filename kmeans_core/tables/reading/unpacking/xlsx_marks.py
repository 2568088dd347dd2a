"""The marks of a sheet in an xlsx workbook, from its XML."""

import io
import re
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from kmeans_core.tables.reading.unpacking.marks import (
    PADDING_FORMAT,
    ROWS_FOR_PERCENT,
    Marks,
    shows_percent,
)
from kmeans_core.tables.reading.unpacking.xlsx_parts import part_of

TRUE = ("1", "true")
SIGNS_OF_MARKS = [
    rb"hidden=.[1t]",
    rb"t=.e[\"']",
    rb"f>(?!<(\w+:)?v>[^<])(?=\s*</?(\w+:)?[vc]\b)",  # A formula, and then no value
    rb"t=.shared[^>]*/>(?!<(\w+:)?v>[^<])",
    rb"v>-?\d{16,}<",
]
BUILT_IN_PERCENT = {"9": "0%", "10": "0.00%"}
LONG_WHOLE_NUMBER = re.compile(r"-?\d{16,30}")


def xlsx_marks(book: ZipFile, title: str) -> Marks:
    """The marks of the sheet called `title`, but for its merged cells, which calamine knows."""
    xml, formats, marks = book.read(part_of(book, title)), _number_formats(book), Marks()
    paddings = {at: len(code) for at, code in formats.items() if PADDING_FORMAT.fullmatch(code)}
    percent = {style for style, code in formats.items() if shows_percent(code)}
    # Most sheets have none, and a search is many times quicker than a walk through the cells.
    needs_all_rows = bool(paddings) or any(re.search(sign, xml) for sign in SIGNS_OF_MARKS)
    if not needs_all_rows and not percent:
        return marks
    row = -1
    for _, element in iterparse(io.BytesIO(xml)):
        is_hidden = element.get("hidden") in TRUE
        if element.tag.endswith("}col") and is_hidden:
            first, last = int(element.attrib["min"]), int(element.attrib["max"])
            marks.hidden_columns.append(range(first - 1, last))
        elif element.tag.endswith("}row"):
            row = int(element.get("r", row + 2)) - 1
            if is_hidden:
                marks.hidden_rows.append(range(row, row + 1))
            if row >= ROWS_FOR_PERCENT and not needs_all_rows:
                break
            _mark_cells(element, row, paddings, percent if row < ROWS_FOR_PERCENT else set(), marks)
            element.clear()
    return marks


def _mark_cells(
    cells: Element, row: int, paddings: dict[str, int], percent: set[str], marks: Marks
) -> None:
    namespace, column = cells.tag.removesuffix("row"), -1
    for cell in cells:
        column = _column_of(cell.attrib["r"]) if "r" in cell.attrib else column + 1
        kind, value = cell.get("t", "n"), cell.findtext(f"{namespace}v")
        if not value:
            # A formula that gives empty text has the type "str", and is calculated.
            gives_nothing = kind == "inlineStr" or (kind == "str" and value is not None)
            if cell.find(f"{namespace}f") is not None and not gives_nothing:
                marks.uncalculated.append((row, column))
        elif kind == "e":
            marks.values[row, column] = value
        elif kind == "n" and cell.get("s", "0") in percent:
            marks.percent.add((row, column))
        elif kind == "n" and value.isdecimal() and cell.get("s") in paddings:
            marks.values[row, column] = value.zfill(paddings[cell.attrib["s"]])
        elif kind == "n" and LONG_WHOLE_NUMBER.fullmatch(value):
            marks.values[row, column] = int(value)


def _column_of(address: str) -> int:
    """2 for C7."""
    number = 0
    for letter in address.rstrip("0123456789").upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


def _number_formats(book: ZipFile) -> dict[str, str]:
    """For each style, its number format, if that is the workbook's own or a percentage."""
    if "xl/styles.xml" not in book.namelist():
        return {}
    styles = fromstring(book.read("xl/styles.xml"))
    codes = BUILT_IN_PERCENT | {
        entry.get("numFmtId", ""): entry.get("formatCode", "")
        for entry in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    formats = (style.get("numFmtId", "") for style in styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(place): codes[used] for place, used in enumerate(formats) if used in codes}
