"""What an analyst takes away from the Data page."""

import codecs
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path

import pandas as pd
import streamlit as st

from kmeans_core.tables.clustering import TableClustering
from kmeans_core.tables.describing.description import Description
from kmeans_core.tables.export import spreadsheets, workbooks
from kmeans_core.tables.export.labelled_rows import point_table
from kmeans_core.tables.model_file import write_model
from kmeans_ui.presentation.html.report import write_report
from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.server.abandoned import while_connected
from kmeans_ui.views.data.overview import title_of
from kmeans_ui.views.data.script import POINTS_FILE, input_file, reproducing_script
from kmeans_ui.views.data.splits import splits_maker
from kmeans_ui.views.data.sql_dialog import sql_dialog

HELD_DOWNLOADS = Path(__file__).with_name("held_downloads.js").read_text(encoding="utf-8")


def show_downloads(workspace: Workspace, result: TableClustering, description: Description) -> None:
    """Draw the menu of downloads. A file is made only when it is asked for."""
    scene, make_splits = workspace.scene, splits_maker(workspace, result)

    def report() -> bytes:
        return write_report(result, description, title_of(scene), partial(make_splits, None))

    st.components.v2.component("kmeans_held_downloads", js=HELD_DOWNLOADS)(key="held-downloads")
    # Under a new key the menu is shut, or it would lie over the dialog.
    n_times = session.page_state("download-menu", Counter[str])
    menu = st.popover(
        "Download", icon=":material/download:", type="primary", key=f"downloads-{n_times['shut']}"
    )
    with menu, st.container(gap=None, key="download-list"):
        _item("Labelled rows", "CSV", "clustered.csv", _as_csv(result.labelled_rows))
        _offer_workbook(result, description)
        _item("Report", "to read or print", "report.html", report)
        _item("Centroids", "CSV", "centroids.csv", _as_csv(result.center_table))
        if result.prepared.is_of_places:
            _item("Territories", "GeoJSON, for maps", "territories.geojson", result.to_geojson)
        _item("Model", "labels new rows later", "model.json", lambda: write_model(result.model))
        wants_sql = st.button(
            "SQL :gray[· labels rows in a database]",
            type="tertiary",
            on_click=lambda: n_times.update(["shut"]),
        )
        needed, script = input_file(scene), partial(reproducing_script, scene, result)
        hint = f"to run beside {as_text(needed)}"
        _item("Python script", hint, "reproduce.py", lambda: script().encode())
        if needed == POINTS_FILE:
            _item("Points", "for the script", needed, _as_csv(partial(point_table, scene.dataset)))
        elif (upload := scene.upload) and not upload.on_disk:
            _item("Table", "for the script", needed, lambda: upload.content)
    if wants_sql:
        sql_dialog(result.model)


def _offer_workbook(result: TableClustering, description: Description) -> None:
    table = result.prepared.table
    if table.frame.size > workbooks.MOST_XLSX_CELLS:
        return
    # A download that fails can give no reason, so this is asked first.
    parts = [table.frame, *(cells.to_frame(name) for name, cells in table.unread.items())]
    if problem := next(filter(None, map(workbooks.past_excels_limits, parts)), None):
        st.button("For Excel", type="tertiary", disabled=True, help=as_text(problem))
        return

    def workbook() -> bytes:
        return workbooks.to_xlsx(result.labelled_rows(), result.sheets(description))

    _item("For Excel", "with profile, sizes and plan", "clustered.xlsx", workbook)


def _item(label: str, remark: str, name: str, make: Callable[[], bytes]) -> None:
    st.download_button(
        f"{label} :gray[· {remark}]",
        while_connected(make),
        name,
        on_click="ignore",
        type="tertiary",
    )


def _as_csv(make: Callable[[], pd.DataFrame]) -> Callable[[], bytes]:
    # Excel reads a CSV as UTF-8 only after a byte-order mark.
    return lambda: b"".join([codecs.BOM_UTF8, *spreadsheets.csv_pieces(make(), for_excel=False)])


def offer_csv(label: str, name: str, make: Callable[[], pd.DataFrame]) -> None:
    """Draw a button that downloads the frame which `make` gives."""
    st.download_button(
        label,
        while_connected(_as_csv(make)),
        name,
        on_click="ignore",
        icon=":material/download:",
        type="primary",
    )
