import inspect

import numpy as np
import pytest

from kmeans_core import INITIALIZERS, lloyd, trace
from kmeans_ui.formatting import contrasted, number
from kmeans_ui.narration import describe_step
from kmeans_ui.sampling import DRAW_LIMIT
from kmeans_ui.stage.packing import pack
from kmeans_ui.stage.payload import describe_workspace
from tests.ui.helpers import new_workspace, send


def described(workspace):
    message = describe_workspace(workspace)
    assert pack(message)
    return message["scene"]


def test_a_large_scene_sends_a_sample_whose_labels_follow_the_whole_run():
    workspace = new_workspace(n_points=DRAW_LIMIT + 7000, max_iter=4)
    scene, run = described(workspace), workspace.runs.fresh
    assert len(scene["points"]) == DRAW_LIMIT
    labels = scene["fresh"]["firstLabels"].copy()
    for frame in scene["fresh"]["frames"]:
        labels[frame["switched"]] = frame["switchedTo"]
    np.testing.assert_array_equal(labels, lloyd.assign(scene["points"], run[-1].centers))
    assert frame["sizes"].sum() == DRAW_LIMIT + 7000


def test_the_sample_survives_an_edit_and_shows_the_new_point():
    workspace = new_workspace(n_points=DRAW_LIMIT + 7000, max_iter=1)
    before = {*map(tuple, described(workspace)["points"])}
    send(workspace, "add", points=[50, 50])
    assert {*map(tuple, described(workspace)["points"])} - before == {(50, 50)}


def test_picks_add_up_to_the_squared_distances():
    scene = described(new_workspace(init="classic-k-means++"))
    weights = np.zeros(300)
    for pick in scene["picks"]:
        weights[pick["changed"]] = pick["weights"]
    squares = ((scene["points"][:, None] - scene["start"][:3]) ** 2).sum(axis=2)
    np.testing.assert_allclose(weights, squares.min(axis=1))
    assert pick["total"] == pytest.approx(weights.sum())


@pytest.mark.parametrize("init", INITIALIZERS)
def test_the_source_on_show_is_the_source_that_runs(init):
    sources = described(new_workspace(init=init))["sources"]
    text = {phase: "".join(part for _, part in tokens) for phase, tokens in sources.items()}
    assert text["assign"] == inspect.getsource(lloyd.assign)
    assert text["init"].startswith(inspect.getsource(INITIALIZERS[init].choose))


def test_sentences_carry_the_steps_own_numbers():
    run = trace([0, 2, 3, 11], 2, init=[0, 2])
    assert [describe_step(run, index, resumed=False) for index in (1, 2, 3, 7)] == [
        "Each of the 4 points joins its nearest centroid, giving a WCSS of 82.",
        "Each centroid moves to the mean of its points, by at most 3.33, "
        "and the WCSS falls from 82 to 48.67.",
        "1 point switches to a nearer centroid, and the WCSS falls from 48.67 to 41.56.",
        "No point switches, so the run has converged after 4 iterations, at WCSS 4.667.",
    ]


def test_an_emptied_cluster_is_announced_and_then_mended():
    run = trace([0, 1, 10, 11], 3, init=[0, 1, 100])
    assert describe_step(run, 1, resumed=False).endswith("cluster 3 is left empty.")
    assert describe_step(run, 2, resumed=False).startswith("Centroid 3 had no points, so it jumps")


@pytest.mark.parametrize(
    ("value", "text"),
    [(0, "0"), (1200, "1,200"), (-0.012345, "−0.01235"), (8.9e12, "8.900e+12"), (9.99996, "10")],
)
def test_numbers(value, text):
    assert number(value) == text


def test_a_small_fall_gets_enough_figures_to_be_seen():
    assert contrasted(310.004, 310.001) == ("310.004", "310.001")
