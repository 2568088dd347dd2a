"""Random sequences of what people do: no error, nothing stale, and pages that agree."""

import json
import random
import re

import numpy as np
import pytest

from kmeans_core.algorithm import lloyd
from kmeans_core.tables.describing.scatter import axes_on_show, scatter_of
from kmeans_ui.presentation.numbers import number
from kmeans_ui.scene.results.clusters import points_to_cluster
from kmeans_ui.scene.runs import compute_runs
from kmeans_ui.server.routes import PAGES
from kmeans_ui.settings import FIELDS
from kmeans_ui.sharing.files import save_scene
from kmeans_ui.shell.answer import k_for, way_to_fit
from tests.kmeans_ui.helpers import SHOP, open_app, rerun, send
from tests.pages import pages
from tests.pages.pages import decoded

FILES = [SHOP, b"v\n1\n2\n9\n", b"a,b\n5,5\n5,5\n", b"a,b\n1,\n,2\n", b"no table"]
ACTIONS_A_SEQUENCE = 30


class Person:
    def __init__(self, seed):
        self.rng, self.app, self.saved = random.Random(seed), open_app(), []
        self.workspace = self.app.session_state["workspace"]
        self.app.session_state["race-seeds"], self.page = 10, "home"

    def choose(self, label, options):
        for box in self.app.selectbox:
            if box.label == label:
                box.select(
                    self.rng.choice([name for name in options if options[name] in box.options])
                )

    def change_data(self):
        self.choose("Data", FIELDS["source"].choices)

    def change_scaling(self):
        self.choose("Scaling", FIELDS["scaling"].choices)

    def change_start(self):
        self.choose("Start", FIELDS["init"].choices)

    def change_k(self):
        for box in self.app.number_input:
            if box.label in ("Clusters (k)", "Show k", "Try k up to"):
                box.set_value(self.rng.choice([1, 2, 3, 5][box.min > 1 :]))

    def change_view(self):
        for group in self.app.button_group:
            option = self.rng.choice(group.options)
            k = re.match(r"k = (\d+)", option)
            group.set_value(int(k[1]) if k else option)

    def change_columns(self):
        for box in self.app.multiselect:
            box.set_value(self.rng.sample(box.options, min(2, len(box.options))))

    def edit(self):
        x, y = self.rng.uniform(-3, 3), self.rng.uniform(-3, 3)
        kind, details = self.rng.choice(
            [
                ("add", {"points": [x, y, y, x]}),
                ("erase", {"spots": [x, y], "radii": [2, 2]}),
                ("centers", {"centers": [x, y, y, x, 0, 1][: self.rng.choice([0, 2, 6])]}),
                ("repair", {"target": 0}),
                ("new-start", {}),
                ("reset", {}),
            ]
        )
        send(self.workspace, kind, self.rng.choice([0, 2, 99]), self.rng.random() < 0.5, **details)

    def travel_or_clear(self):
        send(self.workspace, self.rng.choice(["undo", "undo", "redo", "clear"]))

    def upload_or_open(self):
        for box in self.app.file_uploader:
            box.set_value(("some.csv", self.rng.choice(FILES + 3 * self.saved[-1:]), "text/csv"))

    def save(self):
        self.saved.append(save_scene(self.workspace.scene))

    def switch_page(self):
        self.page = self.rng.choice(list(PAGES))
        pages.go_to(self.app, self.page)

    def press_a_button(self):
        labels = ("Undo", "Redo", "Undo that", "Cluster the whole table", "Discard the edits")
        if buttons := [b for b in self.app.button if b.label in labels and not b.disabled]:
            self.rng.choice(buttons).click()

    def name_a_cluster(self):
        for box in self.app.text_area:
            if box.label == "Name of cluster 1":
                box.set_value("Mine")


ACTIONS = [name for name in vars(Person) if name not in ("choose", "__init__") and "__" not in name]


def assert_nothing_is_stale(app, workspace):
    """Whatever is on the page is checked against the points as they are now."""
    held, fresh = workspace.runs, compute_runs(workspace.scene)
    assert held.problem == fresh.problem
    if held.current:
        np.testing.assert_array_equal(held.current[-1].centers, fresh.current[-1].centers)
        assert len(held.current[-1].centers) == workspace.scene.settings.k
    for chart in app.get("plotly_chart"):
        if re.search("side-|result|chosen-clustering|algorithm-", chart.proto.id):
            traces = [
                t for t in json.loads(chart.proto.spec)["data"] if "cluster" in t.get("name", "")
            ]
            drawn = np.concatenate([decoded(trace["x"]) for trace in traces])
            expected = workspace.scene.dataset.plane.points
            if re.search("result|chosen-clustering", chart.proto.id):
                prepared = points_to_cluster(workspace)
                fresh_clusters = way_to_fit(workspace, prepared)[0](k_for(workspace, prepared))
                axes = axes_on_show(prepared, fresh_clusters, None)
                expected = scatter_of(prepared, fresh_clusters, axes).points
                expected = expected[~np.isnan(expected).any(axis=1)]
            np.testing.assert_array_equal(np.sort(drawn), np.sort(expected[:, 0]))
        if "criterion-elbow" in chart.proto.id:
            [curve] = (t for t in json.loads(chart.proto.spec)["data"] if t.get("name") == "elbow")
            points = points_to_cluster(workspace).inliers.points
            total = ((points - lloyd.mean(points)) ** 2).sum()
            assert decoded(curve["y"])[0] == pytest.approx(total)
    if any("Identical." in message.value for message in app.success):
        assert app.table[0].value["Ours"][0] == number(fresh.fresh[-1].inertia, 7)


@pytest.mark.parametrize("seed", range(8))
def test_random_sequences(seed):
    person = Person(seed)
    for action in person.rng.choices([*ACTIONS, "switch_page", "edit"], k=ACTIONS_A_SEQUENCE):
        print(action)
        getattr(person, action)()
        assert_nothing_is_stale(rerun(person.app), person.workspace)
        # Pictures and Learn have no use for k, and so leave a new table's to the next page.
        rerun(person.app.switch_page("pages/playground.py"))
        pages.assert_data_and_choose_k_agree(person.app)
        pages.assert_starts_has_the_playgrounds_run(person.app)
        pages.go_to(person.app, person.page)
