"""A person's names for clusters. A name stays with its rows, whatever number their cluster has."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from kmeans_core.arrays import Ints
from kmeans_core.plane import scatter_evenly
from kmeans_ui.scene.model import Scene

SKETCH_ROWS = 48
SAME_CLUSTER = 0.7
"""A Jaccard overlap. Above a half, no name can fit two clusters at once."""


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
