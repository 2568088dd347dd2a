"""Lines of CSV from texts and short numbers: the loop behind `tables/export/compiled_lines.py`."""

import numpy as np

from kmeans_core.common.arrays import Bytes, Floats, Ints, Mask, read_only
from kmeans_core.engine.compiled.tools.jit import helper, kernel

TEXT, WHOLE, DECIMAL = range(3)
"""How a column is written: as it is given, as 3, or as 3.0."""
SHORT_BELOW = 1e12
"""With three decimals that is 15 digits, and no two such numbers are the same float."""
MOST_NUMBER_BYTES = 17
COMMA, QUOTE, NEW_LINE, RETURN, MINUS, POINT, ZERO = b',"\n\r-.0'
NEEDS_QUOTES = np.isin(np.arange(256), [COMMA, QUOTE, NEW_LINE, RETURN])
DIGITS = np.array([list(f"{number:03}   ".encode()) for number in range(1000)], np.uint8)
"""Each number's three digits. The spaces let three bytes be read from any of them on."""
N_DECIMALS = np.array([len(f"{number:03}".rstrip("0")) or 1 for number in range(1000)], np.uint8)
"""For so many thousandths."""


def are_short(numbers: Floats) -> Mask:
    """For each row, whether `lines_of` can write it: all are NaN or have at most three decimals."""
    short = np.empty(len(numbers), dtype=bool)
    _find_short(numbers, short)
    return short


def lines_of(
    columns: Ints, numbers: Floats, starts: Ints, content: Bytes, line_end: str
) -> memoryview:
    """The lines for n rows.

    `columns` (width, 2) holds each one's kind, and its place: a row of `numbers` (m, n), or the
    first of its n texts. Those lie end to end in `content`, and begin at the `starts`.
    """
    n_cells = len(columns) * numbers.shape[1]
    # At worst each byte is a quote, which is doubled, and each cell has two more and a line end.
    room = np.empty(2 * len(content) + 4 * n_cells + MOST_NUMBER_BYTES * numbers.size, np.uint8)
    size = _write_lines(
        columns, numbers, starts, read_only(content.view()), line_end == "\r\n", room
    )
    # A copy, since a download holds all of its pieces at once.
    return memoryview(room[:size].tobytes())


@kernel
def _find_short(numbers: Floats, short: Mask) -> None:
    for place in range(len(numbers)):
        own, n_long = numbers[place], 0
        for row in range(len(own)):
            size = abs(own[row])
            n_long += (size >= SHORT_BELOW) | (abs(np.rint(size * 1000) / 1000 - size) > 0)
        short[place] = n_long == 0


@kernel
def _write_lines(
    columns: Ints, numbers: Floats, starts: Ints, content: Bytes, has_return: bool, out: Bytes
) -> int:
    at = 0
    for row in range(numbers.shape[1]):
        for column in range(len(columns)):
            kind, place = columns[column, 0], columns[column, 1]
            if kind == TEXT:
                first, end = starts[np.uint64(place + row)], starts[np.uint64(place + row + 1)]
                at = _put_text(content, first, end, out, at)
            else:
                at = _put_number(numbers[np.uint64(place), row], kind == DECIMAL, out, at)
            at = _put(COMMA, out, at)
        # In place of the last comma.
        at = _put(RETURN, out, at - 1) if has_return else at - 1
        at = _put(NEW_LINE, out, at)
    return at


@helper
def _put(byte: int, out: Bytes, at: int) -> int:
    """Like the others, this returns the position after what it has written."""
    out[np.uint64(at)] = byte
    return at + 1


@helper
def _put_text(content: Bytes, first: int, end: int, out: Bytes, at: int) -> int:
    n_marks = 0
    for offset in range(end - first):
        byte = content[np.uint64(first + offset)]
        _put(byte, out, at + offset)
        n_marks += NEEDS_QUOTES[byte]
    if n_marks == 0:
        return at + end - first
    at = _put(QUOTE, out, at)
    for position in range(first, end):
        byte = content[np.uint64(position)]
        at = _put(byte, out, at)
        if byte == QUOTE:
            at = _put(QUOTE, out, at)
    return _put(QUOTE, out, at)


@helper
def _put_number(number: float, has_point: bool, out: Bytes, at: int) -> int:
    if np.isnan(number):
        return at
    if np.signbit(number):
        at = _put(MINUS, out, at)
    size = abs(number)
    whole = int(size)
    at = _put_whole(whole, out, at)
    if not has_point:
        return at
    decimals = np.uint64(int((size - whole) * 1000 + 0.5))
    at = _put(POINT, out, at)
    # What follows is written over any zeros at the end.
    for digit in range(3):
        _put(DIGITS[decimals, digit], out, at + digit)
    return at + int(N_DECIMALS[decimals])


@helper
def _put_whole(whole: int, out: Bytes, at: int) -> int:
    if whole < 1000:
        # Nearly all are, and looking them up is faster than dividing.
        n_digits = 1 + (whole >= 10) + (whole >= 100)
        for digit in range(3):
            _put(DIGITS[np.uint64(whole), np.uint64(3 - n_digits + digit)], out, at + digit)
        return at + n_digits
    end, power = at + 4, 10_000
    while power <= whole:
        end, power = end + 1, power * 10
    for position in range(end - 1, at - 1, -1):
        _put(ZERO + whole % 10, out, position)
        whole //= 10
    return end
