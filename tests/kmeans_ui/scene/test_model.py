import random
from dataclasses import FrozenInstanceError, replace

import numpy as np
import pytest

from kmeans_ui.scene import Scene
from kmeans_ui.scene.playhead import FixedStart, FromStart, Repairing, Resumed
from kmeans_ui.settings import BY_HAND, Settings
from tests.kmeans_ui.helpers import new_workspace, send

CENTERS = np.array([[0.0, 0], [1, 1]])
PLAIN = Scene.of(Settings(k=2))
MENDING = replace(PLAIN, fixed_start=FixedStart(CENTERS, "here"), playhead=Repairing(CENTERS, 5, 3))


def test_a_note_needs_a_start_and_a_target_needs_a_resumed_run():
    scene = Scene(PLAIN.settings, PLAIN.dataset, start_note="nowhere", repair_to=5.0)
    assert (scene.start_note, scene.repair_to) == (None, None)
    assert replace(MENDING, start=None).start_note is None
    assert replace(MENDING, resume=None).repair_to is None
    with pytest.raises(FrozenInstanceError):
        scene.repair_to = 5.0


def test_another_run_takes_nothing_over_from_the_last():
    resumed = replace(MENDING, playhead=Resumed(CENTERS, 1))
    assert (resumed.repair_to, resumed.step, resumed.start_note) == (None, 1, "here")
    fresh = replace(MENDING, playhead=FromStart())
    assert (fresh.resume, fresh.repair_to, fresh.step) == (None, None, 0)


@pytest.mark.parametrize(
    ("init", "change", "n_kept"),
    [
        ("random", {"max_iter": 9}, 2),
        ("random", {"k": 1}, None),
        ("random", {"noise": 2.0}, None),
        (BY_HAND, {"k": 1}, 1),
        (BY_HAND, {"k": 5}, 2),
        (BY_HAND, {"noise": 2.0}, 2),
        (BY_HAND, {"source": "moons"}, None),
        (BY_HAND, {"scaling": "standard"}, None),
    ],
)
def test_a_change_of_settings_keeps_as_much_of_the_start_as_still_fits(init, change, n_kept):
    scene = replace(MENDING, settings=Settings(k=2, init=init)).with_settings(**change)
    assert (scene.fixed_start and len(scene.start)) == n_kept
    assert (scene.resume, scene.step) == (None, 0)


@pytest.mark.parametrize("seed", range(10))
def test_whatever_one_does_the_centres_fit_k(seed):
    rng, workspace = random.Random(seed), new_workspace(n_points=30)
    for _ in range(60):
        at = {"step": rng.choice([0, 1, 2, 99]), "resumed": rng.random() < 0.7}
        places = [rng.uniform(-3, 3) for _ in range(2 * rng.randrange(6))]
        match rng.randrange(6):
            case 0:
                workspace.set(**rng.choice([{"k": 2}, {"k": 4}, {"init": BY_HAND}, {"tol": 0.1}]))
            case 1 | 2:
                send(workspace, "centers", centers=places, **at)
            case 3:
                send(workspace, "add", points=[1, 1, *places], **at)
            case 4:
                send(workspace, "repair", target=0, **at)
            case 5:
                send(workspace, rng.choice(["undo", "redo", "clear", "new-start"]), **at)
        scene, k = workspace.scene, workspace.scene.settings.k
        assert workspace.notice is None
        if scene.start is not None:
            assert len(scene.start) == k or (
                len(scene.start) < k and scene.settings.init == BY_HAND
            )
        if scene.resume is not None:
            assert len(scene.resume) == len(scene.start) == k
