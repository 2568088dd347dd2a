"""How a `Scene` takes its arguments, among them the loose parts that released programs pass."""

from __future__ import annotations

import secrets
from enum import Enum
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypeVar

from kmeans_ui.scene.playhead import FixedStart, FromStart, Playhead, playhead_from, start_from
from kmeans_ui.scene.study import NO_STUDY, Study

if TYPE_CHECKING:
    from kmeans_core import Dataset
    from kmeans_core.arrays import Floats
    from kmeans_ui.scene.upload import Upload
    from kmeans_ui.settings import Settings

LayerName: TypeAlias = Literal["regions", "lines", "trueLabels", "trueCenters", "stretch"]
Value = TypeVar("Value")

AT_THE_START = FromStart()


class Argument(Enum):
    """Marks an argument that was left out, where None has a meaning of its own."""

    NOT_GIVEN = "not given"


def new_id() -> str:
    """A random name, to tell one scene, data set or session from all others."""
    return secrets.token_hex(8)


class SceneArguments:
    """The constructor of `Scene`, whose fields it sets.

    `start` and `start_note` are the parts of `fixed_start`, and `resume`, `repair_to` and `step`
    those of `playhead`. Each overrides its part. A `start_note` without a start is dropped, and so
    is a `repair_to` without `resume`.
    """

    def __init__(
        self,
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
    ) -> None:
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
        # A frozen class refuses plain assignment, even here.
        vars(self).update(
            settings=settings,
            dataset=dataset,
            upload=upload,
            edited=edited,
            fixed_start=fixed_start,
            playhead=playhead,
            autoplay=autoplay,
            diagnosed=diagnosed,
            layers=layers,
            data_id=new_id() if data_id is None else data_id,
            study=study,
            k_is_due=k_is_due,
            revision=new_id(),
        )

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A scene that release 1.0 pickled holds the loose parts, which `__init__` puts together.
        arguments = {name: value for name, value in state.items() if name != "revision"}
        SceneArguments.__init__(self, **arguments)


def _given(argument: Value | Argument, otherwise: Value) -> Value:
    return otherwise if isinstance(argument, Argument) else argument
