"""A person's names for clusters. A name stays with its rows, whatever number their cluster has."""

import zlib
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from kmeans_core.common.arrays import Ints
from kmeans_core.data.dataset import UNKNOWN, Dataset
from kmeans_core.data.projection import scatter_evenly
from kmeans_ui.scene.model import Scene

SKETCH_ROWS = 100
SHORTEST_SKETCH = 48
"""Scenes of version 2 kept only this many rows of a cluster."""
DRAWN_ROWS_BEGIN = 10**8
SAME_CLUSTER = 0.62
"""A Jaccard overlap. Above a half, no name can fit two clusters at once."""


def lasting_rows(dataset: Dataset, is_all_by_hand: bool) -> Ints:
    """A number for each point that stays when others go. One made by hand has it by its place."""
    rows, is_drawn = dataset.source_rows.copy(), (dataset.source_rows == UNKNOWN) | is_all_by_hand
    # In fewer digits, so that a change of scale and back leaves the number alone.
    places = dataset.in_own_units(dataset.matrix[is_drawn]).astype(np.float32)
    checksums = np.array([zlib.crc32(place.tobytes()) for place in places], dtype=np.int64)
    rows[is_drawn] = DRAWN_ROWS_BEGIN + checksums % (9 * DRAWN_ROWS_BEGIN)
    return rows


def sketch_of(rows: Ints) -> str:
    """A few of a cluster's `rows`, from which its overlap with another can be told (MinHash)."""
    return " ".join(map(str, _first_in_line(rows).tolist()))


def _first_in_line(rows: Ints) -> Ints:
    """All rows stand in one fixed, shuffled line, so clusters that are alike share their first."""
    first: Ints = rows[np.argsort(scatter_evenly(rows), kind="stable")[:SKETCH_ROWS]]
    return first


def _overlap(one: str, other: str) -> float:
    ones, others = (np.array(sketch.split(), dtype=np.int64) for sketch in (one, other))
    first = _first_in_line(np.union1d(ones, others))
    if SHORTEST_SKETCH in (len(ones), len(others)):
        first = first[:SHORTEST_SKETCH]
    return float((np.isin(first, ones) & np.isin(first, others)).sum() / max(len(first), 1))


def name_given(names: Mapping[str, str], sketch: str) -> str | None:
    """Of `names`, by sketch, the one for the cluster that is most like this one, if any is."""
    overlaps = {known: _overlap(known, sketch) for known in names}
    closest = max(overlaps, key=overlaps.__getitem__, default=None)
    return names[closest] if closest is not None and overlaps[closest] >= SAME_CLUSTER else None


def with_cluster_name(scene: Scene, sketch: str, name: str) -> Scene:
    """The scene with a `name` for the cluster of that `sketch`. An empty one is forgotten."""
    known = scene.study.names.items()
    names = {other: old for other, old in known if _overlap(other, sketch) < SAME_CLUSTER}
    if name:
        names[sketch] = name
    return replace(scene, study=replace(scene.study, names=names))
