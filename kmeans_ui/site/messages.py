"""What a site's page asks of its Python, and what it knows without.

The browser's types are made from these: after a change, run `python -m devtools.stage_types`.
"""

from typing import Literal, TypeAlias, TypedDict

from kmeans_ui.standalone.messages import Ask, Deliver, View


class Names(TypedDict):
    """Those of a recorded scene that is on show already. Python gives its own the same."""

    session: str
    revision: str
    dataId: str


class OpenCopy(TypedDict):
    """Begins the playground, from the copy that came with its view."""

    kind: Literal["copy"]
    names: Names
    copy: str


class OpenLesson(TypedDict):
    """Begins one part of a lesson. Both are named as in an address."""

    kind: Literal["lesson"]
    names: Names
    lesson: str
    part: str


class OpenScene(TypedDict):
    """Opens a link's parameter, or the text of a scene file."""

    kind: Literal["link", "file"]
    text: str


class Typing(TypedDict):
    """What the dialog for typed points holds."""

    points: str
    centroids: str
    holdsBack: bool


class TypeIn(TypedDict):
    """Takes the points from that dialog."""

    kind: Literal["type"]
    typing: Typing


class MakeUp(TypedDict):
    """Asks for a new exercise, as `Typing`."""

    kind: Literal["exercise"]


class Share(TypedDict):
    """Asks for the scene as `Shared`."""

    kind: Literal["share"]
    holdsBack: bool


class Shared(TypedDict):
    """The scene, to be handed on."""

    token: str | None
    """The value of a link's parameter, if the scene fits in one."""
    file: str


class PlaygroundView(View):
    """The playground's view, with what its dialogs and a reload need."""

    copy: str
    typing: Typing
    canDiscard: bool
    wantsToShare: bool


class Part(TypedDict):
    """One exhibit of a lesson."""

    address: str
    name: str
    text: str
    task: str
    formula: str
    chart: str
    """The title of its chart, if it has one."""
    isLive: bool
    """False if it needs a library that the site lacks, and only plays from its recording."""


class Lesson(TypedDict):
    """A lesson's words."""

    address: str
    title: str
    parts: list[Part]


class Contents(TypedDict):
    """What is written into the page. Its paths are relative to the site's folder."""

    own: str
    libraries: str
    opening: str
    """Changes with the opening scene, so that a tab does not go on with an earlier one."""
    pythonBytes: int
    """All that Python has to fetch, for its progress bar."""
    lessons: list[Lesson]


Request: TypeAlias = Deliver | Ask | OpenCopy | OpenLesson | OpenScene | TypeIn | MakeUp | Share
