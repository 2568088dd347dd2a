"""A table's clusters as one HTML file, which needs nothing else and prints well."""

from collections.abc import Callable
from functools import partial

from kmeans_core.choosing.criteria import GAP_RULE
from kmeans_core.tables.clustered import Clustered, cluster_dataset
from kmeans_core.tables.clustering import TableClustering
from kmeans_core.tables.describing import notes
from kmeans_core.tables.describing.contrasts import contrasts_in
from kmeans_core.tables.describing.curves import curves_of
from kmeans_core.tables.describing.description import Description, basis_of
from kmeans_core.tables.describing.distribution import distribution_of
from kmeans_core.tables.describing.naming import name_clusters
from kmeans_core.tables.describing.plan_lines import plan_lines
from kmeans_core.tables.describing.scatter import is_flat
from kmeans_core.tables.fitting import fit_clusters
from kmeans_core.tables.planning.row_names import row_noun
from kmeans_core.tables.splits import Splits, splits_around
from kmeans_ui.presentation.charts.curves import curves_chart
from kmeans_ui.presentation.charts.distribution import distribution_chart
from kmeans_ui.presentation.charts.profile import profile_chart
from kmeans_ui.presentation.charts.scatter import scatter_chart
from kmeans_ui.presentation.charts.shares import amount_note, shares_chart
from kmeans_ui.presentation.charts.splits import splits_chart
from kmeans_ui.presentation.html import appendix
from kmeans_ui.presentation.html.drawing import LEFT_WITH_AXIS, MARGIN, WIDTH, draw
from kmeans_ui.presentation.html.rendering import render
from kmeans_ui.presentation.html.tables import cluster_details, profile_table
from kmeans_ui.presentation.k_advice import rows_judged
from kmeans_ui.presentation.methods import methods_of

CLUSTERS_ACROSS = 6
"""More do not fit side by side on paper, so their table comes in parts."""
PROFILE_LINE = 40
SCATTER_HEIGHT, MAP_HEIGHT = 360, 480
MAP_LOSS = 45
"""What the map gives up for each cluster past the fourth, so that both fit on the first page."""
N_DISTRIBUTIONS = 2
MOST_WARNINGS_IN_FRONT = 3
MOST_CLUSTERS_IN_FRONT = 8
MOST_ROWS_IN_A_CHART = 40


def write_report(
    result: TableClustering,
    description: Description,
    name: str,
    make_splits: Callable[[], Splits] | None = None,
) -> bytes:
    """The report on `result`, with its `description`, for the table called `name`.

    A `make_splits` that remembers its fits spares fitting the other values of k again.
    """
    prepared, k = result.prepared, result.k
    parts = [
        range(first, min(first + CLUSTERS_ACROSS, k)) for first in range(0, k, CLUSTERS_ACROSS)
    ]
    warnings = [*notes.open_questions(prepared), *notes.warnings_on(prepared)]
    opening, *charts = _charts(result, description, make_splits or partial(_splits_of, result))
    page = render(
        "report.html",
        title=f"{name}: {result.headline}",
        result=result,
        description=description,
        question=notes.question_notes(prepared) + [notes.BY_SHAPE] * prepared.is_by_shape,
        amount_note=amount_note(result),
        warnings=warnings[:MOST_WARNINGS_IN_FRONT],
        n_more_warnings=len(warnings[MOST_WARNINGS_IN_FRONT:]),
        opening=opening,
        noun=row_noun(prepared.plan),
        most_in_front=MOST_CLUSTERS_IN_FRONT,
        charts=charts,
        parts=parts,
        profiles=[profile_table(description, part) for part in parts],
        details=cluster_details(prepared, description),
        notes=[*warnings, notes.scaling_note(prepared), *notes.row_notes(prepared)],
        plan=plan_lines(prepared),
        means=appendix.means_with_deviations(description, prepared.plan),
        cross_tables=appendix.cross_tables(description, prepared.plan),
        criteria=appendix.criteria_table(result.choice),
        rows_judged=rows_judged(prepared, result.choice),
        gap_rule=GAP_RULE,
        methods=methods_of(result, description),
    )
    return page.encode(errors="replace")


def _charts(
    result: TableClustering, description: Description, make_splits: Callable[[], Splits]
) -> list[str]:
    """The figures, with that of the first page first."""
    prepared, k = result.prepared, result.k
    basis = basis_of(prepared, result.clustered)
    # The first page has less room for its chart, the more clusters its table lists.
    profile = profile_chart(description, prepared.plan, max(min(7, 12 - k), 4))
    profile.caption += " Each disc is a cluster. The figures are of the lowest and the highest."
    height = SCATTER_HEIGHT
    if prepared.is_of_places:
        height = max(min(MAP_HEIGHT, MAP_HEIGHT - MAP_LOSS * (k - 4)), SCATTER_HEIGHT)
    scatter = scatter_chart(result, WIDTH - LEFT_WITH_AXIS - 2 * MARGIN, height)
    figures = [
        draw(profile, round(-PROFILE_LINE * profile.y_range[0])),
        draw(scatter, height),
    ]
    if curves := curves_of(prepared, basis):
        figures.insert(0, draw(curves_chart(curves, result.names), 280))
    elif is_flat(prepared):
        figures.reverse()
    rows_high = min(max(32 * k, 150), 800)
    if k > MOST_ROWS_IN_A_CHART:
        return figures
    if result.totals or result.rates:
        figures.append(draw(shares_chart(result), rows_high + 20))
    by_name = {column.name: column for column in description.columns}
    for contrast in contrasts_in(description, prepared.plan, N_DISTRIBUTIONS):
        found = distribution_of(prepared, by_name[contrast.column], basis)
        figures.append(draw(distribution_chart(found, contrast.column, result.names), rows_high))
    return [*figures, draw(splits_chart(make_splits(), k), 280)]


def _splits_of(result: TableClustering) -> Splits:
    prepared = result.prepared
    fit = partial(fit_clusters, prepared, result.choice, seed=result.seed)
    if prepared.from_points:
        fit = partial(cluster_dataset, prepared.dataset, seed=result.seed)

    def name(clustered: Clustered) -> tuple[str, ...]:
        return name_clusters(prepared, clustered.centers)

    return splits_around(prepared, result.choice, result.clustered, fit, name)
