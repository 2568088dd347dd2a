"""Take up a scene from a link, or from the copy that the tab kept before a reload."""

from pathlib import Path
from typing import TypedDict

import streamlit as st

from kmeans_ui.scene import Scene
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.settings import Settings
from kmeans_ui.sharing import links

KEEPER_SCRIPT = Path(__file__).with_name("keeper.js").read_text(encoding="utf-8")
KEY = "keeper"


class Offer(TypedDict):
    """What keeper.js sends to a session that has not seen the tab's scene."""

    to: str
    copy: str


def take_up_scene(workspace: Workspace) -> None:
    """Open the scene in the address, and the copy that the tab offers, if there are any."""
    if (token := st.query_params.get(links.PARAMETER)) is not None:
        workspace.change(lambda _: links.open_token(token))
        # Or a reload would open the link again, over whatever has been drawn since.
        del st.query_params[links.PARAMETER]
    if copy := _offered_copy(workspace):
        workspace.restore(
            lambda: links.open_token(copy, links.LONGEST_COPY, "This tab's last scene")
        )


def keep_scene(workspace: Workspace) -> None:
    """Hand the tab a copy of the current scene, to offer back after a reload."""
    if _offered_copy(workspace):
        # Only a run of the whole app takes the copy up, and this may be the stage's alone.
        st.rerun()
    mount = st.components.v2.component("kmeans_keeper", js=KEEPER_SCRIPT)
    data = {
        "session": workspace.identity,
        "copy": workspace.derive(_copy),
        "restored": workspace.restored,
    }
    mount(key=KEY, data=data, on_offer_change=lambda: None)


def _offered_copy(workspace: Workspace) -> str | None:
    offer: Offer | None = (session.widget_value(KEY) or {}).get("offer")
    if offer is None or offer["to"] != workspace.identity or workspace.restored:
        return None
    return offer["copy"]


def _copy(scene: Scene) -> str | None:
    untouched = (
        scene.settings == Settings()
        and not scene.edited
        and scene.fixed_start is None
        and not scene.upload
    )
    return None if untouched else links.tab_copy(scene)
