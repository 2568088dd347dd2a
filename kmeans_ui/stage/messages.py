"""Everything that crosses between Python and the stage, in both directions.

The browser's types are made from these: after a change, run `python -m devtools.stage_types`.
Arrays arrive flat, so coordinates are x0, y0, x1, y1, ...
"""

from typing import Literal, TypeAlias, TypedDict

import numpy as np
from numpy.typing import NDArray

from kmeans_core import Phase
from kmeans_core.common.arrays import Floats
from kmeans_core.data.projection import PlaneKind
from kmeans_ui.lessons.exhibit import QuizKind
from kmeans_ui.scene.changes.edit_types import NumberedEdit
from kmeans_ui.scene.model import LayerName

Bytes: TypeAlias = NDArray[np.uint8]
Int16s: TypeAlias = NDArray[np.int16]
Int32s: TypeAlias = NDArray[np.int32]
Mode: TypeAlias = Literal["playground", "lesson", "replay", "compare", "picture", "offline"]
Token: TypeAlias = tuple[str, str]
"""A style, and the piece of source code that has it."""


class Frame(TypedDict):
    """One half step of a run."""

    phase: Phase
    heading: str
    sentence: str
    centers: Floats
    fullCenters: Floats | None
    """In all columns, where the plot is only a view."""
    score: float | None
    """The WCSS. For a mixture it is the log-likelihood, and for a photo the error."""
    scoreText: str
    sizes: Int32s | None
    switched: Int32s
    """Positions among the drawn points."""
    switchedTo: Int16s
    relocated: list[int]
    """The emptied clusters whose centroids jumped."""
    prices: Floats | None
    """Added to the squared distances, in a run whose sizes are kept even."""


class Gaussians(TypedDict):
    """The k clusters of a mixture, from which the browser works out each point's shares."""

    means: Floats
    """In all d columns."""
    whiteners: Floats
    """(k, d, d): each turns an offset from its mean into standard deviations."""
    logPeaks: Floats
    """The log of each one's weight times its height at the mean."""
    outlines: Floats
    """(k, 3): the covariances as the plot sees them, as xx, xy and yy."""


class Sheet(TypedDict):
    """One half step as it is done on paper: a sentence, a table, and a line below it."""

    lead: str
    header: list[str]
    rows: list[list[str]]
    marked: list[int]
    """For each row, the column of its nearest centroid. Empty if this is no assignment."""
    close: str


class Working(TypedDict):
    """A run on a few points, worked out in full."""

    sheets: list[Sheet]
    """One for each frame."""
    markdown: str


class Run(TypedDict):
    """A whole run. Labels are sent once, and then as each frame's switches."""

    firstLabels: Int16s
    frames: list[Frame]
    converged: bool
    isRepair: bool
    working: Working | None
    mixtures: list[Gaussians]
    """For a run of EM, which has no labels: at the start, and after each iteration."""


class Pick(TypedDict):
    """The moment before one centroid is picked."""

    sentence: str
    changed: Int32s
    """The points whose weights differ from those in the pick before."""
    weights: Floats
    """Their new weights."""
    total: float
    """The sum of all points' weights."""
    top: float
    """The largest of them."""
    certain: bool
    """The heaviest point is taken, with no draw."""
    candidates: Int32s


class Truth(TypedDict):
    """The true groups."""

    labels: Int16s
    colors: Int16s
    """For each group, the cluster whose colour it takes."""
    names: list[str]
    centers: Floats | None


class Space(TypedDict):
    """The columns that are clustered, of which the plot may be only a view."""

    view: PlaneKind
    note: str
    names: list[str]
    points: Floats | None
    """In all columns, where the plot is only a view."""
    offset: Floats
    """A value times its unit, plus this, is in the data's own units."""
    unit: Floats
    knee: Floats
    """Above 0, the column has a log: its own value is this times the sinh of the above."""
    rowNames: list[str]
    """What each drawn point's row is called. Empty for points that come from no table."""


class Sources(TypedDict):
    """The source code behind each kind of step."""

    init: list[Token]
    assign: list[Token]
    update: list[Token]
    relocate: list[Token]


class Partner(TypedDict):
    """A second run, of as many frames, which is played beside the scene's own."""

    titles: list[str]
    """Of the scene's run, and of this one."""
    run: Run
    sources: Sources | None
    rings: Int32s
    """The drawn points at which the two differ."""
    ringsFrom: int
    """The step from which those are ringed."""


