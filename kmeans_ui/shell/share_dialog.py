"""The dialogs behind the stage's Share button."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import streamlit as st

from kmeans_core.engine.shared.inputs import is_small
from kmeans_ui.presentation import words
from kmeans_ui.presentation.working import has_working
from kmeans_ui.scene import Scene
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.engine_loader import search_delay
from kmeans_ui.server.mishaps import caught
from kmeans_ui.server.routes import PAGES
from kmeans_ui.sharing import files, links
from kmeans_ui.sharing.offline_page import offline_page
from kmeans_ui.shell.file_box import file_box
from kmeans_ui.shell.notice import show_refusal
from kmeans_ui.shell.uploads import take_scene
from kmeans_ui.stage.payload import Extension, describe_diagnosis, describe_workspace

CLIPBOARD_SCRIPT = Path(__file__).with_name("clipboard.js").read_text(encoding="utf-8")
SITE = "KMEANS_SITE"
"""The variable with the address of a static site, to which the playground's links then lead."""
OFFLINE_PAGE = "The offline page is one HTML file that plays this run, for slides or a course site."


def share_dialog(workspace: Workspace) -> None:
    """If it was asked for, offer a link, a scene file and an offline page, and take a file in."""
    _while_wanted(workspace, words.SHARE_TITLE, partial(_share_scene, workspace))


def _while_wanted(workspace: Workspace, title: str, show: Callable[[], None]) -> None:
    """The wish lasts until it is dismissed, or a late message's rerun would close the dialog."""

    def close() -> None:
        workspace.wants_to_share = False

    @st.dialog(title, on_dismiss=close)
    @caught("dialog")
    def dialog() -> None:
        show()

    if workspace.wants_to_share:
        dialog()


def _share_scene(workspace: Workspace) -> None:
    scene = opened_on = workspace.scene
    can_hold_back = has_working(scene.dataset) and workspace.runs.fresh and not scene.holds_back
    if scene.holds_back or (can_hold_back and st.checkbox(words.HOLD_BACK)):
        scene = scene.held_back()
    # The site has a playground, but none of the other pages and no room for large data.
    show_scene_link(scene, site=os.environ.get(SITE) if is_small(scene.dataset.matrix) else None)
    fits = files.can_be_saved(scene)
    with st.container(horizontal=True):
        offer = partial(st.download_button, on_click="ignore", icon=":material/download:")
        offer(words.SCENE_FILE, partial(files.save_scene, scene), "scene.json", disabled=not fits)
        offer(
            "Offline page",
            partial(_page, workspace if scene is opened_on else Workspace(scene)),
            "k-means.html",
            disabled=not workspace.runs.fresh,
        )
    if fits:
        holds = "everything, any table of yours included"
    else:
        holds = f"at most {files.MOST_BYTES // 2**20} MB, which is too little"
    st.caption(f"The scene file holds {holds}. {OFFLINE_PAGE}")
    if file := file_box(words.OPEN_FILE, f"open-{opened_on.revision}"):
        take_scene(workspace, file.getvalue())
        if workspace.scene is not opened_on:
            st.rerun()
        # It goes when the file is taken out of the box, or the dialog is closed.
        show_refusal(workspace.notice or "")
        workspace.dismiss_notice()


def offer_to_share(
    workspace: Workspace, extend: Extension, show_its_link: Callable[[int], None], holds: str = ""
) -> None:
    """Open the dialog of a stage that shows more than a scene, if its button was pressed.

    `show_its_link` is given the step on show. `holds` adds to what is said of the offline page.
    """
    show = partial(_share_view, workspace, extend, show_its_link, holds)
    _while_wanted(workspace, "Share or save", show)


def _share_view(
    workspace: Workspace, extend: Extension, show_its_link: Callable[[int], None], holds: str
) -> None:
    step = workspace.shared_step

    def page() -> bytes:
        payload = describe_workspace(workspace, "offline", extend=extend)
        payload["scene"]["step"] = step
        return offline_page(payload)

    show_its_link(step)
    st.download_button(
        "Offline page", page, "k-means.html", on_click="ignore", icon=":material/download:"
    )
    st.caption(f"{OFFLINE_PAGE} {holds}")


def show_scene_link(scene: Scene, site: str | None = None, **view: object) -> None:
    """Show a link to this page with the `scene` and the parameters of its `view`, if it can be."""
    if scene.table and not st.checkbox(
        "Put my table's points, and their column names, into a link"
    ):
        st.caption("Your data goes into no link unless you ask for that.")
    elif token := links.link_token(scene):
        show_link("points, start and step", {links.PARAMETER: token, **view}, site)
    else:
        st.info(words.NO_ROOM_IN_A_LINK)


def show_link(opens: str, parameters: dict[str, object], site: str | None = None) -> None:
    """Show a link with these `parameters` to this page or the `site`, and say what it `opens`."""
    address = urlsplit(site or st.context.url or "")
    is_local = not site and address.hostname in ("localhost", "127.0.0.1")
    where = ", on any computer that runs this app itself" if is_local else ""
    st.markdown(f"This link opens the same {opens}{where}.")
    path = address.path.rstrip("/")
    # The playground is the app's folder, where a page is a name in that folder.
    path += "" if path.rpartition("/")[2] in PAGES else "/"
    path = address.path if site else path
    st.code(address._replace(path=path, query=urlencode(parameters)).geturl(), language=None)
    st.components.v2.component("kmeans_clipboard", js=CLIPBOARD_SCRIPT)(key="clipboard")


def _page(workspace: Workspace) -> bytes:
    resumed = workspace.runs.resumed is not None
    at_hand = search_delay(workspace.scene.dataset.points) is None
    diagnosis = describe_diagnosis(workspace, resumed) if at_hand else None
    return offline_page(describe_workspace(workspace, "offline", diagnosis))
