"""Tell the kind of file by its content, and hand it to the reader of that kind."""

import re
from dataclasses import replace

from kmeans_core.tables.reading.cells.grid import Grid
from kmeans_core.tables.reading.content import Content
from kmeans_core.tables.reading.formats.archives import ZIP
from kmeans_core.tables.reading.formats.arff import is_arff, read_arff
from kmeans_core.tables.reading.formats.delimited import read_delimited
from kmeans_core.tables.reading.formats.json_records import is_json, read_json
from kmeans_core.tables.reading.limits import Allowance
from kmeans_core.tables.reading.table import ReadOptions
from kmeans_core.tables.reading.text.decoding import decode_with_doubts

OLD_OFFICE = b"\xd0\xcf\x11\xe0"
PARQUET = b"PAR1"
PACKAGES = {
    "SPSS": re.compile(rb"\$FL[23]@\(#\)"),
    # Before Stata 13 a file opens with the number of its format, its byte order, a 1 and a 0.
    "Stata": re.compile(rb"<stata_dta>|[\x68-\x73][\x01\x02]\x01\x00"),
}


def read_grid(
    content: Content, options: ReadOptions, notes: list[str], allowance: Allowance
) -> Grid:
    """The cells of a file that is no archive. Doubts go into `notes`."""
    if content[:4] in (*ZIP, OLD_OFFICE):
        from kmeans_core.tables.reading.formats.workbook import read_workbook

        return read_workbook(content[:], options, notes, allowance)
    # A column of text can be called PAR1 too.
    if content[:4] == PARQUET and (content[-4:] == PARQUET or content[4:5] == b"\x15"):
        from kmeans_core.tables.reading.formats.parquet import read_parquet

        return read_parquet(content[:], notes, allowance, options.is_as_in_version_1)
    for program, opening in PACKAGES.items():
        if opening.match(content):
            from kmeans_core.tables.reading.formats.stats_packages import read_stats_file

            return read_stats_file(content[:], program, allowance)
    text, encoding, likely_encodings = decode_with_doubts(content, options.encoding, notes)
    if is_json(text):
        grid = read_json(text[:], notes, allowance)
    elif is_arff(text):
        grid = read_arff(text[:], notes, allowance)
    else:
        grid = read_delimited(text, options, notes, allowance)
    grid.assumed, grid.encodings = replace(grid.assumed, encoding=encoding), likely_encodings
    return grid
