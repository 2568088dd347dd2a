import numpy as np
import pandas as pd

from kmeans_ui.scene import Scene, Upload, tables
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.settings import Settings
from kmeans_ui.stage.payload import describe_workspace
from tests.kmeans_core.tables import as_bytes, blobs

AGES = np.random.default_rng(4).integers(18, 70, 150)


def opened(frame):
    return tables.with_table(Scene.of(Settings()), Upload.read("t.csv", as_bytes(frame)))


def test_the_playground_opens_on_the_clearest_pair_scaled_only_if_need_be():
    frame = blobs(age=AGES)[["age", "height", "width"]]
    for factor, scaling in [(1, "none"), (100, "standard")]:
        settings = tables.on_the_clearest_pair(opened(frame * [1, 1, factor])).settings
        assert (settings.columns, settings.scaling, settings.k) == (("height", "width"), scaling, 3)


def test_without_a_pair_it_stays_on_the_plan():
    answers = pd.DataFrame({"a": ["yes", "no"] * 20, "b": ["yes", "no", "no", "no"] * 10})
    scene = tables.on_the_clearest_pair(opened(answers))
    assert (scene.is_planned, scene.settings.k <= 3, scene.study.k) == (True, True, None)


def test_the_data_pages_k_is_shared_only_while_its_points_are():
    planned = tables.with_table_k(opened(blobs(age=AGES)), 6)
    assert (planned.study.k, planned.settings.k) == (6, 6)
    pair = tables.on_the_clearest_pair(planned).with_settings(k=2)
    assert (pair.study.k, tables.on_the_plan(pair).settings.k) == (6, 6)


def test_a_choice_survives_another_reading():
    scene = opened(blobs(age=AGES))
    scene = tables.with_plan(scene, scene.study.plan.with_column("age", "ignore"))
    again = Upload.read("t.csv", scene.upload.content, overrides={"footer_rows": 10})
    assert tables.read_again(scene, again).dataset.points.shape == (140, 2)


def test_the_stage_names_the_rows_but_an_offline_page_does_not():
    workspace = Workspace(opened(blobs(name=[f"Shop {row}" for row in range(150)])))
    for mode, names in [("playground", ["Shop 0"]), ("offline", [])]:
        assert describe_workspace(workspace, mode)["scene"]["space"]["rowNames"][:1] == names
