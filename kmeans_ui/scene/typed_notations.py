"""Other ways in which exercises write their points, rewritten in the plain one."""

import re
import unicodedata

LOOKALIKES = str.maketrans("−–", "--")
DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
LIST_NUMBER = re.compile(r"\s*(\d+)(?:[.):]\s+|[.):]?\s*(?=[(\[]))")
IN_BRACKETS = re.compile(r"[(\[{][^()\[\]{}]*[)\]}]")


def in_plain_notation(text: str) -> str:
    """The `text` with no list numbers, and with no semicolon between one point's coordinates."""
    lines = unicodedata.normalize("NFKC", text).translate(LOOKALIKES).splitlines()
    lines = _without_list_numbers([line for line in lines if line.strip()])
    if _is_semicolon_table(lines):
        lines = [_with_commas(line) for line in lines]
    return IN_BRACKETS.sub(lambda found: _plain_point(found[0]), "\n".join(lines))


def _without_list_numbers(lines: list[str]) -> list[str]:
    """In "1. (2, 10)" the 1 is no coordinate, if the lines count up from it."""
    numbers = [found and found[1] for found in map(LIST_NUMBER.match, lines)]
    if numbers != [str(place + 1) for place in range(len(lines))]:
        return lines
    return [LIST_NUMBER.sub("", line, count=1) for line in lines]


def _is_semicolon_table(lines: list[str]) -> bool:
    """Rows such as "A;2,5;10", but not several points a line, as in "1,2; 3,4"."""
    text = "\n".join(lines)
    has_cells = len(lines) > 1 and all(";" in line.strip("; ") for line in lines)
    has_pairs = re.search(r"\d,? +[-+.\d]|[(\[{]", text) or ("," in text and "; " in text)
    return has_cells and not has_pairs


def _plain_point(bracketed: str) -> str:
    """(2,5; 10) is one point with a decimal comma, but [2,5; 3,4] is a matrix of two."""
    plain = _with_commas(bracketed) if bracketed[0] == "(" else bracketed.replace(";", ",")
    cells = plain[1:-1].split(",")
    has_one_number_a_cell = len(cells) == bracketed.count(";") + 1 and all(
        len(cell.split()) == 1 for cell in cells
    )
    return plain if ";" in bracketed and has_one_number_a_cell else bracketed


def _with_commas(text: str) -> str:
    return DECIMAL_COMMA.sub(".", text).replace(";", ",")
