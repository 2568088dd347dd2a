"""Our k-means beside scikit-learn's, and beside other algorithms."""

from kmeans_ui.shell.page import open_page
from kmeans_ui.views.compare import modes
from kmeans_ui.views.compare.alternatives import show_alternatives
from kmeans_ui.views.compare.own_way import show_own_way
from kmeans_ui.views.compare.same_start import show_same_start
from kmeans_ui.views.compare.scores import show_scores

workspace = open_page(modes.settings_in_use())
match modes.choose_mode(workspace):
    case modes.SAME_START:
        show_scores(workspace.scene.dataset, show_same_start(workspace))
    case modes.OWN_WAY:
        show_scores(workspace.scene.dataset, show_own_way(workspace))
    case modes.WRONG_TOOL:
        show_alternatives(workspace)
