"""Our k-means beside scikit-learn's, beside its soft form, and beside other algorithms."""

from kmeans_ui.server.session import current_workspace
from kmeans_ui.shell.frame import ensure_routed
from kmeans_ui.shell.page import open_page
from kmeans_ui.views.compare import modes
from kmeans_ui.views.compare.comparisons import show_comparison
from kmeans_ui.views.compare.in_step import take_new_start

ensure_routed()
modes.follow_address()
take_new_start(current_workspace())
workspace = open_page(modes.settings_in_use())
show_comparison(workspace, modes.choose_mode(workspace))
