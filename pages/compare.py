"""Our k-means beside scikit-learn's, and beside other algorithms."""

from kmeans_ui.page import open_page
from kmeans_ui.sections import comparing
from kmeans_ui.sections.alternatives import show_alternatives
from kmeans_ui.sections.scoring import show_scores

workspace = open_page(comparing.settings_in_use())
match comparing.choose_mode(workspace):
    case comparing.SAME_START:
        show_scores(workspace.scene.dataset, comparing.show_same_start(workspace))
    case comparing.OWN_WAY:
        show_scores(workspace.scene.dataset, comparing.show_own_way(workspace))
    case comparing.WRONG_TOOL:
        show_alternatives(workspace)
