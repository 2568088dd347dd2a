"""A score against k, for where Plotly cannot draw. The page has its own, which can be clicked."""

import numpy as np

from kmeans_core.choosing import CRITERIA, KChoice
from kmeans_core.tables.describing.picture import Axis
from kmeans_ui.presentation.charts.marks import Area, Chart, Line, box
from kmeans_ui.presentation.k_advice import criterion_title
from kmeans_ui.presentation.palette import ACCENT, NEUTRAL

MOST_TICKS = 15


def criterion_chart(choice: KChoice, name: str) -> Chart:
    """The curve of the criterion called `name`, with the suggested k shaded."""
    ks, values = choice.sweep.ks.tolist(), choice.curves[name].values.tolist()
    curve = [(k, value) for k, value in zip(ks, values, strict=True) if np.isfinite(value)]
    band = []
    if name == "elbow":
        noise = choice.sweep.noise_inertia
        tops, bottoms = (zip(ks, edge, strict=True) for edge in (noise.max(0), noise.min(0)))
        band = [*tops, *reversed(list(bottoms))]
    heights = [0, *(value for _, value in [*curve, *band])]
    low, high = min(heights), 1.08 * max(heights) or 1
    across = Axis("k", {k: str(k) for k in ks if k % (len(ks) // MOST_TICKS + 1) == 0})
    up = Axis("WCSS" if name == "elbow" else CRITERIA[name].title, {})
    chart = Chart(criterion_title(choice, name), (0.5, len(ks) + 0.5), (low, high), across, up)
    shaded = box(choice.suggested_k - 0.4, choice.suggested_k + 0.4, low, high)
    chart.areas = [Area([band], NEUTRAL, 0.3), Area([shaded], ACCENT, 0.15)]
    chart.lines = [Line(curve, ACCENT, 2)]
    chart.caption = "Grey is noise of the same extent." if band else ""
    return chart
