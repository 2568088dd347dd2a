"""Take up a scene from a link, or from the copy that the tab kept before a reload."""

from pathlib import Path

import streamlit as st

from kmeans_ui import state
from kmeans_ui.scene import Scene
from kmeans_ui.settings import Settings
from kmeans_ui.sharing import links
from kmeans_ui.workspace import Workspace

KEEPER_SCRIPT = Path(__file__).with_name("keeper.js").read_text(encoding="utf-8")
WAKER_SCRIPT = Path(__file__).with_name("waker.js").read_text(encoding="utf-8")
KEY = "keeper"


def take_up_scene(workspace: Workspace) -> None:
    if (token := st.query_params.get(links.PARAMETER)) is not None:
        workspace.change(lambda _: links.open_token(token))
        # Or a reload would open the link again, over whatever has been drawn since.
        del st.query_params[links.PARAMETER]
    if copy := _offered_copy(workspace):
        workspace.restore(
            lambda: links.open_token(copy, links.LONGEST_COPY, "This tab's last scene")
        )


def listen_for_lost_sessions() -> None:
    st.components.v2.component("kmeans_waker", js=WAKER_SCRIPT)(
        key="waker", on_call_change=lambda: None
    )


def keep_scene(workspace: Workspace) -> None:
    if _offered_copy(workspace):
        st.rerun()
    mount = st.components.v2.component("kmeans_keeper", js=KEEPER_SCRIPT)
    data = {
        "session": workspace.identity,
        "copy": workspace.derive(_copy),
        "restored": workspace.restored,
    }
    mount(key=KEY, data=data, on_offer_change=lambda: None)


def _offered_copy(workspace: Workspace) -> str | None:
    offer = (state.widget_value(KEY) or {}).get("offer")
    return (
        offer["copy"]
        if offer and offer["to"] == workspace.identity and not workspace.restored
        else None
    )


def _copy(scene: Scene) -> str | None:
    untouched = (
        scene.settings == Settings()
        and not scene.edited
        and scene.start is None
        and not scene.upload
    )
    return None if untouched else links.tab_copy(scene)
