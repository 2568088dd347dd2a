"""The playground in a notebook, and the way in which the library's results show themselves."""

from __future__ import annotations

from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from kmeans_ui.notebook.widget import Playground

__all__ = ["playground"]


def playground(
    X: ArrayLike | None = None, k: int = 3, init: str | ArrayLike = "random", seed: int = 0
) -> Playground:
    """The app's plot as a widget, to step through and to draw on. It needs the `notebook` extra.

    Parameters
    ----------
    X : (n, d) numbers, a DataFrame whose numeric columns are taken, or None for an empty canvas.
    k : the number of clusters.
    init : a name in `INITIALIZERS`, "by-hand", or starting centres, which then decide k.
    seed : that of the start.

    Returns
    -------
    A widget, whose `points`, `centers` and `labels` are those on show.
    """
    if find_spec("anywidget") is None:
        raise ModuleNotFoundError(
            "The playground in a notebook needs anywidget. Install it, by itself "
            "or with this package's extra [notebook], and restart JupyterLab.",
            name="anywidget",
        )
    from kmeans_ui.notebook.opening import opening_workspace
    from kmeans_ui.notebook.widget import Playground

    return Playground(opening_workspace(X, k, init, seed))
