"""The dialog behind the stage's Share button."""

from functools import partial
from pathlib import Path
from urllib.parse import urlsplit

import streamlit as st

from kmeans_ui.scene import Scene
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.engine_loader import search_delay
from kmeans_ui.sharing import files, links
from kmeans_ui.sharing.offline_page import offline_page
from kmeans_ui.shell.file_box import file_box
from kmeans_ui.shell.notice import show_refusal
from kmeans_ui.shell.uploads import take_scene
from kmeans_ui.stage.payload import describe_diagnosis, describe_workspace

CLIPBOARD_SCRIPT = Path(__file__).with_name("clipboard.js").read_text(encoding="utf-8")


@st.dialog("Share, save or open")
def share_dialog(workspace: Workspace) -> None:
    """Offer a link, a scene file and an offline page, and take a scene file in."""
    scene = workspace.scene
    _show_link(scene)
    fits = files.can_be_saved(scene)
    with st.container(horizontal=True):
        offer = partial(st.download_button, on_click="ignore", icon=":material/download:")
        offer("Scene file", partial(files.save_scene, scene), "scene.json", disabled=not fits)
        offer(
            "Offline page",
            partial(_page, workspace),
            "k-means.html",
            disabled=not workspace.runs.fresh,
        )
    if fits:
        holds = "everything, any table of yours included"
    else:
        holds = f"at most {files.MOST_BYTES // 2**20} MB, which is too little"
    st.caption(
        f"The scene file holds {holds}. The offline page is one HTML file that plays this run, "
        "for slides or a course site."
    )
    if file := file_box("Open a scene file", f"open-{scene.revision}"):
        take_scene(workspace, file.getvalue())
        if workspace.scene is not scene:
            st.rerun()
        # It goes when the file is taken out of the box, or the dialog is closed.
        show_refusal(workspace.notice or "")
        workspace.dismiss_notice()


def _show_link(scene: Scene) -> None:
    if scene.table and not st.checkbox(
        "Put my table's points, and their column names, into a link"
    ):
        st.caption("Your data goes into no link unless you ask for that.")
    elif token := links.link_token(scene):
        address = (st.context.url or "").rstrip("/")
        local = urlsplit(address).hostname in ("localhost", "127.0.0.1")
        where = ", on any computer that runs this app itself" if local else ""
        st.markdown(f"This link opens the same points, start and step{where}.")
        st.code(f"{address}/?{links.PARAMETER}={token}", language=None)
        st.components.v2.component("kmeans_clipboard", js=CLIPBOARD_SCRIPT)(key="clipboard")
    else:
        st.info("These points do not fit in a link. Send the scene file instead.")


def _page(workspace: Workspace) -> bytes:
    resumed = workspace.runs.resumed is not None
    at_hand = search_delay(workspace.scene.dataset.points) is None
    diagnosis = describe_diagnosis(workspace, resumed) if at_hand else None
    return offline_page(describe_workspace(workspace, "offline", diagnosis))
