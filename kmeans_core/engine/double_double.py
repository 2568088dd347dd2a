"""Double-double sums: each is kept in two floats, so that a mean comes out correctly rounded.

That makes centres independent of the order in which points were added or taken away, which is
how this engine can match the readable one on ties.
"""

from typing import Any

from numba import float64
from numba.extending import intrinsic

from kmeans_core.engine.jit import helper


@intrinsic  # type: ignore[untyped-decorator]
def _fused_multiply_add(_context: Any, a: Any, b: Any, c: Any) -> Any:
    """a * b + c with a single rounding."""

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.fma(*arguments)

    return float64(float64, float64, float64), generate


@helper
def add(high: float, low: float, value: float) -> tuple[float, float]:
    """Knuth's two-sum: what the high part loses to rounding goes to the low part."""
    total = high + value
    taken = total - high
    return total, low + ((high - (total - taken)) + (value - taken))


@helper
def add_product(high: float, low: float, weight: float, value: float) -> tuple[float, float]:
    """Add weight * value, with the part of that product which rounding would lose."""
    product = weight * value
    lost = _fused_multiply_add(weight, value, -product)
    return add(high, low + lost, product)


@helper
def divide(high: float, low: float, weight_high: float, weight_low: float) -> float:
    """One double-double over another, as a float: a rough quotient, and then its correction."""
    # Adding the parts afresh makes each high part the best single float for its sum.
    high, low = add(high, 0.0, low)
    weight_high, weight_low = add(weight_high, 0.0, weight_low)
    rough = high / weight_high
    shortfall: float = _fused_multiply_add(-rough, weight_high, high) + low - rough * weight_low
    return rough + shortfall / weight_high
