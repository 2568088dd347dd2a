"""The tables that describe the clusters."""

import numpy as np

from kmeans_core.common.arrays import Ints
from kmeans_core.tables.describing.description import STABLE_IS_NO_PROOF, Description
from kmeans_core.tables.describing.rounding import NO_VALUE
from kmeans_core.tables.planning import Role, Treatment
from kmeans_core.tables.planning.cells import GAP
from kmeans_core.tables.planning.prepared import Prepared
from kmeans_core.tables.planning.proposal import COORDINATES
from kmeans_ui.presentation.html.rendering import FOLDER, render
from kmeans_ui.presentation.numbers import number

MOST_PROFILE_CELLS = 2000
MOST_TYPICAL_COLUMNS = 6
TABLE_STYLES = FOLDER / "tables.css"


def profile_table(description: Description, clusters: range | None = None) -> str:
    """Each column, for all clusters. Some `clusters` are for paper, and have their names above."""
    is_for_paper = clusters is not None
    clusters = clusters or range(len(description.clusters))
    most = MOST_PROFILE_CELLS // len(description.clusters)
    groups = {
        title: [column for column in description.columns if column.role == role]
        for title, role in [("Clustered", Role.CLUSTER), ("Describing", Role.DESCRIBE)]
    }
    return render(
        "profile.html",
        description=description,
        clusters=clusters,
        is_for_paper=is_for_paper,
        groups=groups,
        most=most,
    )


def cluster_details(prepared: Prepared, description: Description) -> str:
    """Each cluster's rule, stability and typical rows."""
    names = [column.name for column in description.columns if column.role == Role.CLUSTER]
    # Of a sequence, steps from its whole length.
    step = max(len(names) // MOST_TYPICAL_COLUMNS, 1) if prepared.sequence else 1
    names = names[::step][:MOST_TYPICAL_COLUMNS]
    points = np.concatenate([cluster.typical for cluster in description.clusters])
    by_column = [_cells(prepared, name, points) for name in names]
    cells = dict(zip(points.tolist(), zip(*by_column, strict=True), strict=True))
    return render(
        "details.html",
        description=description,
        names=names,
        cells=cells,
        caution=STABLE_IS_NO_PROOF,
    )


def _cells(prepared: Prepared, name: str, points: Ints) -> list[str]:
    """The cells of real rows, so that they can be found again: long fractions alone are cut."""
    column = prepared.plan[name]
    is_worded = prepared.table.frame[name].dtype.kind in "Om"
    if column.treatment in (Treatment.NUMBER, Treatment.LOG, *COORDINATES) and not is_worded:
        values = prepared.numbers(column, points).tolist()
        return [NO_VALUE if np.isnan(value) else number(value, digits=5) for value in values]
    found = prepared.categories(name, points)
    return [NO_VALUE if code == GAP else found.texts[code] for code in found.codes]
