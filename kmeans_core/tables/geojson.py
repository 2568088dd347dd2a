"""Territories as GeoJSON, by RFC 7946."""

import json
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.tables.describing.territories import DECIMALS, Territory, outline_of

KINDS = {1: "Point", 2: "LineString", 3: "Polygon"}
"""By the number of corners."""
METRES = 3
"""The decimals of a distance."""


def write_geojson(territories: Sequence[Territory], facts: Sequence[Mapping[str, Any]]) -> bytes:
    """A feature for each territory, whose properties are its `facts`, centre and distances."""
    features = [
        {
            "type": "Feature",
            "id": number,
            "geometry": _geometry(territory.outline),
            "properties": {
                **own,
                "center_latitude": round(territory.latitude, DECIMALS),
                "center_longitude": round(territory.longitude, DECIMALS),
                "mean_distance_km": round(territory.mean_km, METRES),
                "greatest_distance_km": round(territory.greatest_km, METRES),
                "far_outliers": territory.n_far,
            },
        }
        for number, (territory, own) in enumerate(zip(territories, facts, strict=True), start=1)
    ]
    document = {"type": "FeatureCollection", "features": features}
    return json.dumps(document, ensure_ascii=False, allow_nan=False).encode(errors="replace")


def _geometry(outline: Floats) -> dict[str, Any]:
    """A shape that crosses the 180th meridian is cut there in two."""
    pieces = [_on_the_map(outline - [turn, 0]) for turn in (0, 360, -360)]
    # What only touches the meridian leaves a point or a line on its other side.
    n_corners = min(max(map(len, pieces)), max(KINDS))
    shapes = [_coordinates(piece) for piece in pieces if len(piece) >= n_corners]
    if len(shapes) == 1 or np.ptp(outline[:, 0]) == 0:
        return {"type": KINDS[n_corners], "coordinates": shapes[0]}
    return {"type": f"Multi{KINDS[n_corners]}", "coordinates": shapes}


def _on_the_map(outline: Floats) -> Floats:
    """The part of a convex outline from longitude -180 to 180."""
    kept = [corner for corner in outline if abs(corner[0]) <= 180]
    for (x, y), (next_x, next_y) in pairwise([*outline, outline[0]]):
        for edge in (-180, 180):
            if min(x, next_x) < edge < max(x, next_x):
                kept.append([edge, y + (next_y - y) * (edge - x) / (next_x - x)])
    return outline_of(np.array(kept)) if kept else outline[:0]


def _coordinates(outline: Floats) -> Any:
    corners = outline.tolist()
    if len(corners) < max(KINDS):
        return corners[0] if len(corners) == 1 else corners
    return [[*corners, corners[0]]]
