"""Names for clusters that are curves: their level, their peak, and where they stand out."""

import numpy as np

from kmeans_core.common.arrays import Floats

LEVELS = ((-1.2, "very low"), (-0.4, "low"), (0.4, "mid-range"), (1.2, "high"))
"""Each word holds up to this many standard deviations of the rows' levels."""
HIGHEST = "very high"
STRETCH_ABOVE = 0.5
"""A stretch runs as far as the curve keeps this share of its greatest lead."""


def curve_traits(
    steps: list[str], centers: Floats, rows: Floats, by_shape: bool
) -> list[list[str]]:
    """What to say of each of the `centers` (k, m), the most telling first.

    `rows` are a sample of the curves, and `steps` the names of their m columns.
    """
    usual, levels = rows.mean(axis=0), rows.mean(axis=1)
    traits = []
    for center in centers:
        lead = center - usual - (center - usual).mean()
        peak = f"peak at {steps[int(center.argmax())]}"
        strong, weak = (
            f"higher than usual {_stretch(steps, lead)}",
            f"lower than usual {_stretch(steps, -lead)}",
        )
        if by_shape:
            traits.append([peak, strong, weak])
        else:
            level = (center.mean() - levels.mean()) / (levels.std() or 1)
            word = next((word for limit, word in LEVELS if level < limit), HIGHEST)
            traits.append([word, peak, strong, weak])
    return traits


def _stretch(steps: list[str], lead: Floats) -> str:
    first = last = int(lead.argmax())
    is_in = np.append(lead > STRETCH_ABOVE * lead.max(), False)
    while first > 0 and is_in[first - 1]:
        first -= 1
    while is_in[last + 1]:
        last += 1
    return f"at {steps[first]}" if first == last else f"from {steps[first]} to {steps[last]}"
