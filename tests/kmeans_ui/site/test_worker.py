"""The site's Python, run here."""

import json
import struct

import pytest

from kmeans_ui.scene import Scene
from kmeans_ui.scene.changes.choices import with_choice
from kmeans_ui.scene.runs import compute_runs
from kmeans_ui.settings import FIELDS, Settings
from kmeans_ui.sharing import links
from kmeans_ui.site import worker
from kmeans_ui.site.messages import PlaygroundView
from kmeans_ui.site.worker import Site, playground_host
from tests.kmeans_ui.stage.conformance import check_message


def ask(site, is_wanted=lambda: True, **request):
    packed = site.answer("playground", json.dumps(request), is_wanted)
    return packed and json.loads(packed[4 : 4 + struct.unpack_from("<I", packed)[0]])


@pytest.fixture
def site():
    site = Site()
    ask(site, kind="copy", copy="", names={"session": "s", "revision": "r", "dataId": "d"})
    return site


def edit(site, number=1, **edit):
    edits = [{"number": number, "at": {"revision": "r", "step": 2, "resumed": False}, "edit": edit}]
    return ask(site, kind="deliver", client="c", edits=edits)


def test_an_edit_on_the_recording_carries_its_run_on(site):
    scene = edit(site, kind="add", points=[0, 0])["payload"]["scene"]
    assert (scene["nPoints"], scene["dataId"], scene["step"]) == (301, "d", 1)
    assert scene["resumed"]


@pytest.mark.parametrize("source", sorted(FIELDS["source"].choices.keys() - {"file"}))
def test_the_view_is_as_declared_and_each_control_takes_both_its_limits(source):
    host = playground_host(Scene.of(Settings(source, n_points=40)))
    view = host.view()
    check_message(view, PlaygroundView)
    scene = host.workspace.scene
    for control in view["controls"]:
        group = {} if control["group"] is None else {"group": control["group"]}
        offered = [value for value, _ in control["choices"] if value != "typed"]
        for value in offered or (control["low"], control["high"]):
            choice = {"kind": "choose", "name": control["name"], "value": value, **group}
            worker.check_size(with_choice(scene, choice))


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"kind": "choose", "name": "k", "value": 2.5}, "a whole number from 1 to 100"),
        ({"kind": "choose", "name": "init", "value": "best"}, "must be one of random"),
        ({"kind": "choose", "name": "n_points", "value": 5001}, "5,000 points at most"),
        ({"kind": "add", "points": [0.5] * 9402}, "these are 5,001"),
    ],
)
def test_a_refusal_is_told_once_and_changes_nothing(site, change, reason):
    view = edit(site, **change)
    assert reason in view["notice"]
    assert (view["payload"]["scene"]["revision"], view["payload"]["canUndo"]) == ("r", False)
    assert edit(site, **change)["notice"] == ""


def test_a_link_that_is_damaged_or_too_large_says_so(site):
    assert "it is damaged" in ask(site, kind="link", text="nonsense")["notice"]
    large = links.link_token(Scene.of(Settings(n_points=6000)))
    assert "The app takes more" in ask(site, kind="link", text=large)["notice"]


def test_a_diagnosis_that_is_called_off_can_be_asked_for_again(site, monkeypatch):
    monkeypatch.setattr(worker, "SECONDS_BETWEEN_CHECKS", -1)
    assert ask(site, lambda: False, kind="ask", revision="r", resumed=False) is None
    assert not ask(site, kind="ask", revision="r", resumed=False)["payload"]["diagnosis"]["stuck"]


def test_a_change_whose_run_fails_is_taken_back(site, monkeypatch):
    def fail_on_moons(scene):
        assert scene.settings.source != "moons"
        return compute_runs(scene)

    monkeypatch.setattr("kmeans_ui.scene.workspace.compute_runs", fail_on_moons)
    view = edit(site, kind="choose", name="source", value="moons")
    assert "did not foresee (AssertionError)" in view["notice"]
    assert view["payload"]["standing"]["acknowledged"]["number"] == 1
    assert edit(site, 2, kind="add", points=[0, 0])["payload"]["scene"]["nPoints"] == 301


def test_an_exercise_that_is_held_back_is_shared_from_its_start(site):
    typing = {"points": "1, 2, 4, 9", "centroids": "1, 2", "holdsBack": True}
    revision = ask(site, kind="type", typing=typing)["payload"]["scene"]["revision"]
    at = {"revision": revision, "step": 2, "resumed": False}
    edits = [{"number": 1, "at": at, "edit": {"kind": "share"}}]
    assert ask(site, kind="deliver", client="c", edits=edits)["wantsToShare"]
    shared = links.open_token(ask(site, kind="share", holdsBack=False)["token"])
    assert (shared.step, shared.holds_back) == (0, True)
