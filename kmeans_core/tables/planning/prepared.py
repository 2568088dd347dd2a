"""A table made ready for clustering."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.data.dataset import UNKNOWN, Dataset
from kmeans_core.data.scaling import NO_SCALING, fit_scaling
from kmeans_core.tables.planning.cells import GAP, Categories, categories_in, cells_at, numbers_of
from kmeans_core.tables.planning.encoder import Encoder, fit_encoder
from kmeans_core.tables.planning.features import Source, are_places
from kmeans_core.tables.planning.identifiers import says_event
from kmeans_core.tables.planning.plan import ColumnPlan, Kind, Plan, Role, Treatment
from kmeans_core.tables.planning.row_names import row_names
from kmeans_core.tables.planning.settling import settle
from kmeans_core.tables.reading.cells.spelling import is_number
from kmeans_core.tables.reading.layout import Layout, layout_of
from kmeans_core.tables.reading.table import Table
from kmeans_core.tables.spelling import Spelling

FEWEST_IDS = 10
ROWS_PER_ID = 1.5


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
    """

    table: Table
    plan: Plan
    encoder: Encoder
    dataset: Dataset
    filled: Mask
    far: Mask
    from_points: bool = False

    @cached_property
    def inliers(self) -> Dataset:
        """The points that the centres are fitted to: all but the far outliers."""
        return self.dataset.subset(~self.far) if self.far.any() else self.dataset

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
        return layout_of(self.table, worded)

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
        ids = [column.name for column in self.plan.columns if column.kind == Kind.ID]
        counts = {
            name: self.table.frame[name].nunique() for name in ids if name in self.table.frame
        }
        repeating = {
            name: n
            for name, n in counts.items()
            if FEWEST_IDS <= n <= len(self.table.frame) / ROWS_PER_ID
        }
        # A table with a row for each customer can name their store too.
        has_its_own = any(
            n == len(self.table.frame) and not says_event(name) for name, n in counts.items()
        )
        return None if has_its_own else max(repeating, key=repeating.__getitem__, default=None)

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
    table, plan = settle(table, plan)
    encoder = fit_encoder(table, plan)
    dataset, filled, far = encoder.encode(table)
    # In a table of a few odd rows, each can lie beyond some fence.
    far = far if far.mean() < 0.5 else np.zeros_like(far)
    return Prepared(table, plan, encoder, dataset, filled, far)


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
