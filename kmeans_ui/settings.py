"""Everything that a person can choose, with one table of labels and limits for the controls."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from kmeans_core import GENERATORS, INITIALIZERS, Component
from kmeans_core.data.generators import DEFAULT_MIXTURE
from kmeans_core.data.scaling import NO_SCALING, SCALERS

FROM_FILE = "file"
EMPTY = "empty"
TYPED = "typed"
"""An entry of the Data menu, but no source: typed points are a drawing on the empty canvas."""
BY_HAND = "by-hand"
MAX_K = 100
MAX_SEED = 999_999


@dataclass(frozen=True)
class Settings:
    """The choices that give the points and the run. `FIELDS` has their limits.

    Attributes
    ----------
    source : a name in `GENERATORS`, or "file" for the scene's table.
    n_points, noise, n_groups, mixture : passed to `generate`.
    data_seed : the seed of the generated points.
    columns : the table's columns to cluster. None at all stands for those of the scene's plan.
    label_column : the table's column of true groups, or None.
    scaling : "none", "standard", "min-max" or "robust".
    k : the number of clusters.
    init : a name in `INITIALIZERS`, or "by-hand".
    seed : the seed of the start.
    max_iter, tol : passed to `trace`.
    """

    source: str = "blobs"
    n_points: int = 300
    noise: float = 1.0
    n_groups: int = 4
    mixture: tuple[Component, ...] = DEFAULT_MIXTURE
    # Together the two seeds give a first run that has some way to go and ends well.
    data_seed: int = 7
    columns: tuple[str, ...] = ()
    label_column: str | None = None
    scaling: str = NO_SCALING

    k: int = 4
    init: str = "random"
    seed: int = 0
    max_iter: int = 300
    tol: float = 0.0


DATA_FIELDS = {
    "source",
    "n_points",
    "noise",
    "n_groups",
    "mixture",
    "data_seed",
    "columns",
    "label_column",
}
"""A change to any of these makes the points anew."""
START_FIELDS = {"k", "init", "seed"}
"""A change to any of these gives the same points another start."""
MORE_FIELDS = ("data_seed", "seed", "max_iter", "tol")
"""These are folded away in the sidebar."""


@dataclass(frozen=True)
class Field:
    """A control's label and help, and the values that it allows."""

    label: str
    help: str | None = None
    low: float = 0
    high: float = 0
    step: float = 1
    choices: Mapping[str, str] = field(default_factory=dict)
    """The title of each allowed value, for a field that is a choice."""

    def allows(self, value: Any, kind: type) -> bool:
        """Whether a setting of this `kind` can have the `value`, which may be of any type."""
        if self.choices:
            return isinstance(value, str) and value in self.choices
        return (
            type(value) in (kind, int) and self.low <= value <= self.high and math.isfinite(value)
        )


FIELDS: dict[str, Field] = {
    "source": Field(
        "Data",
        choices={name: kind.title for name, kind in GENERATORS.items()} | {FROM_FILE: "Your file"},
    ),
    "n_points": Field("Points", low=1, high=1_000_000, step=100),
    "noise": Field("Noise", low=0.0, high=3.0, step=0.1),
    "n_groups": Field("Blobs", low=1, high=100),
    "data_seed": Field("Data seed", "The same seed generates the same points.", high=MAX_SEED),
    "scaling": Field("Scaling", choices={name: way.title for name, way in SCALERS.items()}),
    "k": Field("Clusters (k)", low=1, high=MAX_K),
    "init": Field(
        "Start",
        choices={name: way.title for name, way in INITIALIZERS.items()} | {BY_HAND: "By hand"},
    ),
    "seed": Field("Start seed", "The same seed gives the same start.", high=MAX_SEED),
    "max_iter": Field("Iteration cap", low=1, high=1000),
    "tol": Field(
        "Tolerance",
        "Stop once the centroids' summed squared movement is this share of the data's variance. "
        "At 0 the run goes on until no point switches.",
        low=0.0,
        high=1.0,
        step=0.0001,
    ),
}

MAX_COMPONENTS = 8
GROUP_COUNT = Field("Groups", low=1, high=MAX_COMPONENTS)
GROUP_ROWS = [("x", "y"), ("spread_x", "spread_y"), ("weight", "tilt")]
COMPONENT_FIELDS: dict[str, Field] = {
    "weight": Field("Weight", low=0.0, high=100.0, step=0.05),
    "x": Field("Mean x", low=-100.0, high=100.0, step=0.25),
    "y": Field("Mean y", low=-100.0, high=100.0, step=0.25),
    "spread_x": Field("Spread x", low=0.0, high=100.0, step=0.1),
    "spread_y": Field("Spread y", low=0.0, high=100.0, step=0.1),
    "tilt": Field("Tilt °", low=-180.0, high=180.0, step=15.0),
}
