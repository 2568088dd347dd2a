"""The top of the Data page: bring in a table, and see and correct how it was read."""

from functools import partial
from typing import Any

import streamlit as st

from kmeans_core.table.decoding import CODE_PAGES
from kmeans_ui import state
from kmeans_ui.controls import bound, choice_box, number_box
from kmeans_ui.formatting import as_text, count_of
from kmeans_ui.samples import SAMPLES, with_sample
from kmeans_ui.scene import Scene, Upload
from kmeans_ui.settings import Field
from kmeans_ui.uploads import upload_box
from kmeans_ui.workspace import Workspace

PREVIEW_ROWS = 200
PREVIEW_COLUMNS = 200
MOST_NOTES = 6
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


def show_sources(workspace: Workspace) -> None:
    def paste() -> None:
        text = state.widget_value("pasted").encode(errors="replace")
        workspace.change(
            lambda scene: scene.with_upload(Upload.read("Pasted text", text, on_disk=False))
        )

    upload_box(workspace, "A table: CSV, other text, ARFF or xlsx")
    with st.container(horizontal=True):
        with st.popover("Paste"), st.form("paste", border=False):
            st.text_area("Rows copied from a spreadsheet or a file", key="pasted", width=340)
            st.form_submit_button("Read them", on_click=paste)
        if sample := st.menu_button("Samples", list(SAMPLES), format_func=SAMPLES.__getitem__):
            workspace.change(partial(with_sample, name=sample))


def show_table(workspace: Workspace) -> None:
    upload = workspace.scene.upload
    if upload is None or workspace.scene.table is None:
        st.info(
            "These are the playground's points. To cluster a table of your own, upload or paste it "
            "in the sidebar, or try a sample.",
            icon=":material/table:",
        )
        return
    place = st.container()
    with st.expander("How it was read", icon=":material/tune:"):
        _assumptions(workspace, upload)
    frame, notes = upload.table.frame, upload.table.notes
    with place:
        shape = f"{count_of(len(frame), 'row')}, {count_of(frame.shape[1], 'column')}"
        st.subheader(f"{as_text(upload.name)}: {shape}", anchor=False)
        if notes:
            with st.container(height=170 if len(notes) > MOST_NOTES else "content", border=False):
                st.warning("  \n".join(map(as_text, notes)))
        preview = frame.iloc[:PREVIEW_ROWS, :PREVIEW_COLUMNS]
        st.dataframe(
            preview.set_axis(preview.index + 1), height=180, alt="The first rows of the table"
        )


def _assumptions(workspace: Workspace, upload: Upload) -> None:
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
        return scene.with_upload(
            Upload.read(upload.name, upload.content, upload.on_disk, overrides), keep=True
        )

    workspace.change(reread)
    if workspace.notice:
        workspace.notice = f"That correction was not applied. With it: {workspace.notice}"
    st.rerun()
