"""The widget's Python side. tests/browser/test_notebook.py drives the rest."""

import json

import numpy as np
import pandas as pd
import pytest

from kmeans_ui.notebook import playground

X = np.array([[0.0, 0], [2, 0], [3, 0], [11, 0]])


def stand_at(widget, **position):
    revision = widget._host.workspace.scene.revision
    at = {"revision": revision, "step": 0, "resumed": False} | position
    widget._bookmarks = json.dumps({"playground": at})


def test_it_gives_the_step_on_show_and_shares_no_memory():
    points = X.copy()
    widget = playground(points, init=X[:2])
    points[:], widget.points[:] = 5, 6
    assert (widget.k, widget.labels, widget.points.tolist()) == (2, None, X.tolist())
    stand_at(widget, step=4)
    assert (widget.centers.tolist(), widget.labels.tolist()) == ([[1, 0], [7, 0]], [0, 0, 1, 1])
    widget.k = np.int64(3)
    assert (len(widget.centers), widget.labels) == (3, None)
    assert repr(widget) == "<k-means playground of 4 points, k = 3>"


def test_among_the_picks_and_with_no_points_there_are_fewer_centres():
    widget = playground(X, init="k-means++")
    stand_at(widget, picked=1)
    assert widget.centers.shape == (1, 2)
    empty = playground()
    assert (empty.points.shape, empty.centers.shape, empty.labels) == ((0, 2), (0, 2), None)


@pytest.mark.parametrize(
    ("given", "shape"),
    [([1, 2, 9], (3, 1)), (pd.Series([1, 2, 9]), (3, 1)), (pd.DataFrame(np.eye(5)), (5, 5))],
)
def test_it_takes_any_number_of_columns(given, shape):
    assert playground(given).points.shape == shape


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"X": pd.DataFrame({"a": [1, None], "b": [1, 2]})}, "gaps in “a”"),
        ({"X": pd.DataFrame({"a": ["x"]})}, "no column of numbers"),
        ({"X": X, "k": 0}, "from 1 to 100"),
        ({"X": X, "init": "best"}, "must be one of"),
        ({"X": X, "init": [[1, 2, 3]]}, "shape"),
    ],
)
def test_bad_arguments_name_their_cause(arguments, reason):
    with pytest.raises(ValueError, match=reason):
        playground(**arguments)


def test_two_views_that_repeat_their_edits_in_turn_have_each_made_once():
    widget = playground(X, k=2)
    at = {"revision": widget._host.workspace.scene.revision, "step": 0, "resumed": False}
    for client, k in [("left", 3), ("right", 4)] * 3:
        edits = [{"number": 1, "at": at, "edit": {"kind": "choose", "name": "k", "value": k}}]
        view = widget._host.answer({"kind": "deliver", "client": client, "edits": edits})
        assert view["payload"]["standing"]["acknowledged"] == {"client": client, "number": 1}
    assert [scene.settings.k for scene in widget._host.workspace.past] == [2, 3]
