"""The marks of a sheet in an old Excel workbook, as xlrd finds them."""

import io

import xlrd

from kmeans_core.tables.reading.unpacking.marks import (
    PADDING_FORMAT,
    ROWS_FOR_PERCENT,
    Marks,
    shows_percent,
)


def xls_marks(content: bytes, title: str) -> Marks:
    """The marks of the sheet called `title`, but for its merged cells, which calamine knows."""
    book = xlrd.open_workbook(
        file_contents=content,
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        logfile=io.StringIO(),
    )
    sheet, marks = book.sheet_by_name(title), Marks()
    marks.hidden_rows = [range(i, i + 1) for i, row in sheet.rowinfo_map.items() if row.hidden]
    marks.hidden_columns = [range(j, j + 1) for j, of in sheet.colinfo_map.items() if of.hidden]
    formats = [book.format_map[style.format_key].format_str or "" for style in book.xf_list]
    paddings = {i: len(code) for i, code in enumerate(formats) if PADDING_FORMAT.fullmatch(code)}
    percent = {i for i, code in enumerate(formats) if shows_percent(code)}
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind == xlrd.XL_CELL_ERROR:
                marks.values[row, column] = xlrd.error_text_from_code[sheet.cell_value(row, column)]
            elif kind == xlrd.XL_CELL_NUMBER and (paddings or row < ROWS_FOR_PERCENT):
                cell = sheet.cell(row, column)
                if cell.xf_index in percent and row < ROWS_FOR_PERCENT:
                    marks.percent.add((row, column))
                if cell.xf_index in paddings and cell.value.is_integer():
                    marks.values[row, column] = f"{cell.value:0{paddings[cell.xf_index]}.0f}"
    return marks
