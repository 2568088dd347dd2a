"""Numbers that stand for "no answer", such as 99, -9 and 999999."""

import re

import numpy as np

from kmeans_core.common.arrays import Floats, Ints

HIGH_CODE = re.compile(r"9+[6-8]?(\.9+)?|(6{2,}|7{2,}|8{2,}|[78])")
LOW_CODE = re.compile(r"-([1-9]|9+[6-8]?(\.9+)?|6{2,}|7{2,}|8{2,})")
MOST_CODES = 5
MOST_RUNGS = 11
LEAST_PILE = 3
"""A code that lies near the other values must be this many times as common as they are."""


def find_gap_codes(values: Floats) -> tuple[float, ...]:
    """Those of the `values` that look like codes, and lie apart from the rest."""
    values = values[~np.isnan(values)]
    if len(values) == 0 or not (
        _is_like(HIGH_CODE, values.max()) or _is_like(LOW_CODE, values.min())
    ):
        return ()
    different, counts = np.unique(values, return_counts=True)
    n_low = _count_outermost(LOW_CODE, different)
    n_high = _count_outermost(HIGH_CODE, different[::-1])
    # 7 and 8 look like codes too, so the outermost few are tried, the most first.
    for n_codes in range(n_high, 0, -1):
        inner = slice(
            n_low if len(different) - n_codes - n_low > 1 else 0, len(different) - n_codes
        )
        if _lie_above(different[-n_codes:], counts[-n_codes:], different[inner], counts[inner]):
            high = different[-n_codes:]
            break
    else:
        high = different[:0]
    different, counts = different[: len(different) - len(high)], counts[: len(counts) - len(high)]
    for n_codes in range(n_low, 0, -1):
        if _lie_below(different[:n_codes], counts[:n_codes], different[n_codes:], counts[n_codes:]):
            return (*different[:n_codes].tolist(), *high.tolist())
    return tuple(high.tolist())


def _is_like(code: re.Pattern[str], value: float) -> bool:
    return code.fullmatch(f"{value:.15g}") is not None


def _count_outermost(code: re.Pattern[str], different: Floats) -> int:
    alike = [_is_like(code, value) for value in different[:MOST_CODES]]
    return [*alike, False].index(False)


def _is_a_scale(rest: Floats, counts: Ints) -> bool:
    """A few whole numbers in a row, of which the last is no rare one, as in a count it would be."""
    are_rungs = len(rest) <= MOST_RUNGS and bool((np.diff(rest) == 1).mean() > 0.5)
    return are_rungs and rest[-1] <= MOST_RUNGS and counts[-1] >= max(0.02 * counts.sum(), 2)


def _lie_above(codes: Floats, n_coded: Ints, rest: Floats, counts: Ints) -> bool:
    if len(rest) < 2:
        return False
    gap, span = codes[0] - rest[-1], rest[-1] - rest[0]
    if _is_a_scale(rest, counts):
        is_apart = gap >= 2 if codes[-1] == 9 else gap >= 3 and len(rest) > 3
        return bool(codes[0] >= 66 or (is_apart and n_coded.sum() > 1))
    # Among prices of 299 and 499, 999 is one more.
    if codes[-1] < 98 or np.mean(rest % 10 >= 9) > 0.5 or "9" not in f"{codes[-1]:.0f}":
        return False
    is_a_pile = n_coded.sum() >= LEAST_PILE * counts[-MOST_RUNGS:].mean()
    return bool((gap > 3 * span and codes[-1] >= 999) or (is_a_pile and gap > span / 10))


def _lie_below(codes: Floats, n_coded: Ints, rest: Floats, counts: Ints) -> bool:
    if len(rest) < 2:
        return False
    if codes[-1] <= -99 and rest[0] > codes[-1] / 4:
        return True
    # Below amounts or answers that are never negative. But -1, 0 and 1 are a scale of their own.
    if rest[0] < 0 or n_coded.sum() < 2:
        return False
    if len(rest) <= MOST_RUNGS:
        return bool(rest[0] - codes[-1] >= 2 and codes[0] != -rest[-1])
    is_a_pile = n_coded.max() >= LEAST_PILE * counts[:MOST_RUNGS].mean()
    return bool(is_a_pile or rest[0] - codes[-1] > (rest[MOST_RUNGS] - rest[0]) + 1)
