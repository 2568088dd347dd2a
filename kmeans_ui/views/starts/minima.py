"""A local minimum's name and colour, for the gallery and the map."""

import numpy as np
from plotly.colors import sample_colorscale

from kmeans_core.arrays import Floats
from kmeans_core.starts.minima import excess_over
from kmeans_ui.presentation.numbers import ROUNDING, number, percent


def minimum_colors(inertia: Floats) -> list[str]:
    """From pale for the best to dark: half by WCSS, and half by rank so that all differ."""
    rank = np.linspace(0, 1, len(inertia))
    height = (inertia - inertia[0]) / (np.ptp(inertia) or 1)
    colors: list[str] = sample_colorscale("Magma", (0.97 - 0.7 * (rank + height) / 2).tolist())
    return colors


def describe_minimum(inertia: float, best: float) -> str:
    """A minimum's WCSS, and how far above the `best` found that is."""
    excess = float(excess_over(inertia, best))
    if excess < ROUNDING:
        return f"WCSS {number(inertia)}, the best found"
    return f"WCSS {number(inertia)}" + (f", +{percent(excess)}" if np.isfinite(excess) else "")
