"""Where the browser's side of the stage lies on disk."""

import posixpath
import re
from importlib.metadata import distribution
from pathlib import Path

FRONTEND = Path(__file__).with_name("frontend")
UI_FOLDER = FRONTEND.parent.parent
_PLOTLY = distribution("plotly")
PLOTLY_VERSION = _PLOTLY.version
PLOTLY_FOLDER = Path(str(_PLOTLY.locate_file("plotly/package_data")))
RELATIVE_IMPORT = re.compile(r'(?<=from ")\.{1,2}/[\w./]+\.js(?=";$)', re.MULTILINE)


def frontend_files(pattern: str, folder: Path = FRONTEND) -> dict[str, str]:
    """The text of each file whose name fits `pattern`, by its path such as "model/player.js".

    Those at the top come first, so that a folder's style sheet can refine the stage's own.
    """
    paths = sorted(folder.rglob(pattern), key=lambda path: (len(path.parts), path))
    return {path.relative_to(folder).as_posix(): path.read_text("utf-8") for path in paths}


def style_sheets(*packages: str) -> str:
    """All the styles in the frontend/ of these packages, as one sheet."""
    folders = (UI_FOLDER / package / "frontend" for package in packages)
    return "".join(text for folder in folders for text in frontend_files("*.css", folder).values())


def modules_of(entry: str) -> dict[str, str]:
    """The text of the module `entry` and of all that it needs, each after its own imports.

    They are named by their paths from kmeans_ui/, such as "stage/frontend/stage.js".
    """
    modules: dict[str, str] = {}

    def add(name: str) -> None:
        if name not in modules:
            source = (UI_FOLDER / name).read_text("utf-8")
            for path in RELATIVE_IMPORT.findall(source):
                add(_resolved(path, name))
            modules[name] = source

    add(entry)
    return modules


def with_full_names(name: str, source: str) -> str:
    """The `source` of the module `name`, with each import named as in `modules_of`.

    A module inside a page lies in no folder, so a browser cannot follow its relative imports.
    """
    return RELATIVE_IMPORT.sub(lambda path: _resolved(path[0], name), source)


def _resolved(path: str, importer: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(importer), path))
