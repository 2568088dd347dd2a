"""The controls for the data and for k-means."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from kmeans_core import GENERATORS
from kmeans_ui.presentation import words
from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.scene.changes.tables import back_to_table
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.settings import EMPTY, FIELDS, FROM_FILE, MORE_FIELDS, TYPED
from kmeans_ui.shell.mixture_editor import edit_mixture
from kmeans_ui.shell.notice import show_notice
from kmeans_ui.shell.reading import show_open_choices
from kmeans_ui.shell.suggested_k import take_suggested_k
from kmeans_ui.shell.table_controls import column_choices
from kmeans_ui.shell.typing_dialog import begin_typing, show_typing_dialog
from kmeans_ui.shell.uploads import upload_box
from kmeans_ui.widgets.controls import (
    bound,
    choice_box,
    setting_choice,
    setting_number,
    setting_slider,
)


def show_sidebar(
    workspace: Workspace, run_settings: Sequence[str] = ("k", "init"), with_view: bool = True
) -> None:
    """Draw the controls. `run_settings` says which of "k" and "init" the page has a use for.

    `with_view` says whether it has one for the playground's view of a table.
    """
    # In the page itself, since on a phone the sidebar is out of sight.
    notice = st.container()
    with st.sidebar:
        run_controls, data_controls, file_controls, more = (st.container() for _ in range(4))
        # A new file changes what the other controls show, so it is taken in first.
        with file_controls:
            upload_box(workspace, "Or use your own table", to_draw_on="init" in run_settings)
            show_open_choices(workspace)
        with data_controls:
            _data_controls(workspace, with_view)
        with notice:
            take_suggested_k(workspace)
        with run_controls:
            if "k" in run_settings:
                setting_number(workspace, "k")
            if "init" in run_settings:
                setting_choice(workspace, "init")
                if note := workspace.scene.start_note:
                    st.caption(words.about_the_start(as_text(note)))
        with more.expander(words.MORE_SETTINGS):
            for name in MORE_FIELDS:
                setting_number(workspace, name)
    with notice:
        show_notice(workspace)
        show_typing_dialog(workspace)


def _choose_source(workspace: Workspace) -> None:
    scene, field = workspace.scene, FIELDS["source"]
    sources = {TYPED: words.TYPED_POINTS, **field.choices}
    if scene.upload is None:
        del sources[FROM_FILE]
    shown = TYPED if scene.dataset.point_names else scene.settings.source

    def change(source: str) -> None:
        if source == TYPED:
            begin_typing(workspace)
        elif source == FROM_FILE:
            workspace.change(back_to_table)
        else:
            workspace.set(source=source)

    bound(workspace, "source", shown, partial(choice_box, field.label, sources, shown), change)


def _data_controls(workspace: Workspace, with_view: bool) -> None:
    _choose_source(workspace)
    upload, source = workspace.scene.upload, workspace.scene.settings.source
    if workspace.scene.dataset.point_names and st.button(words.EDIT_POINTS, icon=":material/edit:"):
        begin_typing(workspace)
    if workspace.scene.edited and source != EMPTY:
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            st.caption(words.EDITED, width="content")
            st.button(
                words.DISCARD,
                type="tertiary",
                key="discard",
                on_click=lambda: workspace.set(source=source),
            )
    if upload is not None and source == FROM_FILE:
        column_choices(workspace, upload, with_view or not workspace.scene.prepared)
        return
    uses = GENERATORS[source].uses
    with st.container(horizontal=True, wrap=False):
        for name in ("n_points", "n_groups"):
            if name in uses:
                setting_number(workspace, name)
    if "noise" in uses:
        setting_slider(workspace, "noise")
    if workspace.scene.dataset.scaling:
        setting_choice(workspace, "scaling")
    if "mixture" in uses:
        edit_mixture(workspace)
