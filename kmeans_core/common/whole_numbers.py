"""Whether floats are whole numbers."""

from kmeans_core.common.arrays import Floats

GLANCE = 100


def all_whole(values: Floats) -> bool:
    """NaN is not whole. Among measurements the first few settle it, which spares a long pass."""
    return all((part == part.round()).all() for part in (values[:GLANCE], values))
