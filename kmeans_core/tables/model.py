"""What a clustering has learnt, without its rows, and how it labels new ones."""

from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from kmeans_core.common import weighted
from kmeans_core.common.arrays import Floats, Ints, Mask
from kmeans_core.common.matrices import for_each_row, keeping
from kmeans_core.common.plurals import count_of
from kmeans_core.common.saving import save_files
from kmeans_core.engine.any_matrix import labels_on
from kmeans_core.tables.clustered import Clustered, labels_by_row, with_findings
from kmeans_core.tables.describing.evenness import NEW_ROWS
from kmeans_core.tables.describing.notes import reading_notes
from kmeans_core.tables.model_file import MOST_BYTES, ModelFields, read_model, write_model
from kmeans_core.tables.new_logs import needed_of_a_log, summarise_new_log
from kmeans_core.tables.new_rows import fit_together, notes_on_cells, read_new_rows
from kmeans_core.tables.planning.plan import ColumnPlan, Plan
from kmeans_core.tables.reading.layout import Layout
from kmeans_core.tables.reading.sources import TableSource, index_of
from kmeans_core.tables.reading.table import Table, TableError, listed, name_rows

MOST_CAUSES = 3
REACH = 1.5
"""A cluster reaches this many times as far as the nearest 99% of its rows."""


@dataclass(frozen=True, eq=False)
class Assignment:
    """New rows, labelled by a model.

    Attributes
    ----------
    rows : the table, with `cluster` (from 1), `cluster_name`, `distance`, `filled` and
        `far_outlier` added.
    labels : (n,) each row's cluster from 0, and -1 for a row that has none.
    far : (n,) whether the row is far from every cluster.
    notes : what was doubtful, as sentences.
    summary : how many rows each cluster got, as a sentence.
    table : the rows as they were read.
    """

    rows: pd.DataFrame
    labels: Ints
    far: Mask
    notes: tuple[str, ...]
    summary: str
    table: Table | None = None


