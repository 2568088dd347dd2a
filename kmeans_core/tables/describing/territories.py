"""Clusters of places: their outlines, and how far their rows lie from their centres."""

from typing import NamedTuple

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.common.plurals import count_of
from kmeans_core.tables.clustered import Clustered
from kmeans_core.tables.describing.rounding import spoken
from kmeans_core.tables.planning import globe
from kmeans_core.tables.planning.plan import Role, Treatment
from kmeans_core.tables.planning.prepared import Prepared

DECIMALS = 7
"""Of a degree, which is about a centimetre."""


class Territory(NamedTuple):
    """One cluster of places. Its far outliers are left out, since one typo would ruin the rest.

    Attributes
    ----------
    latitude, longitude : its centre, in degrees.
    mean_km, greatest_km : from its rows to that centre, over the surface of the Earth.
    outline : (m, 2) the longitudes and latitudes of the corners of the least convex shape round
        its rows, anticlockwise. The longitudes may run on past 180. Rows in a line give two.
    n_far : how many far outliers it has besides.
    """

    latitude: float
    longitude: float
    mean_km: float
    greatest_km: float
    outline: Floats
    n_far: int

    @property
    def distances_in_words(self) -> str:
        """Such as "4.1 km on average and 12 km at most"."""
        mean, greatest = (spoken(km, km / 2) for km in (self.mean_km, self.greatest_km))
        besides = f", not counting {count_of(self.n_far, 'far outlier')}" if self.n_far else ""
        return f"{mean} km on average and {greatest} km at most{besides}"


def territories_of(prepared: Prepared, clustered: Clustered) -> tuple[Territory, ...]:
    """One for each cluster, or none unless places were clustered."""
    if not prepared.is_of_places:
        return ()
    columns = {column.treatment: column for column in prepared.plan.having(Role.CLUSTER)}
    latitudes, longitudes = (
        prepared.numbers(columns[half], np.arange(len(clustered.labels)))
        for half in (Treatment.LATITUDE, Treatment.LONGITUDE)
    )
    territories = []
    for cluster, center in enumerate(prepared.dataset.in_own_units(clustered.centers)):
        checkpoint()
        is_its = clustered.labels == cluster
        members = np.flatnonzero(is_its & ~prepared.far)
        up, across = latitudes[members], longitudes[members]
        distances = globe.kilometres_to(center, globe.to_space(up, across))
        weights = None if clustered.weights is None else clustered.weights[members]
        [latitude], [longitude] = globe.to_degrees(center[np.newaxis])
        territories.append(
            Territory(
                float(latitude),
                float(longitude),
                float(np.average(distances, weights=weights)),
                float(distances.max()),
                outline_of(np.column_stack([globe.unbroken(across, among=across), up])),
                int(np.count_nonzero(is_its & prepared.far)),
            )
        )
    return tuple(territories)


def outline_of(places: Floats) -> Floats:
    """The corners of the convex hull of `places` (n, 2), anticlockwise; or their ends, or one."""
    # SciPy takes a moment to load.
    from scipy.spatial import ConvexHull, QhullError

    places = places.round(DECIMALS)
    try:
        return places[ConvexHull(places).vertices]
    except QhullError:
        ends = places[np.lexsort(places.T)[[0, -1]]]
        return np.unique(ends, axis=0)
