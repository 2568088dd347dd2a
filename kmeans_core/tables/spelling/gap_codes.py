"""Numbers that stand for "no answer", such as 99, -9 and 999999."""

import re
from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats, Ints

HIGH_CODE = re.compile(r"9+[6-8]?(\.9+)?|(6{2,}|7{2,}|8{2,}|[78])")
LOW_CODE = re.compile(r"-([1-9]|9+[6-8]?(\.9+)?|6{2,}|7{2,}|8{2,})")
MOST_CODES = 5
MOST_RUNGS = 11
FAR = 3
"""A long code is one at first sight if it lies this many times the others' range from them."""
LEAST_PILE, MOST_SHARE = 3, 0.3
"""A nearer one is this many times as common as the values next to it, but not most of a column."""


class _Values(NamedTuple):
    """Different values from the least, and how often each occurs."""

    different: Floats
    counts: Ints

    def part(self, start: int, end: int | None) -> "_Values":
        return _Values(self.different[start:end], self.counts[start:end])


def find_gap_codes(values: Floats) -> tuple[float, ...]:
    """Those of the `values` that look like codes, and lie apart from the rest."""
    if len(values) == 0:
        return ()
    least, greatest = np.fmin.reduce(values), np.fmax.reduce(values)
    if not _is_like(HIGH_CODE, greatest) and not _is_like(LOW_CODE, least):
        return ()
    rest = _Values(*np.unique(values[~np.isnan(values)], return_counts=True))
    n_low = _count_outermost(LOW_CODE, rest.different)
    codes: list[float] = []
    # 7 and 8 look like codes too, so the outermost few are tried, the most first.
    for count in range(_count_outermost(HIGH_CODE, rest.different[::-1]), 0, -1):
        if _lie_above(rest.part(-count, None), rest.part(n_low, -count)):
            codes, rest = rest.different[-count:].tolist(), rest.part(0, -count)
            break
    for count in range(n_low, 0, -1):
        if _lie_below(rest.part(0, count), rest.part(count, None)):
            return (*rest.different[:count].tolist(), *codes)
    return tuple(codes)


def could_be_rungs(codes: tuple[float, ...]) -> bool:
    """Whether these are codes that a basement or a loss would have too. One column is too few."""
    return bool(codes) and all(code in (-2, -1, 7, 8) for code in codes)


def _is_like(code: re.Pattern[str], value: float) -> bool:
    return code.fullmatch(f"{value:.15g}") is not None


def _count_outermost(code: re.Pattern[str], different: Floats) -> int:
    alike = [_is_like(code, value) for value in different[:MOST_CODES]]
    return [*alike, False].index(False)


def _is_a_scale(rest: _Values) -> bool:
    """A few small numbers in a row, of which the last is no rare one, as in a count it would be."""
    are_rungs = rest.different[-1] <= MOST_RUNGS and (np.diff(rest.different) == 1).mean() > 0.5
    return bool(are_rungs and rest.counts[-1] >= max(0.02 * rest.counts.sum(), 2))


def _are_a_few(codes: _Values, rest: _Values) -> bool:
    return bool(1 < codes.counts.sum() <= MOST_SHARE * (codes.counts.sum() + rest.counts.sum()))


def _lie_above(codes: _Values, rest: _Values) -> bool:
    if len(rest.different) < 2:
        return False
    gap, span = codes.different[0] - rest.different[-1], np.ptp(rest.different)
    n_digits = len(f"{codes.different[-1]:.0f}")
    if _is_a_scale(rest):
        return bool(gap > MOST_RUNGS or (gap >= 2 and _are_a_few(codes, rest)))
    # Among prices of 299 and 499, 999 is one more.
    if "9" not in f"{codes.different[-1]:.0f}" or np.mean(rest.different % 10 >= 9) > 0.5:
        return False
    if gap > FAR * span and n_digits >= 3:
        return True
    is_a_pile = codes.counts.sum() >= LEAST_PILE * rest.counts[-MOST_RUNGS:].mean()
    is_apart = gap > max(span / 10, FAR * np.median(np.diff(rest.different)))
    return bool(is_a_pile and is_apart and n_digits >= 2 and _are_a_few(codes, rest))


def _lie_below(codes: _Values, rest: _Values) -> bool:
    if len(rest.different) < 2:
        return False
    nearest, least = codes.different[-1], rest.different[0]
    if nearest <= -99 and least > nearest / (FAR + 1):
        return True
    # Below amounts or answers that are never negative. But -1, 0 and 1 are a scale of their own.
    if least < 0 or not _are_a_few(codes, rest):
        return False
    if len(rest.different) <= MOST_RUNGS:
        return bool(least - nearest >= 2 and codes.different[0] != -rest.different[-1])
    is_a_pile = codes.counts.max() >= LEAST_PILE * rest.counts[:MOST_RUNGS].mean()
    return bool(is_a_pile or least - nearest > rest.different[MOST_RUNGS] - least + 1)
