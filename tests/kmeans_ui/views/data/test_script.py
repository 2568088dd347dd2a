import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from devtools.server import ROOT
from kmeans_core.results.clustered import cluster_dataset, point_table
from kmeans_core.results.spreadsheets import to_csv
from kmeans_ui.scene import Upload
from kmeans_ui.views.data.script import input_file, reproducing_script
from tests.kmeans_ui.helpers import SHOP, new_workspace, send


@pytest.mark.parametrize("case", ["file", "edited file", "generated"])
def test_the_script_reproduces_the_result(case, tmp_path):
    workspace = new_workspace(k=3, seed=5)
    if case != "generated":
        name = "it's \"a\"\n# trap'); raise SystemExit(1) #.csv"
        content = SHOP.replace(b"age", "'); exit(1) # é".encode())
        upload = Upload.read(name, content, overrides={"footer_rows": 3})
        workspace.change(
            lambda scene: scene.with_upload(upload, 2).with_settings(scaling="robust", k=3)
        )
    if case == "edited file":
        send(workspace, "add", points=[9, 9, 9.5, 9])
    scene, order = workspace.scene, np.array([2, 0, 1])
    written = content if case == "file" else to_csv(point_table(scene.dataset)).encode()
    (tmp_path / input_file(scene)).write_bytes(written)
    (tmp_path / "reproduce.py").write_text(reproducing_script(scene, order))
    subprocess.run(
        [sys.executable, "reproduce.py"], cwd=tmp_path, env={"PYTHONPATH": ROOT}, check=True
    )
    again = pd.read_csv(tmp_path / "reproduced.csv").dropna(subset="cluster")
    expected = cluster_dataset(scene.dataset, 3, seed=5).renumbered(order)
    np.testing.assert_array_equal(again["cluster"], expected.labels + 1)
    np.testing.assert_allclose(again["distance"], expected.distances)
