"""Short lessons, each with a live stage."""

from kmeans_ui.shell.frame import ensure_routed
from kmeans_ui.stage.component import show_stage
from kmeans_ui.views.learn.exhibit import choose_exhibit, workspace_for
from kmeans_ui.views.learn.side_chart import show_chart

ensure_routed()
exhibit = choose_exhibit()
workspace = workspace_for(exhibit)
show_stage(workspace, "lesson")
show_chart(exhibit, workspace)
