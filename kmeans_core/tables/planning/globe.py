"""Places as points in space, where the 180th meridian and the poles are nothing special."""

import numpy as np

from kmeans_core.common.arrays import Floats

EARTH_RADIUS_KM = 6371.0
AXIS_NAMES = ("globe x (km)", "globe y (km)", "globe z (km)")


def to_space(latitudes: Floats, longitudes: Floats) -> Floats:
    """(n, 3) in kilometres from the middle of the Earth, for places in degrees."""
    up = np.radians(np.where(np.abs(latitudes) <= 90, latitudes, np.nan))
    around = np.radians(longitudes)
    directions = [np.cos(up) * np.cos(around), np.cos(up) * np.sin(around), np.sin(up)]
    # Without a longitude, the height alone says too little about a place.
    known = ~np.isnan(around)[:, np.newaxis]
    return np.where(known, EARTH_RADIUS_KM * np.column_stack(directions), np.nan)


def to_degrees(points: Floats) -> tuple[Floats, Floats]:
    """The latitudes and longitudes of the places above `points` (n, 3)."""
    x, y, z = points.T
    return np.degrees(np.arctan2(z, np.hypot(x, y))), np.degrees(np.arctan2(y, x))


def kilometres_to(center: Floats, points: Floats) -> Floats:
    """(n,) along the surface, from each of the `points` (n, 3) to the place above `center`."""
    angles = np.arctan2(np.linalg.norm(np.cross(points, center), axis=1), points @ center)
    return np.asarray(EARTH_RADIUS_KM * angles)


def unbroken(longitudes: Floats, among: Floats) -> Floats:
    """The `longitudes` on a map that is cut where the widest stretch without `among` lies."""
    ordered = np.sort((among + 180) % 360 - 180)
    stretches = np.diff(ordered, prepend=ordered[-1] - 360)
    # The usual cut, at 180°, is kept unless another is clearly better.
    stretches[0] *= 2
    widest = stretches.argmax()
    cut = ordered[widest] - min(stretches[widest] / 4, 1)
    shifted: Floats = (longitudes - cut) % 360 + cut
    return shifted
