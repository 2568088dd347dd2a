"""What a person has settled about how their data is clustered."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from kmeans_core.tables.describing.focus import NO_FOCUS, Focus

if TYPE_CHECKING:
    from kmeans_core.tables.planning import Plan


@dataclass(frozen=True)
class Study:
    """The choices behind the clusters on Data and Choose k.

    Attributes
    ----------
    plan : what becomes of each column of the scene's table. Without one, as in scenes of
        release 1.0, the page clusters the scene's points as they are.
    k : the number of clusters under the plan, or None for the one that is suggested.
    names : the person's names for clusters. The keys are sketches of their rows: see
        results/cluster_names.py.
    k_max : the largest k that the advice tries, or None to leave that to its rule.
    focus : the amount, the outcome and the scatter plot's columns that the person has chosen.
    """

    plan: Plan | None = None
    k: int | None = None
    names: Mapping[str, str] = field(default_factory=dict, hash=False)
    k_max: int | None = field(default=None, repr=False)
    focus: Focus = field(default=NO_FOCUS, repr=False)

    def for_other_data(self) -> Study:
        """Without the names and the range. The plan and its k stay with the table that is kept."""
        return Study(self.plan, self.k, focus=self.focus)


NO_STUDY = Study()