@dataclass(frozen=True, eq=False)
class Model(ModelFields):
    """All that it takes to label new rows as a clustering labelled its own.

    Attributes
    ----------
    encoder : the plan for the clustered columns, and what was learnt to carry it out.
    centers : (k, d) in the space that was clustered.
    names : the name of each cluster.
    reaches : (k,) beyond these distances from all centres, a row is far from every cluster.
    layout : how the table lay in its file, or None.
    per : how a log is made into one row for each ID before it is labelled, or None.
    prices : (k,) what is added to the squared distance to each centre, if the sizes were kept even.
        That shifts the borders, but does not keep new rows in balance. Otherwise None.
    """

    def save(self, path: str | PathLike[str]) -> None:
        """Write the model to `path` as JSON, which `load_model` reads.

        If that fails, a file that was there stays as it was.
        """
        save_files({Path(path): [write_model(self)]})

    def assign(self, source: TableSource, overrides: Mapping[str, Any] | None = None) -> Assignment:
        """Label the rows of `source`: a path, a file's bytes, a `Table` or a DataFrame.

        Columns are matched by name, and read as they were when the model was made. A missing one
        raises `TableError`, which names it. `overrides` are what `read_table` takes for a file.
        """
        layout, overrides = self.layout or Layout(), overrides or {}
        if self.per:
            as_read, table, encoder = summarise_new_log(
                source, self.encoder, self.per, layout, overrides
            )
        else:
            table = read_new_rows(source, self.encoder, self.layout, overrides)
            table, encoder = fit_together(table, self.encoder, layout)
            as_read = table
        dataset, filled, far = encoder.encode(table)
        if len(dataset) == 0:
            names = listed(f"“{source.column.name}”" for source in encoder.sources)
            causes = " ".join(notes_on_cells(table, encoder)[:MOST_CAUSES])
            raise TableError(f"No row has usable values in the model's columns: {names}. {causes}")
        labels = labels_on(dataset.matrix, self.centers, self.prices)
        clustered = Clustered(dataset, self.centers, labels)
        far = far | self._is_out_of_reach(clustered)

        plan = Plan(tuple(source.column for source in encoder.sources))
        notes = [*reading_notes(table, plan), *notes_on_cells(table, encoder)]
        if dataset.n_set_aside:
            notes.append(f"Too many gaps for a cluster: {name_rows(dataset.set_aside)}.")
        if filled.any():
            notes.append(f"Gaps were filled in {count_of(int(filled.sum()), 'row')}.")
        if far.any():
            notes.append(f"Far from every cluster: {name_rows(dataset.source_rows[far])}.")
        if self.prices is not None:
            notes.append(NEW_ROWS)
        flags = {"filled": filled, "far_outlier": far}
        rows = with_findings(
            table, clustered, self.names, flags, None if self.per else index_of(source)
        )
        far_rows = np.isin(np.arange(len(table.frame)), dataset.source_rows[far])
        sizes = zip(clustered.sizes.tolist(), self.names, strict=True)
        counts = "; ".join(f"{size:,} as “{name}”" for size, name in sizes if size)
        summary = f"Labelled {count_of(len(dataset), 'row')}: {counts}."
        return Assignment(
            rows, labels_by_row(table, clustered), far_rows, tuple(notes), summary, as_read
        )

    def to_sql(self, table: str, dialect: str = "sqlite") -> str:
        """One SELECT that adds `cluster` and `cluster_name` to the rows of the `table` so named.

        `dialect` is "sqlite", "duckdb" or "postgres". A column that SQL cannot read as the model
        does raises ValueError, which names it.
        """
        # SQLGlot takes a moment to load.
        from kmeans_core.tables.sql import write_sql

        return write_sql(self, table, dialect)

    @property
    def needed_columns(self) -> list[ColumnPlan]:
        """Those that new rows must have."""
        sources = needed_of_a_log(self.encoder, self.per) if self.per else self.encoder.sources
        return [source.column for source in sources]

    def _is_out_of_reach(self, clustered: Clustered) -> Mask:
        far: Mask = clustered.distances > self.reaches[clustered.labels]
        # A wider cluster may reach a row that its nearest does not.
        far[far] = for_each_row(self._are_beyond_all, keeping(clustered.dataset.matrix, far))
        return far

    def _are_beyond_all(self, points: Floats) -> Mask:
        gaps = np.column_stack([np.linalg.norm(points - center, axis=1) for center in self.centers])
        return np.asarray((gaps > self.reaches).all(axis=1))


def load_model(path_or_bytes: str | PathLike[str] | bytes) -> Model:
    """Read the model that `Model.save` wrote.

    Parameters
    ----------
    path_or_bytes : the file's path, or its content.

    Returns
    -------
    A `Model`, whose `assign` labels new rows.

    Raises
    ------
    ModelError : if the file is no model, is damaged, or comes from a newer release.
    """
    if isinstance(path_or_bytes, bytes):
        content = path_or_bytes
    else:
        with Path(path_or_bytes).open("rb") as file:
            content = file.read(MOST_BYTES + 1)
    return Model(**vars(read_model(content)))


def reaches_of(clustered: Clustered, inliers: Mask) -> Floats:
    """(k,) how far from each centre a row is still like those of its cluster."""
    distances, labels = clustered.distances[inliers], clustered.labels[inliers]
    # A few rows, or equal ones, would otherwise reach nowhere.
    weights = weighted.among(clustered.weights, inliers)
    [usual] = weighted.quantiles(distances, [0.9], weights)
    own = [
        weighted.quantiles(distances[members], [0.99], weighted.among(weights, members))[0]
        if (members := labels == cluster).any()
        else 0
        for cluster in range(len(clustered.centers))
    ]
    reaches: Floats = REACH * np.maximum(own, usual)
    return reaches
