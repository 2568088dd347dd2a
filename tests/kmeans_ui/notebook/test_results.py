"""How the library's results show themselves."""

import base64
import re
import subprocess
import sys
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

from devtools.server import ROOT
from kmeans_core import choose_k, cluster_table, generate, trace
from kmeans_ui.figures.criterion import criterion_figure

X = generate("blobs", 150, random_state=7).points
WITHOUT_THE_EXTRA = """
import sys
sys.modules["anywidget"] = None
from kmeans_core import trace
from kmeans_ui.notebook import playground
run = trace([1, 2, 9], 2)
assert "kmeans_ui.notebook.summaries" not in sys.modules
assert "<img" in run._repr_html_()
assert not {"streamlit", "plotly"} & set(sys.modules)
playground()
"""


def pictures_in(result):
    """Each must be well-formed, or a browser shows nothing of it."""
    found = re.findall(r'base64,(.*?)"', result._repr_html_())
    pictures = [base64.b64decode(text).decode() for text in found]
    for picture in pictures:
        ElementTree.fromstring(picture)
        assert not re.search(r"\b(nan|inf)\b", picture)
    return pictures


@pytest.fixture(scope="module")
def choice():
    return choose_k(X, 6, random_state=0)


@pytest.mark.parametrize("shape", [(1, 1), (30, 1), (30, 2), (30, 5), (4000, 2)])
def test_a_run_draws_its_points_and_centroids(shape):
    points, k = np.random.default_rng(0).normal(size=shape), min(shape[0], 3)
    run = trace(points, k, random_state=0)
    [picture] = pictures_in(run)
    assert picture.count("<circle") == min(len(points), 600) + k
    assert ("a sample of 600" in run._repr_html_()) == (len(points) > 600)
    points[:] = 0
    assert pictures_in(run) == [picture]
    assert pictures_in(replace(run, sample=None))[0].count("<circle") == k


def test_advice_on_k_is_a_few_lines_and_two_pictures(choice):
    assert repr(choice).splitlines()[1].startswith(" suggested_k = 4: 4 separate groups")
    assert len(repr(choice)) < 200
    assert "Elbow: bends at k = 4" in choice._repr_html_()
    assert len(pictures_in(choice)) == 2
    assert len(pictures_in(choose_k([[1.0, 1.0]] * 5))) == 2


def test_the_figures_are_the_apps(choice):
    for name, figure in (
        ("elbow", choice.elbow_figure()),
        ("silhouette", choice.silhouette_figure()),
    ):
        apps = criterion_figure(choice, name, 4)
        assert figure.to_dict()["data"] == apps.to_dict()["data"]
    assert [band.text[:9] for band in choice.silhouette_figure(2).data] == [
        "cluster 1",
        "cluster 2",
    ]
    with pytest.raises(ValueError, match="from 1 to 6, not 7"):
        choice.silhouette_figure(7)
    with pytest.raises(ValueError, match="undefined for one cluster"):
        choice.silhouette_figure(1)


@pytest.mark.parametrize("k", [1, 4, 12])
def test_a_tables_text_stays_text(k):
    result = cluster_table(pd.DataFrame(X, columns=["<i>a</i> & $", "b"]), k)
    result = result.renamed({1: "<script>"})
    assert "<script>" not in result._repr_html_()
    assert "&lt;script&gt;" in result._repr_html_()
    assert "<i>" not in result._repr_html_() + pictures_in(result)[0]
    discs = next(each for each in result.profile_figure().data if each.name == "discs")
    assert k == 1 or set(discs.text) == {str(n) for n in range(1, k + 1)}


def test_without_the_extra_results_still_draw_and_the_widget_says_what_it_needs():
    command = [sys.executable, "-c", WITHOUT_THE_EXTRA]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert "needs anywidget" in done.stderr.splitlines()[-1]
