"""Places on a flat map, with north up and a scale."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.tables.describing.rounding import spoken
from kmeans_core.tables.describing.territories import Territory
from kmeans_core.tables.planning import globe

KM_PER_DEGREE = math.radians(globe.EARTH_RADIUS_KM)
NARROWEST = 0.01
"""At a pole, a degree of longitude has no length at all."""
NOTABLE_STRETCH = 1.15
BAR_SHARE, BAR_GAP = 0.3, 0.05
"""The most that the scale bar measures, and its distance below the places, of the map's extent."""


class ScaleBar(NamedTuple):
    """A level line between the `ends` (2, 2), which stands for what its `text` says."""

    ends: Floats
    text: str


def aspect_of(latitudes: Floats) -> float:
    """How many degrees of longitude are as long as one of latitude, among these places."""
    return 1 / _narrowing(np.abs(latitudes).mean())


def _narrowing(latitude: float) -> float:
    return max(math.cos(math.radians(latitude)), NARROWEST)


def distortion_note(latitudes: Floats) -> str:
    """Where the scale holds, if the map is so large that it does not hold everywhere."""
    away = np.abs(latitudes)
    if _narrowing(away.min()) < NOTABLE_STRETCH * _narrowing(away.max()):
        return ""
    return f"The scale is true at {away.mean():.0f}° from the equator."


def scale_bar_for(places: Floats, aspect: float) -> ScaleBar:
    """A bar of a round length, below the left end of the `places` (n, 2) in degrees."""
    extent_km = KM_PER_DEGREE * (np.ptp(places, axis=0) / [aspect, 1]).max() or 1.0
    power = 10.0 ** math.floor(math.log10(BAR_SHARE * extent_km))
    km = max(
        digit * power for digit in (1, 2, 5) if digit == 1 or digit * power <= BAR_SHARE * extent_km
    )
    left, bottom = places.min(axis=0) - [0, BAR_GAP * extent_km / KM_PER_DEGREE]
    ends = np.array([[left, bottom], [left + aspect * km / KM_PER_DEGREE, bottom]])
    return ScaleBar(ends, f"{spoken(km)} km" if km >= 1 else f"{spoken(1000 * km)} m")


def outlines_over(places: Floats, territories: Sequence[Territory]) -> list[tuple[int, Floats]]:
    """Each cluster with its outline. One that the map's edge cuts shows on both sides."""
    west, east = places[:, 0].min() - 1e-6, places[:, 0].max() + 1e-6
    return [
        (cluster, outline)
        for cluster, territory in enumerate(territories)
        for outline in (territory.outline + np.array([turn, 0]) for turn in (-360, 0, 360))
        if outline[:, 0].min() <= east and west <= outline[:, 0].max()
    ]
