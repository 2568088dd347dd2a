"""What a person has settled on the Data page."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from kmeans_core.planning import Plan


@dataclass(frozen=True)
class Study:
    """The Data page's choices.

    Attributes
    ----------
    plan : what becomes of each column of the scene's table. Without one, as in scenes of
        release 1.0, the page clusters the scene's points as they are.
    k : the number of clusters under the plan, or None for the one that is suggested.
    names : the person's names for clusters. The keys are sketches of their rows: see
        cluster_names.py.
    """

    plan: Plan | None = None
    k: int | None = None
    names: Mapping[str, str] = field(default_factory=dict, hash=False)


NO_STUDY = Study()
