"""Draw or load points, and step through k-means."""

from kmeans_ui.navigation import ensure_routed
from kmeans_ui.page import after_stage
from kmeans_ui.sidebar import invite_to_learn, show_sidebar
from kmeans_ui.stage import show_stage, take_edits
from kmeans_ui.state import current_workspace

ensure_routed()
workspace = current_workspace()
take_edits(workspace)
show_sidebar(workspace)
invite_to_learn()
show_stage(workspace, then=after_stage)
