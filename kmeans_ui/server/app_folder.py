"""Where app.py, pages/ and .streamlit/ are: inside the package once installed, else beside it."""

from pathlib import Path

_PACKAGE = Path(__file__).parent.parent
APP_FOLDER = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent
