"""Sentences about a person's data, for the pages and the command line alike."""

from kmeans_core import Dataset
from kmeans_core.common.matrices import Matrix
from kmeans_core.common.plurals import count_of
from kmeans_core.common.validation import count_distinct

THE_PLOT = "the plot"
"""What advice calls the place to click, on a page that has the stage on it."""


def describe_set_aside(dataset: Dataset) -> str:
    """How many rows were left out and why, with no full stop, so that the rows can follow."""
    return f"{count_of(dataset.n_set_aside, 'row')} set aside for a gap in the chosen columns"


def data_problem(points: Matrix, k: int, plot: str = THE_PLOT) -> str | None:
    """A sentence saying what to do, if these points cannot make k clusters; otherwise None."""
    if len(points) == 0:
        return f"There are no points yet. Click {plot} to add some, or choose data or a file."
    distinct = count_distinct(points, k)
    if distinct == k:
        return None
    if distinct == len(points):
        found = f"There {'is' if distinct == 1 else 'are'} only {count_of(distinct, 'point')}"
    elif distinct == 1:
        found = f"All {len(points):,} points are in the same place"
    else:
        found = f"The {len(points):,} points lie in only {distinct} different places"
    return f"{found}, too few for {k} clusters. Add points, or lower k to {distinct}."
