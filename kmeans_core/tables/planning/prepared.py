"""A table made ready for clustering."""

from dataclasses import dataclass, replace

import numpy as np

from kmeans_core.common import weighted
from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.common.caching import cached_property
from kmeans_core.common.matrices import blocks_of
from kmeans_core.common.threads import parallel_map
from kmeans_core.common.weighted import Weights
from kmeans_core.data.dataset import UNKNOWN, Dataset
from kmeans_core.data.scaling import NO_SCALING, fit_scaling
from kmeans_core.tables.planning.cells import GAP, Categories, categories_in, cells_at, numbers_of
from kmeans_core.tables.planning.encoder import Encoder, fit_and_encode
from kmeans_core.tables.planning.features import Source, are_places
from kmeans_core.tables.planning.grouping import counted_up_to, group
from kmeans_core.tables.planning.logs import repeating_id
from kmeans_core.tables.planning.plan import ColumnPlan, Plan, Role, Treatment
from kmeans_core.tables.planning.proposal import place_columns
from kmeans_core.tables.planning.row_names import row_names
from kmeans_core.tables.planning.row_weights import (
    RowWeights,
    likely_weights,
    read_amounts_to_even,
    read_weights,
)
from kmeans_core.tables.planning.sequences import (
    ColumnSequence,
    find_sequence,
    without_logs_in_shape,
)
from kmeans_core.tables.planning.settling import settle
from kmeans_core.tables.reading.cells.spelling import is_number
from kmeans_core.tables.reading.layout import Layout, layout_of
from kmeans_core.tables.reading.table import Table, TableError
from kmeans_core.tables.spelling import Spelling


@dataclass(frozen=True, eq=False)
class Prepared:
    """A table with its plan carried out.

    Attributes
    ----------
    table, plan : what it was made from.
    encoder : the way from rows to points.
    dataset : a point for each row that gets a cluster.
    filled, far : for each point, whether a gap in it was filled, and whether it is a far outlier.
    from_points : whether the points came first, and may have been moved or added by hand.
    row_weights : those of the table's rows, or None.
    log : if the table has one row for each ID, the log that it was made from.
    row_amounts : what the table's rows have in the column whose totals are to be even, or None.
    """

    table: Table
    plan: Plan
    encoder: Encoder
    dataset: Dataset
    filled: Mask
    far: Mask
    from_points: bool = False
    row_weights: RowWeights | None = None
    log: Table | None = None
    row_amounts: RowWeights | None = None

    @cached_property
    def weights(self) -> Weights:
        """How much each point counts, which may be 0. None if all count alike."""
        return self.row_weights and self.row_weights.values[self.dataset.source_rows]

    @cached_property
    def loads(self) -> Floats:
        """What each point adds to its cluster's size, where the sizes are kept even."""
        loads = np.ones(len(self.dataset)) if self.weights is None else self.weights
        amounts = self.row_amounts
        return loads * amounts.values[self.dataset.source_rows] if amounts else loads

    @cached_property
    def is_inlier(self) -> Mask:
        """For each point, whether it shapes the clusters: it has a weight, and is not far out."""
        return ~self.far if self.weights is None else ~self.far & (self.weights > 0)

    @cached_property
    def inliers(self) -> Dataset:
        """The points that the centres are fitted to."""
        return self.dataset if self.is_inlier.all() else self.dataset.subset(self.is_inlier)

    @cached_property
    def inlier_weights(self) -> Weights:
        """How much each of the `inliers` counts."""
        return weighted.among(self.weights, self.is_inlier)

    @cached_property
    def moments(self) -> tuple[Floats, Floats]:
        """(d,) the mean and the variance of each column of the `inliers`."""
        X, weights = self.inliers.matrix, self.inlier_weights
        # From the first row, so that a constant column has no variance at all.
        first = X[:1][0]

        def sums(rows: slice) -> Floats:
            offsets = X[rows] - first
            own = np.ones(len(offsets)) if weights is None else weights[rows]
            return np.array([own @ offsets, own @ offsets**2])

        total = len(X) if weights is None else weights.sum()
        shift, squares = np.sum(parallel_map(sums, blocks_of(*X.shape)), axis=0) / total
        return first + shift, np.maximum(squares - shift**2, 0)

    @cached_property
    def sequence(self) -> ColumnSequence | None:
        """The columns that follow one another, as hours do, if there are such."""
        return None if self.from_points else find_sequence(self.table, self.plan)

    @property
    def is_by_shape(self) -> bool:
        """Whether each row's curve is measured against its own mean and spread."""
        return any(source.in_shape for source in self.encoder.sources)

    @property
    def is_of_places(self) -> bool:
        """Whether the points are places on a globe."""
        return are_places(self.encoder.sources)

    @cached_property
    def layout(self) -> Layout:
        """How the table lay in its file, for a model to keep."""
        worded = [
            source.column.name
            for source in self.encoder.sources
            if self.table.frame[source.column.name].dtype.kind == "O"
            and any(map(is_number, source.categories))
        ]
        return layout_of(self.log or self.table, worded)

    @cached_property
    def unreadable(self) -> dict[str, list[str]]:
        """For each clustered column of text that has any, the cells that gave no number."""
        found = {
            source.column.name: source.unknown_texts(self.table.without_totals())
            for source in self.encoder.sources
            if self.table.frame[source.column.name].dtype.kind == "O" and not source.categories
        }
        return {name: texts for name, texts in found.items() if texts}

    @cached_property
    def repeating_id(self) -> str | None:
        """The column of IDs that shows the table to be a log, with several rows for each."""
        return None if self.from_points else repeating_id(self.table, self.plan)

    @cached_property
    def likely_weights(self) -> str | None:
        """A column that looks like weights, and is not used as such."""
        return None if self.from_points else likely_weights(self.table, self.plan)

    @property
    def unused_places(self) -> tuple[str, str] | None:
        """The names of a latitude and its longitude, unless they are what is clustered."""
        return None if self.from_points or self.is_of_places else place_columns(self.plan)

    def numbers(self, column: ColumnPlan, points: Ints) -> Floats:
        """What these `points` of the dataset have in a column, in its own units. NaN is a gap."""
        dataset = self.dataset
        if self.from_points and column.name in dataset.axis_names:
            own = dataset.in_own_units(dataset.points[points])
            return own[:, dataset.axis_names.index(column.name)]
        values = numbers_of(self.cells(column.name, points), column)
        return np.where(dataset.source_rows[points] == UNKNOWN, np.nan, values)

    def categories(self, name: str, points: Ints) -> Categories:
        """The categories that these `points` of the dataset have in the column called `name`."""
        found = categories_in(self.cells(name, points), self.plan[name])
        is_drawn = self.dataset.source_rows[points] == UNKNOWN
        return found._replace(codes=np.where(is_drawn, GAP, found.codes))

    def cells(self, name: str, points: Ints) -> Table:
        """A table of one column, with a row for each of these `points`."""
        return cells_at(self.table, name, self.dataset.source_rows[points])

    def row_names(self, points: Ints) -> list[str]:
        """What to call each of these `points`."""
        return row_names(self.table, self.plan.row_names, self.dataset.source_rows[points])


