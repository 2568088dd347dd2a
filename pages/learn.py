"""Short lessons, each with a live stage."""

from kmeans_ui.shell.frame import ensure_routed
from kmeans_ui.views.learn.exhibit import choose_exhibit, workspace_for
from kmeans_ui.views.learn.side_chart import show_chart
from kmeans_ui.views.learn.staging import show_exhibit

ensure_routed()
exhibit = choose_exhibit()
workspace = workspace_for(exhibit)
show_exhibit(exhibit, workspace)
show_chart(exhibit, workspace)
