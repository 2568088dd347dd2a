"""A person's table, with the bytes that it was read from."""

from __future__ import annotations

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import kmeans_core
from kmeans_core.common.caching import cached_property

if TYPE_CHECKING:
    from kmeans_core import Table
    from kmeans_core.common.arrays import Ints
    from kmeans_core.tables.planning import Plan
    from kmeans_core.tables.planning.prepared import Prepared


@dataclass(frozen=True, eq=False)
class Upload:
    """A table that a person brought, and what it takes to read it again.

    Attributes
    ----------
    name : the file's name, or a title.
    content : its bytes.
    on_disk : whether the person has a file of that name. Samples and pasted text have none.
    overrides : the person's corrections to how it is read, as `read_table` takes them.
    table : what was read.
    """

    name: str
    content: bytes
    on_disk: bool
    overrides: Mapping[str, Any]
    table: Table

    @classmethod
    def read(
        cls, name: str, content: bytes, on_disk: bool = True, overrides: Mapping[str, Any] = {}
    ) -> Upload:
        """Read `content` as a table. The arguments are the attributes. Raises `TableError`."""
        return cls(name, content, on_disk, overrides, kmeans_core.read_table(content, **overrides))

    @cached_property
    def digest(self) -> str:
        """The same for every upload of these bytes."""
        return digest_of(self.content)

    @cached_property
    def proposal(self) -> Plan:
        """The plan that the table gets before anyone changes it."""
        from kmeans_core.tables.planning import propose_plan

        return propose_plan(self.table)

    def proposal_like(self, plan: Plan | None) -> Plan:
        """The proposal for the grouping, weights and shape of this `plan`. The last one is kept."""
        if plan is None or not plan.asks_another_question:
            return self.proposal
        from kmeans_core.tables.planning.proposal import propose_like

        question = plan.per, plan.weights, plan.by_shape
        last: tuple[object, Plan] | None = vars(self).get("_last_proposal")
        if last is None or last[0] != question:
            last = vars(self)["_last_proposal"] = question, propose_like(self.table, plan)
        return last[1]

    def table_under(self, plan: Plan | None) -> Table:
        """The table whose rows the `plan` clusters: this one, or one with a row for each ID."""
        return self.prepared(plan).table if plan and plan.per else self.table

    def prepared(self, plan: Plan) -> Prepared:
        """The table under this `plan`. The last one is kept. Raises `TableError`."""
        from kmeans_core.tables.planning.prepared import prepare

        # A plan that lacks spellings is not the one that it is prepared with.
        last: tuple[Plan, Prepared] | None = vars(self).get("_last_prepared")
        if last is None or last[0] != plan:
            last = vars(self)["_last_prepared"] = plan, prepare(self.table, plan)
        return last[1]

    def far_rows(self, plan: Plan) -> Ints:
        """The rows that this `plan` flags as far outliers."""
        prepared = self.prepared(plan)
        return prepared.dataset.source_rows[prepared.far]


def digest_of(content: bytes) -> str:
    """A short name for a file's bytes, by which it is known when it is uploaded again."""
    return hashlib.sha256(content).hexdigest()[:32]
