"""The one way up from the library to the app, whose charts a result shows in a notebook.

Nothing of the app or of Plotly is loaded until a notebook or a program asks for a picture.
"""

import pkgutil
from typing import Any


def summary(kind: str, result: object) -> str:
    """The `result`, which is a "trace", a "choice" or a "table", as HTML."""
    return str(pkgutil.resolve_name(f"kmeans_ui.notebook.summaries:of_{kind}")(result))


def figure(name: str, *arguments: object) -> Any:
    """The Plotly figure that the function called `name` makes of these `arguments`."""
    return pkgutil.resolve_name(f"kmeans_ui.notebook.figures:{name}")(*arguments)
