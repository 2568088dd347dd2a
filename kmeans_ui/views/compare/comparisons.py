"""What each of the Compare page's comparisons shows."""

from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.views.compare import modes
from kmeans_ui.views.compare.sample import compared_points, tell_of_sample


def show_comparison(workspace: Workspace, mode: str) -> None:
    """Show the comparison that `choose_mode` returned."""
    # Imported here, so that the page's controls do not wait for scikit-learn.
    from kmeans_ui.views.compare.alternatives import show_alternatives
    from kmeans_ui.views.compare.mixture import show_mixture
    from kmeans_ui.views.compare.own_way import show_own_way
    from kmeans_ui.views.compare.same_start import show_same_start
    from kmeans_ui.views.compare.scores import show_scores

    match mode:
        case modes.SAME_START | modes.OWN_WAY:
            show = show_same_start if mode == modes.SAME_START else show_own_way
            sample = compared_points(workspace)
            tell_of_sample(sample, workspace.scene.dataset)
            show_scores(workspace, sample, show(workspace, sample))
        case modes.MIXTURE:
            show_mixture(workspace)
        case modes.WRONG_TOOL:
            show_alternatives(workspace)
