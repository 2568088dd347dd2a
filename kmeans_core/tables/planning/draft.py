"""A plan in the making."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from kmeans_core.common.arrays import Floats
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.tables.planning.cells import for_each_column, numbers_of
from kmeans_core.tables.planning.kinds import judge_column
from kmeans_core.tables.planning.plan import ColumnPlan, Role, Treatment
from kmeans_core.tables.planning.row_sample import sample_rows
from kmeans_core.tables.reading.table import Table


class Draft:
    """Each column's plan so far, and a sample of the table's rows to judge by."""

    def __init__(self, table: Table, given: Mapping[str, ColumnPlan] = {}) -> None:
        self.table, self.rows = table, table.take(sample_rows(len(table.frame)))
        names = list(table.frame.columns)
        plans = for_each_column(lambda n: given.get(n) or judge_column(table, n), names, table)
        self.columns = dict(zip(names, plans, strict=True))
        self.weighted_rows: Table | None = None
        """If the rows have weights, a sample that was drawn by them."""
        self._samples: dict[str, Floats] = {}

    def having(self, role: Role, *treatments: Treatment) -> list[ColumnPlan]:
        """The columns that have this `role`, by name. With `treatments`, only those."""
        return [
            column
            for _, column in sorted(self.columns.items())
            if column.role == role and (not treatments or column.treatment in treatments)
        ]

    def clustered(self, *treatments: Treatment) -> list[ColumnPlan]:
        """The columns still to be clustered, by name. With `treatments`, only those."""
        return self.having(Role.CLUSTER, *treatments)

    def sample(self, column: ColumnPlan) -> Floats:
        """The column's numbers in the sample, with NaN for a gap."""
        checkpoint()
        if column.name not in self._samples:
            self._samples[column.name] = numbers_of(self.rows, column)
        return self._samples[column.name]

    def filled(self, column: ColumnPlan) -> Floats:
        """The column's numbers in the sample, without gaps."""
        values = self.sample(column)
        return values[~np.isnan(values)]

    def as_weighted(self, column: ColumnPlan) -> Floats:
        """As `filled`, with each row as often as any weights say."""
        if self.weighted_rows is None:
            return self.filled(column)
        values = numbers_of(self.weighted_rows, column)
        return values[~np.isnan(values)]

    def put(self, column: ColumnPlan) -> None:
        """Take this plan for a column, under which its numbers may be others."""
        self.columns[column.name] = column
        self._samples.pop(column.name, None)

    def change(self, name: str, **changes: Any) -> None:
        """Change some parts of a column's plan."""
        self.put(replace(self.columns[name], **changes))

    def set_role(self, name: str, role: Role, reason: str) -> None:
        """Give a column another role."""
        self.columns[name] = replace(self.columns[name], role=role, reason=reason)
