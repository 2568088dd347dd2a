"""Loops in place of an array's `sum`, `argmin` and `argmax`.

Loading a kernel that calls those makes Numba import SciPy, which takes half a second.
"""

from kmeans_core.common.arrays import Floats
from kmeans_core.engine.compiled.tools.jit import helper


@helper
def total_of(values: Floats) -> float:
    """Their sum, taken in order."""
    total = 0.0
    for value in values:
        total += value
    return total


@helper
def place_of_least(values: Floats) -> int:
    """Of equal ones, the first."""
    place = 0
    for i in range(len(values)):
        if values[i] < values[place]:
            place = i
    return place


@helper
def place_of_greatest(values: Floats) -> int:
    """Of equal ones, the first."""
    place = 0
    for i in range(len(values)):
        if values[i] > values[place]:
            place = i
    return place
