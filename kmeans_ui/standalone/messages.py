"""What crosses between Python and a host's page, beyond the stage's own messages.

The browser's types are made from these: after a change, run `python -m devtools.stage_types`.
"""

from typing import Literal, TypeAlias, TypedDict

from kmeans_ui.scene.changes.edit_types import NumberedEdit
from kmeans_ui.stage.messages import Payload


class Control(TypedDict):
    """One setting, with its value and its limits."""

    name: str
    group: int | None
    """The group of the mixture that it belongs to."""
    kind: Literal["number", "slider", "menu"]
    label: str
    help: str
    value: float | str
    low: float
    high: float
    step: float
    choices: list[tuple[str, str]]
    """Each value of a menu, and its title."""
    note: str


class View(TypedDict):
    """All that a host shows of a workspace."""

    payload: Payload
    notice: str
    """Why the last change was refused. It is sent once."""
    controls: list[Control]


class Deliver(TypedDict):
    """Edits to apply, some of which may have been applied already."""

    kind: Literal["deliver"]
    client: str
    edits: list[NumberedEdit]


class Ask(TypedDict):
    """Asks for the diagnosis of a finished run."""

    kind: Literal["ask"]
    revision: str
    resumed: bool


StageRequest: TypeAlias = Deliver | Ask
