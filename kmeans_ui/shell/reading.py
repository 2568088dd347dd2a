"""Read the person's table again another way, and ask them what only they can know."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import streamlit as st

from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.scene import Scene, Upload
from kmeans_ui.scene.changes.tables import read_again, with_table
from kmeans_ui.scene.study import Study
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.widgets.controls import bound, choice_box

KEPT_OPTIONS = {"member": (), "sheet": ("member",)}
"""Another file or sheet has a layout of its own, so choosing one keeps only these corrections."""


def show_open_choices(workspace: Workspace) -> None:
    """Draw a choice of file for an archive of several, and of encoding where that is close."""
    upload, table = workspace.scene.upload, workspace.scene.table
    if upload is None or table is None:
        return
    if len(table.members) > 1 and (member := table.assumed.member):
        members = {name: name for name in table.members}
        draw = partial(choice_box, "File in the archive", members, member)
        bound(workspace, "member", member, draw, partial(correct, workspace, upload, "member"))
    if table.encodings:
        shown = table.assumed.encoding if table.assumed.encoding in table.encodings else None
        choose = partial(correct, workspace, upload, "encoding")
        bound(workspace, "letters", shown, partial(_letters, dict(table.encodings), shown), choose)


def _letters(spellings: dict[str, str], shown: str | None, key: str) -> str | None:
    from kmeans_core.tables.reading.text.code_pages import CODE_PAGES

    pages = list(spellings)
    return st.radio(
        "Which letters are right?",
        pages,
        None if shown is None else pages.index(shown),
        format_func=lambda page: f"{as_text(spellings[page])} :gray[· {CODE_PAGES[page]}]",
        key=key,
    )


def correct(workspace: Workspace, upload: Upload, option: str, value: Any) -> None:
    """Read the table again, with this `value` for one of the `ReadOptions`."""
    read_with(workspace, upload, corrected(upload.overrides, option, value))


def corrected(overrides: Mapping[str, Any], option: str, value: Any) -> dict[str, Any]:
    """The `overrides` that still apply with this `value` for one `option`. "" takes it back."""
    kept = KEPT_OPTIONS.get(option, overrides)
    others = {name: given for name, given in overrides.items() if name in kept and name != option}
    return others if value == "" else others | {option: value}


def read_with(workspace: Workspace, upload: Upload, overrides: dict[str, Any]) -> None:
    """Read the table again with just these `overrides`, and begin the page again."""

    def reread(scene: Scene) -> Scene:
        again = Upload.read(upload.name, upload.content, upload.on_disk, overrides)
        if again.table.assumed.member == upload.table.assumed.member:
            return read_again(scene, again)
        # The names wait for the file that they fit.
        return with_table(scene, again, Study(names=scene.study.names))

    workspace.change(reread)
    if workspace.notice:
        workspace.notice = f"That correction was not applied. With it: {workspace.notice}"
    st.rerun()
