"""Take up a scene from a link or from the browser's tab, and give the tab a copy to keep."""

import streamlit as st

from kmeans_ui.scene import Scene
from kmeans_ui.scene.model import new_id
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.settings import Settings
from kmeans_ui.sharing import links
from kmeans_ui.stage.loader import loader_script
from kmeans_ui.stage.messages import Errand, Keepsake, Parcel
from kmeans_ui.stage.payload import describe_standing

COURIER = "courier"
UNTOUCHED = ""
"""The copy of the scene that every visitor begins with."""


def take_up_scene(workspace: Workspace) -> None:
    """Take in what the courier has brought, and open the scene in the address if there is one."""
    parcel: Parcel | None = (session.widget_value(COURIER) or {}).get("parcel")
    # After a restart, the first parcel is still addressed to the session that was lost.
    if parcel and parcel["session"] == workspace.identity:
        _unpack(parcel, workspace)
    if (token := st.query_params.get(links.PARAMETER)) is not None:
        workspace.change(lambda _: links.open_token(token))
        # Or a reload would open the link again, over whatever has been drawn since.
        del st.query_params[links.PARAMETER]


def send_courier(workspace: Workspace) -> None:
    """Ask the tab for anything that this session lacks: see host/courier.js."""
    errand: Errand = {"standing": describe_standing(workspace), "run": new_id()}
    mount = st.components.v2.component("kmeans_courier", js=loader_script("host/courier.js"))
    mount(key=COURIER, data=errand, on_parcel_change=lambda: None)


def keep_scene(workspace: Workspace, key: str = "keeper") -> None:
    """Hand the tab a copy of the current scene. A second call in one run needs another `key`."""
    with workspace.held_still():
        keepsake: Keepsake = {
            "standing": describe_standing(workspace),
            "copy": workspace.derive(_copy),
        }
    mount = st.components.v2.component("kmeans_keeper", js=loader_script("host/keeper.js"))
    mount(key=key, data=keepsake)


def _unpack(parcel: Parcel, workspace: Workspace) -> None:
    def open_copy(copy: str) -> Scene:
        if copy == UNTOUCHED:
            return Scene.of(Settings())
        return links.open_token(copy, links.LONGEST_COPY, "This tab's last scene")

    if (copy := parcel["copy"]) is None:
        workspace.receive(parcel["client"], parcel["edits"])
    else:
        workspace.restore(lambda: open_copy(copy), parcel["client"], parcel["edits"])


def _copy(scene: Scene) -> str | None:
    untouched = (
        scene.settings == Settings()
        and not scene.edited
        and scene.fixed_start is None
        and not scene.upload
        and not scene.study.names
    )
    return UNTOUCHED if untouched else links.tab_copy(scene)
