"""Where the browser's side of the stage lies on disk."""

from importlib.metadata import distribution
from pathlib import Path

FRONTEND = Path(__file__).with_name("frontend")
_PLOTLY = distribution("plotly")
PLOTLY_VERSION = _PLOTLY.version
PLOTLY_FOLDER = Path(str(_PLOTLY.locate_file("plotly/package_data")))
