"""From a file's bytes to UTF-8 whose lines end in LF or CRLF."""

import codecs
import re
from itertools import islice

from charset_normalizer import from_bytes

from kmeans_core.table.content import HEAD, Content, is_plain_ascii
from kmeans_core.table.model import TableError

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp949": "Korean",
    "cp850": "DOS Western European",
    "mac_roman": "Mac Western European",
}
OTHER_FILES = {
    b"%PDF-": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "compressed",
    b"\xd0\xcf\x11\xe0": "an old (.xls) or password-protected Office file",
    b"PAR1\x15": "a Parquet file",
}
ADVICE = "Save the table as CSV or xlsx and try again."
BINARY = f"This file is binary, not text. {ADVICE}"
CONTROL_CHARACTERS = bytes([*range(9), *range(14, 26), *range(27, 32)])
MOST_CONTROL_SHARE = 0.01
"""A file with more control characters than this is binary."""
DOS_END_OF_FILE = b"\x1a"
# UTF-16 writes a Latin letter as that letter and a zero byte. So most of every second byte is
# zero, and not much more than half of all bytes.
LEAST_ZEROS_IN_HIGH_BYTES = 0.6
MOST_ZEROS_OVERALL = 0.55
MOST_DAMAGED_SHARE = 0.5
"""A file is damaged UTF-8 if less than this share of its characters beyond ASCII are invalid."""
ODD_WORD = re.compile(rb"[\x80-\xff][^\n\d,;\t]{0,60}")
"""From a byte beyond ASCII to the end of its cell."""
MOST_ODD_WORDS = 500
LETTERS_BEFORE = 20
MARKUP = re.compile(rb"\s*(<(!doctype|html|\?xml|table|svg)|\{\s*\"|\[\s*[\[{])", re.IGNORECASE)


def decode(content: Content, encoding: str | None, notes: list[str]) -> tuple[Content, str]:
    """Return the text and the encoding that it was read with."""
    for signature, kind in OTHER_FILES.items():
        if content[: len(signature)] == signature:
            raise TableError(f"This file is {kind}, not a table that can be read. {ADVICE}")
    if encoding in (None, "utf-8") and is_plain_ascii(content) and content[-1:] != DOS_END_OF_FILE:
        encoding = "utf-8"
    else:
        content, encoding = _transcode(content[:], encoding, notes)
    head = content[:HEAD]
    n_controls = len(head) - len(head.translate(None, CONTROL_CHARACTERS))
    if n_controls > MOST_CONTROL_SHARE * len(head):
        raise TableError(BINARY)
    if MARKUP.match(head):
        raise TableError(f"This file is HTML, XML or JSON, not a plain table. {ADVICE}")
    if not re.search(rb"\S", content):
        raise TableError("This file is empty. Choose one with columns of numbers.")
    if head.count(b"\r") != head.count(b"\r\n"):
        content = plain_line_ends(content[:])
    return content, encoding


def _transcode(content: bytes, given: str | None, notes: list[str]) -> tuple[bytes, str]:
    encoding = given or _detect(content)
    try:
        text = content.decode(encoding, errors="replace").lstrip("\ufeff").rstrip("\x1a\x00")
    except (LookupError, UnicodeError) as error:
        raise TableError(f"The file cannot be read as “{encoding}”.") from error
    if "\x00" in text:
        raise TableError(f"The file cannot be read as “{given}”." if given else BINARY)
    if given is None and encoding in CODE_PAGES:
        notes.append(
            f"The file is not Unicode, so it was read as {CODE_PAGES[encoding]} ({encoding}). "
            "If letters look wrong, choose another encoding."
        )
    elif lost := text.count("\ufffd"):
        notes.append(f"{lost:,} characters could not be read as {encoding}, and show as \ufffd.")
    return text.encode(errors="replace"), encoding


def plain_line_ends(content: bytes) -> bytes:
    """The text with every kind of line end as LF."""
    return content.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in content else content


def _detect(content: bytes) -> str:
    for mark, name in BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return name
    head = content[:HEAD]
    for name, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        mostly_zero = high_bytes.count(0) > LEAST_ZEROS_IN_HIGH_BYTES * len(high_bytes)
        if mostly_zero and head.count(0) < MOST_ZEROS_OVERALL * len(head):
            return name
    if content.isascii() or b"\x00" in head.rstrip(b"\x00"):
        return "utf-8"
    text = content.decode(errors="replace")
    # Legacy text hardly ever forms valid UTF-8, so a few bad bytes among good ones are damage.
    beyond_ascii = len(text) - len(text.encode("ascii", errors="ignore"))
    if text.count("\ufffd") < MOST_DAMAGED_SHARE * beyond_ascii:
        return "utf-8"
    return _guess_code_page(content)


def _guess_code_page(content: bytes) -> str:
    """Judged by the words with odd bytes, wherever in the file they are."""
    words = []
    for found in islice(ODD_WORD.finditer(content), MOST_ODD_WORDS):
        before = content[max(found.start() - LETTERS_BEFORE, 0) : found.start()]
        plain_beginning = re.split(rb"[^A-Za-z ]", before)[-1]
        words.append(plain_beginning + found[0])
    sample = b" ".join(dict.fromkeys(words))
    guesses = from_bytes(sample, cp_isolation=list(CODE_PAGES), threshold=1.0)
    best = guesses.best()
    western = next((g for g in guesses if "cp1252" in g.could_be_from_charset), None)
    # With little text the detector cannot tell Latin pages apart, and one of them is far commoner.
    if best is None or (western is not None and _could_be_western(sample)):
        return "cp1252"
    return next((name for name in CODE_PAGES if name in best.could_be_from_charset), "cp1252")


def _could_be_western(sample: bytes) -> bool:
    """No long runs of accented letters, and no stray symbols inside words."""
    text = sample.decode("cp1252")
    symbol_in_word = r"[a-zA-Z][^\w\s\x00-\x7f’–—°·][a-zA-Z]|[a-z][³¹¼½¾ŽŠŸ]|[£¥][a-zà-ÿ]"
    return not re.search(rf"[^\x00-\x7f]{{3}}|{symbol_in_word}", text)
