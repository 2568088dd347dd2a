"""Controls that show how a table was read, and correct it."""

from functools import partial
from typing import Any

import streamlit as st

from kmeans_core.table.decoding import CODE_PAGES
from kmeans_ui.scene import Scene, Upload
from kmeans_ui.scene.tables import read_again
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.settings import Field
from kmeans_ui.widgets.controls import bound, choice_box, number_box

CHOICES = {
    "separator": {
        "comma": "Comma",
        "semicolon": "Semicolon",
        "tab": "Tab",
        "bar": "Bar",
        "spaces": "Any space",
        "gaps": "Tabs or wide gaps",
        "none": "None: one column",
    },
    "decimal": {".": "Point: 1,234.5", ",": "Comma: 1.234,5"},
    "encoding": {
        name: name.upper() for name in ("utf-8", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
    }
    | CODE_PAGES,
}
TITLES = {
    "sheet": "Sheet",
    "separator": "Separator",
    "decimal": "Decimal mark",
    "encoding": "Encoding",
    "skip_lines": "Lines above the table",
    "header_rows": "Header rows",
    "footer_rows": "Footer rows",
}
COLUMN_TYPES = {".": "Numbers, decimal point", ",": "Numbers, decimal comma", "text": "Text"}


def show_read_options(workspace: Workspace, upload: Upload) -> None:
    """Draw a control for each assumption. A change reads the table again."""

    def override(name: str, value: Any) -> None:
        # Another sheet has a layout of its own.
        overrides = {name: value} if name == "sheet" else {**upload.overrides, name: value}
        _read_again(workspace, upload, overrides)

    assumed = upload.table.assumed
    choices = CHOICES | {"sheet": {sheet: sheet for sheet in upload.table.sheets}}
    with st.container(horizontal=True):
        for name, title in TITLES.items():
            if (value := getattr(assumed, name)) is None:
                continue
            if name in choices:
                draw = partial(choice_box, title, {value: value} | choices[name], value)
            else:
                draw = partial(number_box, Field(title, high=max(10_000, value)), value)
            with st.container(width=190):
                bound(workspace, f"read-{name}", value, draw, partial(override, name))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        column = st.selectbox("Read the column", list(assumed.column_types), width=190)
        kind = assumed.column_types[column]
        with st.container(width=230):
            bound(
                workspace,
                f"read-column-{list(assumed.column_types).index(column)}",
                kind,
                partial(choice_box, "as", COLUMN_TYPES, kind),
                lambda chosen: override(
                    "column_types", {**upload.overrides.get("column_types", {}), column: chosen}
                ),
            )
        if upload.overrides and st.button("Forget my corrections"):
            _read_again(workspace, upload, {})


def _read_again(workspace: Workspace, upload: Upload, overrides: dict[str, Any]) -> None:
    def reread(scene: Scene) -> Scene:
        return read_again(
            scene, Upload.read(upload.name, upload.content, upload.on_disk, overrides)
        )

    workspace.change(reread)
    if workspace.notice:
        workspace.notice = f"That correction was not applied. With it: {workspace.notice}"
    st.rerun()