def prepare(table: Table, plan: Plan) -> Prepared:
    """Carry out the `plan` on the `table`. Raises `TableError`, with what to do, if it cannot."""
    log = None
    if plan.per:
        log, sources = settle(table, Plan(plan.per.sources))
        grouping = replace(plan.per, sources=sources.columns)
        table, periods = group(log, grouping)
        plan = replace(
            plan, per=replace(grouping, periods=counted_up_to(periods, grouping.periods))
        )
    if plan.weights and plan[plan.weights].role == Role.CLUSTER:
        raise TableError(f"“{plan.weights}” weights the rows, so it cannot be clustered too.")
    table, plan = settle(table, plan)
    plan = without_logs_in_shape(table, plan)
    row_weights = read_weights(table, plan[plan.weights]) if plan.weights else None
    amounts = read_amounts_to_even(table, plan)
    encoder, (dataset, filled, far) = fit_and_encode(
        table, plan, row_weights and row_weights.values
    )
    # In a table of a few odd rows, each can lie beyond some fence.
    share_far = np.average(far, weights=row_weights and row_weights.values[dataset.source_rows])
    far = far if share_far < 0.5 else np.zeros_like(far)
    prepared = Prepared(
        table, plan, encoder, dataset, filled, far, False, row_weights, log, amounts
    )
    if plan.even and not prepared.loads.any():
        raise TableError(f"“{plan.even.by}” cannot be evened out: no row with a cluster has any.")
    return prepared


def prepare_points(dataset: Dataset, table: Table, proposal: Plan) -> Prepared:
    """For a `dataset` that came from `table` without a plan, the plan that says what was done.

    `proposal` is the table's own plan, which settles what the other columns hold.
    """
    knees = np.zeros(len(dataset.axis_names)) if dataset.log_knees is None else dataset.log_knees
    spellings = {column.name: column.spelling or Spelling() for column in proposal.columns}
    sources = tuple(
        Source(
            ColumnPlan(name, Role.CLUSTER, Treatment.LOG if knee else Treatment.NUMBER).spelt(
                spellings[name]
            ),
            knee,
        )
        for name, knee in zip(dataset.axis_names, knees.tolist(), strict=True)
    )
    clustered = {source.column.name: source.column for source in sources}
    others = proposal.clustering_only([]).columns
    scaling = dataset.scaling or fit_scaling(dataset.points, NO_SCALING)
    plan = Plan(
        tuple(clustered.get(column.name, column) for column in others),
        scaling.name,
        fill_gaps=False,
        flag_outliers=False,
        row_names=proposal.row_names,
    )
    none = np.zeros(len(dataset), dtype=bool)
    return Prepared(table, plan, Encoder(sources, scaling), dataset, none, none, from_points=True)
