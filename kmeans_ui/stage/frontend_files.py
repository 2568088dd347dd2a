"""Where the browser's side of the stage lies on disk."""

from importlib.metadata import distribution
from pathlib import Path

FRONTEND = Path(__file__).with_name("frontend")
_PLOTLY = distribution("plotly")
PLOTLY_VERSION = _PLOTLY.version
PLOTLY_FOLDER = Path(str(_PLOTLY.locate_file("plotly/package_data")))


def frontend_files(pattern: str) -> dict[str, str]:
    """The text of each file whose name fits `pattern`, by its path such as "model/player.js".

    Those at the top come first, so that a folder's style sheet can refine the stage's own.
    """
    paths = sorted(FRONTEND.rglob(pattern), key=lambda path: (len(path.parts), path))
    return {path.relative_to(FRONTEND).as_posix(): path.read_text("utf-8") for path in paths}
