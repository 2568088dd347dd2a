"""The best distinct clusterings so far, from which parents are drawn."""

import numpy as np

from kmeans_core.common.arrays import Floats, Mask

SURVIVORS, MOST_MEMBERS = 10, 20
"""Once the population has grown past the second, it is cut back to the first."""
SAME = 1e-12
"""Two clusterings whose WCSS differs by less than this share count as one."""
REACH = 0.03
"""Hartigan's moves seldom lower a WCSS by more than this share."""


class Population:
    """Clusterings by rising WCSS: `centers` (m, k, d) and `inertia` (m,)."""

    def __init__(self, k: int, d: int, reach: float = REACH) -> None:
        self._reach = reach
        self.centers, self.inertia = np.empty((0, k, d)), np.empty(0)
        self._seen: set[float] = set()

    @property
    def least(self) -> float:
        """The WCSS of the best member."""
        return float(self.inertia.min(initial=np.inf))

    def note(self, inertia: Floats) -> Mask:
        """Which of these clusterings are met for the first time, going by their WCSS."""
        is_new = np.zeros(len(inertia), bool)
        for i, wcss in enumerate(inertia.tolist()):
            is_new[i] = wcss not in self._seen
            self._seen.add(wcss)
        return is_new

    def is_within_reach(self, inertia: Floats) -> Mask:
        """Which of these might be among the survivors, once they are polished."""
        last = self.inertia[SURVIVORS - 1] if len(self.inertia) >= SURVIVORS else np.inf
        return inertia < last * (1 + self._reach)

    def admit(self, centers: Floats, inertia: Floats) -> None:
        """Take in these clusterings, unless they are here already."""
        centers, inertia = np.vstack([self.centers, centers]), np.append(self.inertia, inertia)
        order = inertia.argsort(kind="stable")
        kept = order[np.diff(inertia[order], prepend=-np.inf) > SAME * inertia[order]]
        if len(kept) > MOST_MEMBERS:
            kept = kept[:SURVIVORS]
        self.centers, self.inertia = centers[kept], inertia[kept]

    def parents(self, count: int, rng: np.random.Generator) -> Floats:
        """Each is the better of two members that are drawn at random."""
        drawn = rng.integers(len(self.centers), size=(2, count))
        parents: Floats = self.centers[drawn.min(axis=0)]
        return parents
