"""Where the browser's side of the stage lies on disk."""

from importlib.metadata import distribution
from pathlib import Path

FRONTEND = Path(__file__).with_name("frontend")
PLOTLY_FOLDER = Path(str(distribution("plotly").locate_file("plotly/package_data")))
