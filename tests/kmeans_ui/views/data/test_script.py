import codecs
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from devtools.server import ROOT
from kmeans_core import ColumnPlan, Plan
from kmeans_core.tables.clustering import TableClustering
from kmeans_core.tables.export.labelled_rows import point_table
from kmeans_core.tables.export.spreadsheets import to_csv
from kmeans_ui.scene import Upload
from kmeans_ui.scene.changes import tables
from kmeans_ui.scene.results.clusters import points_to_cluster
from kmeans_ui.shell.answer import advice_on_k, clusters_at_k
from kmeans_ui.views.data.script import POINTS_FILE, input_file, reproducing_script
from tests.kmeans_core.made_up_tables import SPANISH, as_people_write
from tests.kmeans_ui.helpers import SHOP, new_workspace, send

TRAP = "' + exit(1) + ' # é"
BY_PLAN = ("planned", "pasted", "spelt", "unspelt", "unspelt, by older rules")


def workspace_for(case):
    workspace = new_workspace(k=3, seed=5)
    name = "it's \"a\"\n# trap'); raise SystemExit(1) #.csv"
    content = SHOP.replace(b"age", TRAP.encode())
    upload = Upload.read(name, content, on_disk=case != "pasted", overrides={"footer_rows": 3})
    if case == "spelt":
        upload = Upload.read("t.csv", as_people_write(), overrides={"column_types": {"sales": ","}})
        plan = upload.proposal.with_order("Q4", SPANISH).with_spelling("rooms", gap_codes=[5, 99])
        plan = plan.clustering_only(list(upload.table.frame))
        workspace.change(lambda scene: tables.with_plan(tables.with_table(scene, upload), plan))
    elif case.startswith("unspelt"):
        rows = [f"{50 + row * 7 % 40} kg,{row * 3 % 17}.5" for row in range(40)]
        rules = {"reader": 2} if case.endswith("older rules") else {}
        upload = Upload.read("t.csv", "\n".join(["mass,score", *rows]).encode(), overrides=rules)
        plan = Plan(
            (
                ColumnPlan("mass", "cluster", "number", unit="kg"),
                ColumnPlan("score", "cluster", "number"),
            )
        )
        workspace.change(lambda scene: tables.with_plan(tables.with_table(scene, upload), plan))
    elif case == "saved by 1.0":
        workspace.change(lambda scene: scene.with_upload(upload, 2).with_settings(scaling="robust"))
    elif case != "generated":
        plan = upload.proposal.with_column("spend", treatment="log").with_column("kind", "cluster")
        workspace.change(lambda scene: tables.with_plan(tables.with_table(scene, upload), plan))
        workspace.set(k=4)
    if case == "pasted":
        # Neither the range of the advice nor the start's seed may change the clusters.
        workspace.change(lambda scene: tables.with_range(scene, 3))
    if case == "edited":
        workspace.set(columns=("visits", "spend"), scaling="standard")
        send(workspace, "add", points=[2, 2, 2.5, 2])
    return workspace


@pytest.mark.parametrize("case", [*BY_PLAN, "saved by 1.0", "edited", "generated"])
def test_the_script_reproduces_the_result(case, tmp_path):
    workspace = workspace_for(case)
    scene, prepared = workspace.scene, points_to_cluster(workspace)
    assert prepared.from_points == (case not in BY_PLAN)
    found = clusters_at_k(workspace, prepared)
    choice = advice_on_k(workspace, prepared)
    shown = TableClustering(prepared, choice, found.clustered, found.names).renamed({1: TRAP})

    needed = input_file(scene)
    points = to_csv(point_table(scene.dataset)).encode()
    (tmp_path / needed).write_bytes(points if needed == POINTS_FILE else scene.upload.content)
    (tmp_path / "reproduce.py").write_text(reproducing_script(scene, shown))
    # People keep these scripts, so they may use only what the manual promises.
    assert "kmeans_core." not in (tmp_path / "reproduce.py").read_text()
    # This console cannot show the é in a column's name.
    environment = {"PYTHONPATH": ROOT, "PYTHONIOENCODING": "ascii"}
    subprocess.run([sys.executable, "reproduce.py"], cwd=tmp_path, env=environment, check=True)
    assert (tmp_path / "reproduced.csv").read_bytes().startswith(codecs.BOM_UTF8)
    again = pd.read_csv(tmp_path / "reproduced.csv").dropna(subset="cluster")
    np.testing.assert_array_equal(again["cluster"], found.clustered.labels + 1)
    np.testing.assert_allclose(again["distance"], found.clustered.distances)
    assert set(again["cluster_name"][again["cluster"] == 1]) == {TRAP}
