"""Reduce the colours of a photo, step by step."""

from kmeans_ui.shell.frame import ensure_routed
from kmeans_ui.views.pictures.choices import choose_photo
from kmeans_ui.views.pictures.painting import offer_download, show_painting, workspace_for

ensure_routed()
photo, n_colors = choose_photo()
workspace = workspace_for(photo, n_colors)
show_painting(workspace, photo)
offer_download(workspace, photo)
