"""What an analyst takes away from the Data page."""

import codecs
from collections.abc import Callable
from functools import partial

import pandas as pd
import streamlit as st

from kmeans_core.results import spreadsheets
from kmeans_core.results.clustered import point_table
from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.views.data.result import Result
from kmeans_ui.views.data.script import POINTS_FILE, input_file, reproducing_script


def show_downloads(workspace: Workspace, result: Result) -> None:
    """Draw a button for each download. Its file is made only when it is pressed."""
    scene, clustered = workspace.scene, result.clustered
    rows = partial(clustered.labelled_rows, scene.table)
    n_cells = (scene.table.frame if scene.table else scene.dataset.points).size
    needs_points = input_file(scene) == POINTS_FILE
    with st.container(horizontal=True):
        _offer_csv("Labelled rows", "clustered.csv", rows, primary=True)
        if n_cells <= spreadsheets.MOST_XLSX_CELLS:
            _offer(
                "Labelled rows for Excel", "clustered.xlsx", lambda: spreadsheets.to_xlsx(rows())
            )
        _offer_csv("Centroids", "centroids.csv", clustered.center_table)
        if needs_points:
            _offer_csv("Points", POINTS_FILE, partial(point_table, scene.dataset))
        script = reproducing_script(scene, result.order)
        hint = f"Run it beside {as_text(input_file(scene))}, with this package installed."
        _offer("Python script", "reproduce.py", script.encode, hint=hint)


def _offer_csv(
    label: str, name: str, make: Callable[[], pd.DataFrame], primary: bool = False
) -> None:
    # Excel reads a CSV as UTF-8 only after a byte-order mark.
    _offer(label, name, lambda: codecs.BOM_UTF8 + spreadsheets.to_csv(make()).encode(), primary)


def _offer(
    label: str, name: str, make: Callable[[], bytes], primary: bool = False, hint: str | None = None
) -> None:
    st.download_button(
        label,
        make,
        name,
        help=hint,
        on_click="ignore",
        icon=":material/download:",
        type="primary" if primary else "secondary",
    )
