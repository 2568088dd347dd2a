"""Take up a scene from a link or from the browser's tab, and give the tab a copy to keep."""

from functools import partial

import streamlit as st

from kmeans_ui.scene import new_id
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.sharing import links
from kmeans_ui.sharing.spare_copy import open_copy, write_copy
from kmeans_ui.stage.loader import loader_script
from kmeans_ui.stage.messages import EarlierWork, Errand, Keepsake, Parcel
from kmeans_ui.stage.payload import describe_standing

COURIER = "courier"


def take_up_scene(workspace: Workspace) -> None:
    """Take in what the courier has brought, and open the scene in the address if there is one."""
    parcel: Parcel | None = (session.widget_value(COURIER) or {}).get("parcel")
    # After a restart, the first parcel is still addressed to the session that was lost.
    if parcel and parcel["session"] == workspace.identity:
        if earlier := parcel["earlier"]:
            workspace.restore(partial(_take_up, earlier), parcel["client"], parcel["edits"])
        else:
            workspace.receive(parcel["client"], parcel["edits"])
    if (token := st.query_params.get(links.PARAMETER)) is not None:
        workspace.change(lambda _: links.open_token(token))
        # Or a reload would open the link again, over whatever has been drawn since.
        del st.query_params[links.PARAMETER]


def _take_up(earlier: EarlierWork) -> Workspace:
    """The server usually still has the work itself, whatever its size, and with its history."""
    held = session.carry_over(earlier["session"], with_pages=earlier["isReload"])
    return held or open_copy(earlier["copy"], earlier["revision"])


def send_courier(workspace: Workspace) -> None:
    """Ask the tab for anything that this session lacks: see host/courier.js."""
    errand: Errand = {"standing": describe_standing(workspace), "run": new_id()}
    mount = st.components.v2.component("kmeans_courier", js=loader_script("host/courier.js"))
    mount(key=COURIER, data=errand, on_parcel_change=lambda: None)


def keep_scene(workspace: Workspace, key: str = "keeper") -> None:
    """Hand the tab a copy of the current scene. A second call in one run needs another `key`."""
    with workspace.held_still():
        lost, shelf = workspace.lost, workspace.shelf
        keepsake: Keepsake = {
            "standing": describe_standing(workspace),
            "copy": lost.copy if lost else workspace.derive(write_copy, shelf),
            "revision": workspace.scene.revision,
        }
    mount = st.components.v2.component("kmeans_keeper", js=loader_script("host/keeper.js"))
    mount(key=key, data=keepsake)
