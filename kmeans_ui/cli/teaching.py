"""The commands for teachers: `site` and `exercises`."""

from argparse import Namespace

from kmeans_core.common.plurals import count_of
from kmeans_ui.cli.folders import write_folder
from kmeans_ui.cli.status_line import StatusLine
from kmeans_ui.scene import Scene
from kmeans_ui.settings import Settings
from kmeans_ui.sharing.files import open_points_alone


def site(options: Namespace, status: StatusLine) -> list[str]:
    """Write the static site, and give the notes to print."""
    from kmeans_ui.site.build import site_files

    notes: list[str] = []
    opening = Scene.of(Settings())
    if options.scene:
        opening = open_points_alone(options.scene.read_bytes(), notes)
    status.begin("Building the site")
    files = site_files(opening)
    write_folder(options.folder, files, "site")
    megabytes = sum(map(len, files.values())) / 1e6
    return [
        *notes,
        f"Wrote the site to {options.folder} ({megabytes:.0f} MB). Copy that folder to any static "
        "host. To try it first, run “python -m http.server --bind 127.0.0.1” inside it.",
    ]


def exercises(options: Namespace, status: StatusLine) -> list[str]:
    """Write the homework, and give the notes to print."""
    from kmeans_ui.homework.papers import homework_files

    status.begin("Making the exercises")
    files = homework_files(options.n, options.seed, options.k, options.site)
    write_folder(options.folder, files, "exercises")
    return [
        f"Wrote {count_of(options.n, 'exercise')} to {options.folder}. Print sheets.html and "
        "keys.html, or hand out the single files in sheets/."
    ]
