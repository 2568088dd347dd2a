"""The edits that the stage sends, as they arrive. Coordinates are flat: x0, y0, x1, y1, ..."""

from typing import Literal, NotRequired, TypeAlias, TypedDict


class AddPoints(TypedDict):
    """A click, or a stroke of the spray."""

    kind: Literal["add"]
    points: list[float]


class MovePoint(TypedDict):
    """A dragged point. It is named by its place, since the stage may draw only a sample."""

    kind: Literal["move"]
    origin: list[float]
    target: list[float]


class ErasePoints(TypedDict):
    """A stroke of the eraser: an ellipse round each spot."""

    kind: Literal["erase"]
    spots: list[float]
    radii: list[float]
    """Across and up. They differ when the axes are stretched."""


class SetCenters(TypedDict):
    """All the centroids, after one was placed, dragged or removed."""

    kind: Literal["centers"]
    centers: list[float]


class Repair(TypedDict):
    """A request to mend the run from the centroids on show."""

    kind: Literal["repair"]
    target: float
    """The WCSS to aim at."""


class Choose(TypedDict):
    """A new value for one setting. The app has Streamlit's controls, and sends none of these."""

    kind: Literal["choose"]
    name: str
    value: float | str
    group: NotRequired[int]
    """If it is a setting of one of the mixture's groups, which."""


class Command(TypedDict):
    """A button that needs to say no more than its name."""

    kind: Literal["clear", "new-start", "undo", "redo", "reset", "share"]


Edit: TypeAlias = AddPoints | MovePoint | ErasePoints | SetCenters | Repair | Choose | Command


class Position(TypedDict):
    """What the person was looking at. Only the browser knows, since it steps by itself."""

    revision: str
    step: int
    resumed: bool
    """False for the run from the scene's start, to which Reset returns."""
    picked: NotRequired[int]
    """Only while the picks are watched: how many have been made."""


class NumberedEdit(TypedDict):
    """An edit with its place in the tab's sequence, by which it is applied only once."""

    number: int
    at: Position
    edit: Edit
