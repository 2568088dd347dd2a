from kmeans_core.mixtures import trace_mixture
from kmeans_ui.presentation.mixture_narration import describe_twins


def test_clusters_that_start_in_one_place_stay_together_and_are_named():
    points = [0, 1, 2, 3, 10, 11, 12]
    run = trace_mixture(points, [1, 11, 1])
    assert run.mixtures[-1].means[0] == run.mixtures[-1].means[2]
    assert "Clusters 1 and 3 start in the same place" in describe_twins(run)
    assert describe_twins(trace_mixture(points, [1, 11, 2])) is None
