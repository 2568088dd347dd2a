"""The stage on which two runs are played in step, with its link."""

from dataclasses import replace
from functools import partial

from kmeans_core import Dataset
from kmeans_ui.scene import Scene
from kmeans_ui.scene.playhead import FixedStart, FromStart
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.server.address import take_number
from kmeans_ui.shell.share_dialog import offer_to_share, show_scene_link
from kmeans_ui.stage.component import show_stage, take_edits
from kmeans_ui.stage.payload import Extension

STAGE = "compare"


def take_new_start(own: Workspace) -> None:
    """Give the person's scene the seed that the stage's New start chose. Call it first."""
    if played := session.side_workspace_called(STAGE):
        take_edits(played, "compare")
        # No other edit can be made here, so any history is of new starts.
        if played.past:
            session.close_side_workspace(STAGE)
            own.set(seed=played.scene.settings.seed)


def workspace_to_play(
    own: Workspace, view: dict[str, str], step: int = 0, sample: Dataset | None = None
) -> Workspace:
    """A workspace with the run from the person's start, on a `sample` if there is one.

    It is not their own, so that stepping here leaves the playground's step alone.
    """

    def make() -> Scene:
        playhead = FromStart(take_number("step", step))
        scene = replace(own.scene, playhead=playhead, autoplay=False, diagnosed=False)
        if sample is None or sample is scene.dataset:
            return scene
        start = FixedStart(own.runs.start, scene.start_note)
        return replace(scene, dataset=sample, fixed_start=start)

    played = session.side_workspace(STAGE, (own.scene.revision, view), make)
    played.borrow_runs(own)
    return played


def show_in_step(own: Workspace, played: Workspace, view: dict[str, str], pair: Extension) -> None:
    """Show the run of `played` beside the one that `pair` adds. `view` goes into its link."""

    def show_link(step: int) -> None:
        show_scene_link(own.scene, **view, step=step)

    show_stage(
        played, "compare", partial(offer_to_share, extend=pair, show_its_link=show_link), pair
    )
