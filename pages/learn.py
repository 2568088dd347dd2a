"""Short lessons, each with a live stage."""

from kmeans_ui.navigation import ensure_routed
from kmeans_ui.sections import learning
from kmeans_ui.stage import show_stage

ensure_routed()
exhibit = learning.choose_exhibit()
workspace = learning.workspace_for(exhibit)
show_stage(workspace)
learning.show_chart(exhibit, workspace)
