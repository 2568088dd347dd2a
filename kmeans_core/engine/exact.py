"""Sums kept in two floats, high and low, so that a mean comes out correctly rounded.

That makes centres independent of the order in which points were added or taken away, which is
how this engine can match the readable one on ties.
"""

from typing import Any

from numba import float64
from numba.extending import intrinsic

from kmeans_core.engine.compiling import helper


@intrinsic  # type: ignore[untyped-decorator]
def _fused_multiply_add(_context: Any, a: Any, b: Any, c: Any) -> Any:
    """a * b + c with a single rounding."""
    return float64(float64, float64, float64), lambda _, builder, __, args: builder.fma(*args)


@helper
def add(high: float, low: float, value: float) -> tuple[float, float]:
    """Knuth's two-sum: what the high part loses to rounding goes to the low part."""
    total = high + value
    taken = total - high
    return total, low + ((high - (total - taken)) + (value - taken))


@helper
def add_product(high: float, low: float, weight: float, value: float) -> tuple[float, float]:
    product = weight * value
    return add(high, low + _fused_multiply_add(weight, value, -product), product)


@helper
def divide(high: float, low: float, weight_high: float, weight_low: float) -> float:
    high, low = add(high, 0.0, low)
    weight_high, weight_low = add(weight_high, 0.0, weight_low)
    rough = high / weight_high
    shortfall: float = _fused_multiply_add(-rough, weight_high, high) + low - rough * weight_low
    return rough + shortfall / weight_high
