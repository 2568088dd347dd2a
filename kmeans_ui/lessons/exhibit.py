"""What a lesson is made of."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from kmeans_ui.scene import Scene, new_id
from kmeans_ui.scene.model import LayerName

QuizKind: TypeAlias = Literal["switch", "means", "beat", "escape", "stuck", "steady", "part"]


@dataclass(frozen=True)
class Quiz:
    """A question that is answered on the plot. While it is asked, the points cannot be edited.

    Attributes
    ----------
    kind : "switch" to click the points that will switch, "means" to drop each centroid where it
        will go, "beat" to drag a centroid to a low WCSS, "escape" to make the run end at one, or
        "part" to part two true groups with two centroids. In a `diagnosed` exhibit, "stuck" is to
        find a start that gets stuck, and "steady" to see whether any does.
    target : the WCSS to beat.
    """

    kind: QuizKind
    target: float | None = None


@dataclass(frozen=True)
class Exhibit:
    """One part of a lesson: a few sentences, a task, and a plot that is set up for it.

    Attributes
    ----------
    text : what it teaches, in Markdown.
    task : what to try on the plot.
    scene : makes the `Scene` that the plot opens with.
    layers : what the plot switches on: "regions", "lines", "trueLabels", "trueCenters", "stretch".
    chart : a chart for the sidebar: "elbow", "mixture" or "distances".
    formula : a formula for the sidebar, in LaTeX.
    diagnosed : whether the plot compares a finished run with the best found.
    quiz : a `Quiz`, by which the plot says whether the task was done right.
    mixture : what a Gaussian mixture beside the run may be like, as a name in `FREEDOMS`.
    photo : the photo that the scene's points are the pixels of, as a name in `SHIPPED`.
    tile_side : if each point is a square picture, the pixels along its side.
    """

    text: str
    task: str
    scene: Callable[[], Scene]
    layers: tuple[LayerName, ...] = ()
    chart: str | None = None
    formula: str | None = None
    diagnosed: bool = False
    quiz: Quiz | None = None
    mixture: str | None = None
    photo: str | None = None
    tile_side: int | None = None

    def set_up(self) -> Scene:
        """The scene as the plot opens it, anew each time."""
        return replace(self.scene(), layers=self.layers, diagnosed=self.diagnosed, data_id=new_id())


@dataclass(frozen=True)
class Lesson:
    """An entry of `LESSONS`: a `title`, and its `exhibits` by name, in the order shown."""

    title: str
    exhibits: dict[str, Exhibit]

    @property
    def addresses(self) -> dict[str, str]:
        """The name of each exhibit, by the word for it in an address."""
        return {_in_address(name): name for name in self.exhibits}


def _in_address(name: str) -> str:
    return "-".join(re.findall(r"[a-z+]+", name.lower())).replace("++", "-plus-plus")
