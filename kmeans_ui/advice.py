"""Sentences about a person's data, for the pages and the command line alike."""

from kmeans_core import Dataset
from kmeans_core.scaling import dominant_column
from kmeans_ui.formatting import count_of


def describe_set_aside(dataset: Dataset) -> str:
    return f"{count_of(dataset.n_set_aside, 'row')} set aside for a gap in the chosen columns"


def describe_dominance(dataset: Dataset) -> str | None:
    if (found := dominant_column(dataset.points)) is None:
        return None
    column, share = found
    remedy = (
        "Standard scaling evens that out."
        if dataset.scaling
        else "Scale the columns to let each count."
    )
    amount = "over 99%" if share > 0.99 else f"{share:.0%}"
    name = dataset.axis_names[column]
    return (
        f"“{name}” holds {amount} of the variance and decides the distances nearly alone. {remedy}"
    )
