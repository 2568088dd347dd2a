"""Clusters of places: their distances, their map and their GeoJSON."""

import json

import numpy as np
import pandas as pd
import pytest
from sklearn.metrics.pairwise import haversine_distances

from kmeans_core import TableError, Territory, cluster_table
from kmeans_core.tables.describing.scatter import scatter_of
from kmeans_core.tables.describing.territories import outline_of
from kmeans_core.tables.geojson import write_geojson
from tests.kmeans_core.made_up_tables import blobs, stops


def kilometres(places, latitude, longitude):
    return 6371 * haversine_distances(np.radians(places), np.radians([[latitude, longitude]]))[:, 0]


def cross(a, b):
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def rings_of(geometry):
    polygons = geometry["coordinates"]
    return [
        np.array(ring) for [ring] in ([polygons] if geometry["type"] == "Polygon" else polygons)
    ]


@pytest.mark.parametrize("longitude", [10, 180, 179.95])
def test_each_feature_follows_the_rfc_and_holds_its_rows(longitude):
    frame = stops(longitude)
    result = cluster_table(frame, 4, even=True)
    features = json.loads(result.to_geojson())["features"]
    assert len(features) == 4
    for cluster, feature in enumerate(features):
        rows, facts = frame[result.labels == cluster], feature["properties"]
        is_inside = np.zeros(len(rows), bool)
        for ring in rings_of(feature["geometry"]):
            assert ring[0].tolist() == ring[-1].tolist()
            assert cross(ring[:-1], ring[1:]).sum() > 0
            assert np.abs(ring[:, 0]).max() <= 180
            assert np.ptp(ring[:, 0]) < 1
            offsets = rows[["longitude", "latitude"]].to_numpy()[:, None] - ring[:-1]
            is_inside |= (cross(np.diff(ring, axis=0), offsets) > -1e-7).all(axis=1)
        assert is_inside.all()
        center = facts["center_latitude"], facts["center_longitude"]
        far = kilometres(rows[["latitude", "longitude"]], *center)
        expected = pytest.approx([far.mean(), far.max()], abs=0.001)
        assert [facts["mean_distance_km"], facts["greatest_distance_km"]] == expected
        assert (facts["rows"], facts["total_parcels"]) == (len(rows), rows.parcels.sum())
    assert any(each["geometry"]["type"] == "MultiPolygon" for each in features) == (longitude != 10)


@pytest.mark.parametrize(
    ("places", "kind", "coordinates"),
    [
        ([[5, 1], [5, 1]], "Point", [5, 1]),
        ([[180, 1]], "Point", [180, 1]),
        ([[1, 1], [3, 3], [2, 2]], "LineString", [[1, 1], [3, 3]]),
        ([[179, 0], [181, 2]], "MultiLineString", [[[179, 0], [180, 1]], [[-180, 1], [-179, 2]]]),
        ([[179, 0], [180, 0]], "LineString", [[179, 0], [180, 0]]),
    ],
)
def test_rows_that_span_no_area(places, kind, coordinates):
    territory = Territory(0, 0, 0, 0, outline_of(np.array(places, float)), 0)
    [feature] = json.loads(write_geojson([territory], [{}]))["features"]
    assert feature["geometry"] == {"type": kind, "coordinates": coordinates}


@pytest.mark.parametrize("longitude", [10, 180])
def test_the_map_is_in_true_proportions_and_its_bar_is_as_long_as_it_says(longitude):
    result = cluster_table(stops(longitude), 3)
    picture = scatter_of(result.prepared, result.clustered, ())
    assert picture.aspect == pytest.approx(1 / np.cos(np.radians(50)), 0.001)
    assert np.ptp(picture.points[:, 0]) < 1
    assert [cluster for cluster, _ in picture.outlines] == [0, 1, 2]
    (west, _), (east, _) = picture.scale_bar.ends
    assert picture.scale_bar.text == "10 km"
    assert kilometres([[50, west]], 50, east)[0] == pytest.approx(10, 0.001)


def test_a_place_that_is_a_typo_spoils_no_outline_and_is_told():
    typo = pd.DataFrame({"latitude": [0.0], "longitude": [0.0], "parcels": [2]})
    result = cluster_table(pd.concat([stops(), typo], ignore_index=True), 3, even="parcels")
    assert max(territory.greatest_km for territory in result.territories) < 40
    assert "not counting 1 far outlier" in result.territories[result.labels[-1]].distances_in_words
    assert "1 far outlier" in scatter_of(result.prepared, result.clustered, ()).caption
    assert result.even_totals.totals.sum() == stops().parcels.sum() + 2


def test_geojson_needs_places():
    with pytest.raises(TableError, match="a latitude and its longitude"):
        cluster_table(blobs(), 3).to_geojson()
    with pytest.raises(TableError, match="Cluster “latitude” and “longitude” alone"):
        cluster_table(stops(height=np.tile(blobs().height, 2)), 3).to_geojson()


@pytest.mark.parametrize("role", ["ignore", "describe"])
@pytest.mark.parametrize("even", [False, True, "parcels"])
def test_the_weights_are_a_total_of_each_territory(even, role):
    plan = cluster_table(stops(), 3, weights="parcels").plan.with_column("parcels", role=role)
    result = cluster_table(stops(), 3, plan=plan, even=even)
    totals = stops().parcels.groupby(result.labels).sum().tolist()
    features = json.loads(result.to_geojson())["features"]
    assert [feature["properties"]["total_parcels"] for feature in features] == totals
    assert str(result).count(f"{totals[0]} in parcels.") == 1


def test_a_map_of_the_world_has_no_latitude_past_the_poles():
    around = np.random.default_rng(0).uniform([-60, -170], [60, 170], (200, 2))
    result = cluster_table(pd.DataFrame(around, columns=["latitude", "longitude"]), 3)
    ticks = scatter_of(result.prepared, result.clustered, ()).up.ticks
    assert (min(ticks), max(ticks)) == (-90, 90)
