"""Draw or load points, and step through k-means."""

from kmeans_ui.server.session import current_workspace
from kmeans_ui.shell.frame import ensure_routed
from kmeans_ui.shell.sidebar import show_sidebar
from kmeans_ui.stage.component import take_edits
from kmeans_ui.views.playground.lesson_link import invite_to_learn
from kmeans_ui.views.playground.opening import open_on_two_columns
from kmeans_ui.views.playground.plot import show_plot

ensure_routed()
workspace = current_workspace()
take_edits(workspace, "playground")
open_on_two_columns(workspace)
show_sidebar(workspace)
invite_to_learn()
show_plot(workspace)