class Photo(TypedDict):
    """A picture whose pixels are the scene's points."""

    width: int
    height: int
    pixels: Bytes
    """Red, green, blue and alpha, row by row. It is a copy at the size of a screen."""
    credit: str
    note: str
    """Its true size, and which pixels steer the run."""
    bits: int
    """What one pixel takes, with the palette's colours numbered."""
    medianCutError: float


class Quiz(TypedDict):
    """A lesson's question, which is answered on the stage."""

    kind: QuizKind
    target: float | None
    """The WCSS to beat."""


class Scene(TypedDict):
    """All that the browser needs to draw and play a scene."""

    revision: str
    dataId: str
    step: int
    picked: int | None
    """To open among the picks: how many have been made."""
    autoplay: bool
    diagnosed: bool
    layers: list[LayerName] | None
    nPoints: int
    points: Floats
    """Those that are drawn, which may be a sample."""
    space: Space
    pointNames: list[str]
    """What the working calls each point. Empty if there are too many for one."""
    namesAreOwn: bool
    """Whether they were typed or come from a table, and so are always written on the plot."""
    opensWorking: bool
    holdsBack: bool
    """Whether each step of the working must be answered before it is shown."""
    axisNames: list[str]
    colors: list[str]
    maxK: int
    truth: Truth | None
    problem: str | None
    """Why there is no run."""
    placing: bool
    """Centroids are still to be placed by hand."""
    start: Floats
    fresh: Run | None
    resumed: Run | None
    picks: list[Pick]
    init: str
    sources: Sources
    partner: Partner | None
    photo: Photo | None
    quiz: Quiz | None
    tileSide: int | None
    """If each point is a square picture, row by row, the pixels along its side."""


class Diagnosis(TypedDict):
    """The answer to a `Question`."""

    revision: str
    resumed: bool
    sentence: str
    best: float
    """The least WCSS found."""
    stuck: bool
    wasted: int | None
    overloaded: int | None


class Receipt(TypedDict):
    """The last edit that Python has taken, and the tab that sent it."""

    client: str
    number: int


class Standing(TypedDict):
    """How far a workspace in Python has got."""

    session: str
    restored: bool
    """Whether it has taken up the copy that the tab kept."""
    acknowledged: Receipt
    server: str
    serial: int
    """Rises with every new scene on one server, so that an overtaken message can be told."""


class Payload(TypedDict):
    """What Python sends each time that it draws the stage."""

    standing: Standing
    mode: Mode
    diagnosis: Diagnosis | None
    delay: str | None
    """Why the diagnosis that was asked for is not here yet."""
    canUndo: bool
    canRedo: bool
    scene: Scene


class Served(TypedDict):
    """Where the server offers the stage's files, relative to the page. The loader gets it once."""

    stage: str
    plotly: str
    charts: list[str]
    """Streamlit's script for charts, if it is found. It holds a Plotly of its own."""
    entry: str
    """The module whose `mount` is called with each message."""
    modules: list[str]
    """Those to fetch at once."""


class Delivery(TypedDict):
    """All the edits that Python has not yet acknowledged."""

    session: str
    client: str
    attempt: int
    """Makes a repeat differ from the last value, so that Streamlit passes it on."""
    edits: list[NumberedEdit]


class Keepsake(TypedDict):
    """The playground's scene, for the tab to keep against a reload."""

    standing: Standing
    copy: str
    revision: str


class Errand(TypedDict):
    """What the courier is told at the top of every whole run."""

    standing: Standing
    run: str
    """Makes each differ from the last, so that Streamlit passes it on."""


class EarlierWork(TypedDict):
    """What a tab knows of the work that it had before a reload or a restart."""

    session: str
    copy: str
    revision: str
    """Of the scene in the copy."""
    isReload: bool
    """False if the tab was sent to an address, which then decides what the page shows."""


class Parcel(TypedDict):
    """What the courier brings: all that the tab has and the session lacks."""

    session: str
    earlier: EarlierWork | None
    """Only if the session is to go back to it."""
    client: str
    edits: list[NumberedEdit]


class Question(TypedDict):
    """Asks how a finished run compares with the best found."""

    revision: str
    resumed: bool
    attempt: int


class Sent(TypedDict, total=False):
    """What the stage sends, by name. Streamlit keeps only the latest value of each."""

    outbox: Delivery | None
    question: Question | None
