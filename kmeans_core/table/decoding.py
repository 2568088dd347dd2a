"""From a file's bytes to text."""

import codecs
import re

from kmeans_core.table.model import TableError

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")


def decode(content: bytes, notes: list[str]) -> str:
    """Return the text with plain line ends, adding any guess to `notes`."""
    encoding = next(
        (name for mark, name in BYTE_ORDER_MARKS.items() if content.startswith(mark)), "utf-8-sig"
    )
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
        notes.append("The file is not UTF-8, so its text was read as Windows-1252.")
    if CONTROL_CHARACTERS.search(text) or text.startswith("%PDF-"):
        raise TableError(
            "This file is not plain text. Save the table as CSV (UTF-8) and try again."
        )
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    if not text.strip():
        raise TableError("This file is empty. Choose a CSV file with columns of numbers.")
    return text
