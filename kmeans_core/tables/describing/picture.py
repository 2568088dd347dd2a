"""A flat picture of a table's clusters: in the table's own units where two columns allow it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.data.scaling import soft_log
from kmeans_core.tables.describing import maps
from kmeans_core.tables.describing.profile import (
    is_a_length_of_time,
    is_skewed,
    speaker_for,
    unit_of,
)
from kmeans_core.tables.describing.rounding import spoken
from kmeans_core.tables.planning import cycles, globe
from kmeans_core.tables.planning.plan import ColumnPlan, Role, Treatment
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.planning.skew import knee_of

MOST_TICKS = 7
WIDE_DEGREES = 90


class Axis(NamedTuple):
    """An axis. If its places are not its values, as under a log, `ticks` has the text at each."""

    title: str
    ticks: dict[float, str] | None = None


class Picture(NamedTuple):
    """The points that shape the clusters, and the centres, in a plane.

    Attributes
    ----------
    points, centers : (n, 2) and (k, 2).
    across, up : the axes. For one column `up` is None, and height means nothing.
    aspect : how long a unit upwards must be drawn, in units across; or None if that is free.
    caption : what the picture leaves out, or "".
    scale_bar : if it is a map, a `ScaleBar`.
    outlines : on a map of territories, each cluster's number with the corners of its outline.
    """

    points: Floats
    centers: Floats
    across: Axis
    up: Axis | None
    aspect: float | None = None
    caption: str = ""
    scale_bar: maps.ScaleBar | None = None
    outlines: Sequence[tuple[int, Floats]] = ()


def picture_of(prepared: Prepared, centers: Floats) -> Picture:
    """The picture of a `prepared` table with these `centers`."""
    dataset = prepared.inliers
    d = dataset.matrix.shape[1]
    if prepared.is_of_places:
        both = dataset.in_own_units(np.vstack([dataset.points, centers]))
        return map_of(*globe.to_degrees(both), len(dataset))
    plane = dataset.plane
    if d > 2:
        caption = (
            f"A flat view of {d} dimensions that keeps {plane.variance_kept:.0%} of the variance."
        )
        across, up = map(Axis, plane.names)
        return Picture(plane.points, plane.project(centers), across, up, 1.0, caption)

    own = dataset.in_own_units(np.vstack([dataset.points, centers]))
    knees = np.zeros(d) if dataset.log_knees is None else dataset.log_knees
    places, axes = [], []
    for name, values, knee in zip(dataset.axis_names, own.T, knees.tolist(), strict=True):
        places.append(soft_log(values, knee) if knee else values)
        axes.append(Axis(f"{name} (log scale)", _log_ticks(values, knee)) if knee else Axis(name))
    if d == 1:
        places.append(np.append(plane.points[:, 1], np.zeros(len(centers))))
    elif _are_in_reverse(prepared):
        places, axes = places[::-1], axes[::-1]
    both, n = np.column_stack(places), len(dataset)
    if d == 1:
        return Picture(both[:n], both[n:], axes[0], None)
    # A unit of the clustered space is as long either way only if the columns keep their shape.
    keeps_shape = dataset.scaling is None and dataset.log_knees is None
    return Picture(both[:n], both[n:], axes[0], axes[1], 1.0 if keeps_shape else None)


def axis_for(column: ColumnPlan, values: Floats) -> tuple[Floats, Axis]:
    """Where a column's `values` lie along its axis, which has a log if they are skewed."""
    known, title = values[~np.isnan(values)], column.name
    title += f" ({unit})" if (unit := unit_of(column)) else ""
    if len(known) == 0:
        return values, Axis(title)
    if is_skewed(column, known):
        knee = knee_of(known)
        return soft_log(values, knee), Axis(f"{title} (log scale)", _log_ticks(known, knee))
    is_worded = column.treatment == Treatment.DATE or is_a_length_of_time(column, known)
    if not is_worded and not cycles.period_of(column):
        return values, Axis(title)
    ticks = round_ticks(known.min(), known.max())
    ticks = ticks[:: 2 if len(ticks) > 4 and is_worded else 1]
    return values, Axis(
        title, dict(zip(ticks, map(speaker_for(column, known), ticks), strict=True))
    )


def _are_in_reverse(prepared: Prepared) -> bool:
    """Points have their columns in the order of the names, and a picture in that of the table."""
    in_table = tuple(column.name for column in prepared.plan.having(Role.CLUSTER))
    return not prepared.from_points and in_table[::-1] == prepared.dataset.axis_names


def _log_ticks(values: Floats, knee: float) -> dict[float, str]:
    low, high = values.min(), values.max()
    powers = range(math.floor(math.log10(knee)), math.ceil(math.log10(max(high, knee))) + 1)
    for digits in [(1, 2, 5), (1, 3), (1,)]:
        sizes = [digit * 10.0**power for power in powers for digit in digits]
        ticks = [size for size in sizes if max(low, knee) <= size <= high]
        if len(ticks) <= MOST_TICKS:
            break
    ticks += [0.0] if low <= 0 else []
    return {float(soft_log(np.array(tick), knee)): spoken(tick) for tick in ticks}


def map_of(latitudes: Floats, longitudes: Floats, n: int) -> Picture:
    """The map of `n` places, which are followed by the centres. NaN is a gap."""
    is_known = ~np.isnan(latitudes + longitudes)
    is_known[n:] = False
    across = globe.unbroken(longitudes, among=longitudes[is_known])
    both = np.column_stack([across, latitudes])
    across, latitudes = both[is_known].T
    ticks = None
    if np.abs(across).max() > 180:
        places = round_ticks(across.min(), across.max())
        ticks = {place: spoken((place + 180) % 360 - 180, np.ptp(across) / 4) for place in places}
    # True proportions make a wide map tall, and its axis would run on past the poles.
    is_wide = np.ptp(across) > WIDE_DEGREES
    up = Axis("latitude", {at: spoken(at) for at in range(-90, 91, 30)} if is_wide else None)
    aspect, axes = maps.aspect_of(latitudes), (Axis("longitude", ticks), up)
    bar = maps.scale_bar_for(both[is_known], aspect)
    return Picture(both[:n], both[n:], *axes, aspect, maps.distortion_note(latitudes), bar)


def round_ticks(low: float, high: float) -> list[float]:
    """A few round values from `low` to `high`."""
    if high <= low:
        return [low]
    power = 10.0 ** math.floor(math.log10((high - low) / MOST_TICKS))
    step = next(d * power for d in (1, 2, 5, 10) if (high - low) / (d * power) <= MOST_TICKS)
    return [count * step for count in range(math.ceil(low / step), math.floor(high / step) + 1)]
