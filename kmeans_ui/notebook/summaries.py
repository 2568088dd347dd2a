"""What a notebook shows of a result: a few lines, and a picture that needs no script."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from kmeans_core import Trace
from kmeans_core.choosing import KChoice
from kmeans_core.common.plurals import count_of
from kmeans_ui.presentation.charts.criteria import criterion_chart
from kmeans_ui.presentation.charts.marks import Chart
from kmeans_ui.presentation.charts.profile import profile_chart
from kmeans_ui.presentation.charts.run import run_chart
from kmeans_ui.presentation.html.drawing import LEFT_WITH_AXIS, MARGIN, WIDTH, as_image
from kmeans_ui.presentation.html.rendering import render
from kmeans_ui.presentation.k_advice import lead_with_k
from kmeans_ui.presentation.narration import describe_step

if TYPE_CHECKING:
    from kmeans_core import TableClustering

RUN_HEIGHT, CRITERION_HEIGHT, PROFILE_LINE = 300, 130, 40
MOST_CLUSTERS = 10
MOST_NOTES = 2


def of_trace(run: Trace) -> str:
    """How the run ended, over its points and the way that each centroid took."""
    points, k = count_of(len(run.first_labels), "point"), len(run.start.centers)
    lines = [describe_step(run, len(run) - 1, resumed=False)]
    chart = run_chart(run, WIDTH - LEFT_WITH_AXIS - 2 * MARGIN, RUN_HEIGHT)
    return _summary(f"k-means on {points}, with k = {k}", lines, [(chart, RUN_HEIGHT)])


def of_choice(choice: KChoice) -> str:
    """The advice, over the elbow and the silhouette."""
    k = choice.suggested_k
    lines = [f"{choice.headline(k)}. {choice.explain(k)}", *choice.notes[:MOST_NOTES]]
    charts = [(criterion_chart(choice, name), CRITERION_HEIGHT) for name in ("elbow", "silhouette")]
    return _summary(lead_with_k(choice), lines, charts)


def of_table(result: "TableClustering") -> str:
    """Each cluster's name and size, over the columns that tell them apart."""
    description = result.describe()
    chart = profile_chart(description, result.plan, height=5)
    lines = [result.explanation, *result.notes[:MOST_NOTES]]
    return _summary(
        result.headline,
        lines,
        [(chart, round(-PROFILE_LINE * chart.y_range[0]))],
        [(cluster.name, cluster.share) for cluster in description.clusters],
        "Print it for every note, and for each cluster's profile.",
    )


def _summary(
    title: str,
    lines: Sequence[str],
    charts: Sequence[tuple[Chart, int]],
    clusters: Sequence[tuple[str, float]] = (),
    ending: str = "",
) -> str:
    return render(
        "notebook/summary.html",
        title=title,
        lines=lines,
        clusters=clusters[:MOST_CLUSTERS],
        n_more=len(clusters[MOST_CLUSTERS:]),
        pictures=[(chart, as_image(chart, height)) for chart, height in charts],
        ending=ending,
    )
