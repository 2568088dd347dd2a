"""Put together all the files of a site."""

import base64
import hashlib
import tomllib
from collections.abc import Mapping
from pathlib import Path

from kmeans_ui.presentation import words
from kmeans_ui.presentation.html.rendering import render
from kmeans_ui.scene import Scene
from kmeans_ui.scene.typed.points import LONGEST_TEXT
from kmeans_ui.server.app_folder import APP_FOLDER
from kmeans_ui.settings import MAX_COMPONENTS, MORE_FIELDS
from kmeans_ui.sharing.files import save_scene
from kmeans_ui.site.libraries import library_files, zipped
from kmeans_ui.site.messages import Contents
from kmeans_ui.site.packages import fetch_packages
from kmeans_ui.site.recordings import describe_lessons, lesson_files, record
from kmeans_ui.site.worker import MOST_POINTS, check_size, playground_host
from kmeans_ui.stage.frontend_files import UI_FOLDER, modules_of, style_sheets

ENTRY, WORKER = "site/frontend/main.js", "site/frontend/worker.js"
PAGE = "site/frontend/page.html"
PAGES = {"index.html": "./", "learn/index.html": "../"}
"""Each with the way from it to the site's folder. The app has its lessons at /learn too."""
SOURCE_FOLDERS = (
    "kmeans_core",
    *(f"kmeans_ui/{name}" for name in ("lessons", "presentation", "scene", "sharing")),
    *(f"kmeans_ui/{name}" for name in ("site", "stage", "standalone")),
)
FETCHED_BY_PYTHON = ("pyodide.asm.wasm", "python_stdlib.zip", "packages.zip")


def site_files(opening: Scene) -> dict[str, bytes]:
    """Every file by its path, for a site that opens with this scene. Raises ValueError."""
    check_size(opening)
    libraries, modules = library_files(fetch_packages()), modules_of(ENTRY)
    own = {name: source.encode() for name, source in (modules | modules_of(WORKER)).items()}
    own["source.zip"] = zipped(_python_source())
    # A folder is named after what it holds, so that no browser mixes two builds.
    own_folder, libraries_folder = f"kmeans/{_digest(own)}/", f"kmeans/{_digest(libraries)}/"
    contents: Contents = {
        "own": own_folder,
        "libraries": libraries_folder,
        "opening": _digest({"scene": save_scene(opening)}),
        "pythonBytes": len(own["source.zip"]) + sum(len(libraries[n]) for n in FETCHED_BY_PYTHON),
        "lessons": describe_lessons(),
    }
    values = {
        "contents": contents,
        "modules": modules,
        "entry": ENTRY,
        "styles": style_sheets("stage", "standalone", "site"),
        "theme": tomllib.loads((APP_FOLDER / ".streamlit/config.toml").read_text("utf-8"))["theme"],
        "icon": base64.b64encode((UI_FOLDER / "shell/assets/icon.svg").read_bytes()).decode(),
        "opening": base64.b64encode(record(playground_host(opening))).decode(),
        "words": words,
        "most_points": MOST_POINTS,
        "most_groups": MAX_COMPONENTS,
        "more_fields": MORE_FIELDS,
        "longest_text": LONGEST_TEXT,
    }
    return {
        **{libraries_folder + name: content for name, content in libraries.items()},
        **{own_folder + name: content for name, content in (own | lesson_files()).items()},
        **{name: render(PAGE, root=root, **values).encode() for name, root in PAGES.items()},
    }


def _python_source() -> dict[str, bytes]:
    """The very files that the app runs. The browser loads only those that it needs."""
    top = UI_FOLDER.parent
    paths: list[Path] = [UI_FOLDER / "__init__.py", UI_FOLDER / "settings.py"]
    for folder in SOURCE_FOLDERS:
        paths += (top / folder).rglob("*.py")
    return {path.relative_to(top).as_posix(): path.read_bytes() for path in paths}


def _digest(files: Mapping[str, bytes]) -> str:
    digest = hashlib.sha256()
    for name in sorted(files):
        digest.update(name.encode() + files[name])
    return digest.hexdigest()[:12]
