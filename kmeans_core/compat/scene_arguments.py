"""The loose parts of a start and a playhead, which programs pass to the app's `Scene`."""

from enum import Enum
from typing import Any, TypeVar

from kmeans_core.common.arrays import Floats
from kmeans_core.data.dataset import Dataset
from kmeans_ui.scene.model import LayerName
from kmeans_ui.scene.playhead import AT_THE_START, FixedStart, Playhead, playhead_from, start_from
from kmeans_ui.scene.study import NO_STUDY, Study
from kmeans_ui.scene.upload import Upload
from kmeans_ui.settings import Settings

Value = TypeVar("Value")


class Argument(Enum):
    """Marks an argument that was left out, where None has a meaning of its own."""

    NOT_GIVEN = "not given"


def scene_fields(
    settings: Settings,
    dataset: Dataset,
    upload: Upload | None = None,
    edited: bool = False,
    start: Floats | Argument | None = Argument.NOT_GIVEN,
    start_note: str | Argument | None = Argument.NOT_GIVEN,
    resume: Floats | Argument | None = Argument.NOT_GIVEN,
    repair_to: float | Argument | None = Argument.NOT_GIVEN,
    step: int | Argument = Argument.NOT_GIVEN,
    autoplay: bool = False,
    diagnosed: bool = True,
    layers: tuple[LayerName, ...] | None = None,
    data_id: str | None = None,
    *,
    fixed_start: FixedStart | None = None,
    playhead: Playhead = AT_THE_START,
    study: Study = NO_STUDY,
    k_is_due: bool = False,
    keeps_even: bool = False,
    holds_back: bool = False,
) -> dict[str, Any]:
    """The fields of the `Scene` that these arguments describe.

    `start` and `start_note` are the parts of `fixed_start`, and `resume`, `repair_to` and `step`
    those of `playhead`. Each overrides its part. A `start_note` without a start is dropped, and so
    is a `repair_to` without `resume`.
    """
    fixed_start = start_from(
        _given(start, fixed_start.centers if fixed_start else None),
        _given(start_note, fixed_start.note if fixed_start else None),
    )
    playhead = playhead_from(
        _given(resume, getattr(playhead, "centers", None)),
        _given(repair_to, getattr(playhead, "target", None)),
        _given(step, playhead.step),
        getattr(playhead, "picked", None),
    )
    return {
        "settings": settings,
        "dataset": dataset,
        "upload": upload,
        "edited": edited,
        "fixed_start": fixed_start,
        "playhead": playhead,
        "autoplay": autoplay,
        "diagnosed": diagnosed,
        "layers": layers,
        "data_id": data_id,
        "study": study,
        "k_is_due": k_is_due,
        "keeps_even": keeps_even,
        "holds_back": holds_back,
    }


def _given(argument: Value | Argument, otherwise: Value) -> Value:
    return otherwise if isinstance(argument, Argument) else argument
