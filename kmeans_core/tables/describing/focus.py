"""What an account of the clusters dwells on. None of it changes the clusters."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Focus:
    """A person's choices. What is None is left to the program.

    Attributes
    ----------
    amount : the columns whose sum is totalled for each cluster.
    amount_title : what that sum is called, or "" for a title from the columns' names.
    outcome : the yes-or-no column whose rate is given, or "" for none.
    axes : the two columns of the scatter plot, or none for the two main directions.
    """

    amount: tuple[str, ...] | None = None
    amount_title: str = ""
    outcome: str | None = None
    axes: tuple[str, ...] | None = None


NO_FOCUS = Focus()
