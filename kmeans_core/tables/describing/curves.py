"""The clusters as curves, where the columns are a sequence."""

from typing import NamedTuple

import numpy as np

from kmeans_core.common import weighted
from kmeans_core.common.arrays import Floats
from kmeans_core.tables.describing.basis import Basis
from kmeans_core.tables.describing.profile import unit_of
from kmeans_core.tables.planning import Role
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.planning.shapes import shapes_of

BAND = (0.25, 0.75)


class Curves(NamedTuple):
    """Each cluster's course along a sequence of m columns.

    Attributes
    ----------
    names, places : the columns, and (m,) where they lie along the axis.
    means : (k, m) in the table's units.
    drawn, lows, highs : (k, m) the means to draw, and the band that holds half of the rows.
        Where the clusters go by shape, these are of the rows' shapes.
    title : what is drawn.
    clustered : the first and the last of the m columns that are clustered.
    """

    names: list[str]
    places: Floats
    means: Floats
    drawn: Floats
    lows: Floats
    highs: Floats
    title: str
    clustered: tuple[int, int]


def curves_of(prepared: Prepared, basis: Basis) -> Curves | None:
    """The curves of the clusters in the `basis`, or None if the table has no sequence."""
    if prepared.sequence is None:
        return None
    names, places = prepared.sequence
    values = np.column_stack(
        [prepared.numbers(prepared.plan[name], basis.points) for name in names]
    )
    means, lows, highs = _summarise(values, basis)
    used = [at for at, name in enumerate(names) if prepared.plan[name].role == Role.CLUSTER]
    clustered = min(used, default=0), max(used, default=len(names) - 1)
    if prepared.is_by_shape:
        title = "standard deviations from the row's own mean"
        return Curves(names, places, means, *_summarise(shapes_of(values), basis), title, clustered)
    unit = unit_of(prepared.plan[names[0]])
    title = f"mean ({unit})" if unit else "mean, in the file's units"
    return Curves(names, places, means, means, lows, highs, title, clustered)


def _summarise(values: Floats, basis: Basis) -> tuple[Floats, Floats, Floats]:
    found = np.full((3, basis.k, values.shape[1]), np.nan)
    for cluster, (own, weights) in enumerate(basis.split(values)[:-1]):
        for step, column in enumerate(own.T):
            if (known := ~np.isnan(column)).any():
                part = column[known], weighted.among(weights, known)
                band = weighted.quantiles(part[0], BAND, part[1])
                found[:, cluster, step] = weighted.mean(*part), *band
    return found[0], found[1], found[2]
