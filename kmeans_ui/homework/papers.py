"""A set of exercises as HTML files, with one to a page."""

from itertools import islice
from typing import NamedTuple
from urllib.parse import urlencode, urlsplit

from kmeans_core import Step
from kmeans_core.common.checkpoints import checkpoint
from kmeans_ui.presentation.html.rendering import render
from kmeans_ui.presentation.narration import describe_step
from kmeans_ui.presentation.working import Exercise, Sheet
from kmeans_ui.scene import Scene
from kmeans_ui.scene.runs import compute_runs
from kmeans_ui.scene.typed.exercises import LARGEST, exercises
from kmeans_ui.scene.typed.points import Typed, typed_scene
from kmeans_ui.settings import Settings
from kmeans_ui.sharing import links

N_BLANK_TABLES = 4
"""One more than is needed, so that a sheet does not say when its run ends."""


class Paper(NamedTuple):
    """All that an exercise's sheet and its key show."""

    title: str
    names: tuple[str, ...]
    points: list[list[float]]
    working: list[Sheet]
    """From the start on, as the stage shows it."""
    end: Step
    outcome: str
    link: str
    """Where it can be answered step by step, if anywhere."""


def homework_files(count: int, seed: int, k: int, site: str | None = None) -> dict[str, bytes]:
    """All sheets in one file, all keys in another, and each alone. Sheets link to any `site`."""
    papers = [
        _paper(typed, f"Exercise {number} of set {seed}", site)
        for number, typed in enumerate(islice(exercises(seed, k), count), 1)
    ]
    files = {}
    for kind in ("sheets", "keys"):
        files[f"{kind}.html"] = _page(kind, papers)
        for number, paper in enumerate(papers, 1):
            files[f"{kind}/{number:0{len(str(count))}}.html"] = _page(kind, [paper])
    return files


def _paper(typed: Typed, title: str, site: str | None) -> Paper:
    """By way of the typed text, so that the key is what the app shows for it."""
    checkpoint()
    scene = typed_scene(Scene.of(Settings()), *typed, holds_back=True)
    run, dataset = compute_runs(scene).fresh, scene.dataset
    assert run is not None
    query = urlencode({links.PARAMETER: links.link_token(scene)})
    return Paper(
        title,
        dataset.point_names,
        dataset.points.tolist(),
        Exercise.of(dataset, dataset.point_names).sheets(run),
        run[-1],
        describe_step(run, len(run) - 1, resumed=False),
        urlsplit(site)._replace(query=query).geturl() if site else "",
    )


def _page(kind: str, papers: list[Paper]) -> bytes:
    values = {"papers": papers, "side": LARGEST + 1, "n_blank_tables": N_BLANK_TABLES}
    return render(f"homework/{kind}.html", **values).encode()
