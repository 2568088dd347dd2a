"""What each lesson says and shows. The tests hold each scene to the claims in its text."""

from collections.abc import Callable
from dataclasses import dataclass

from kmeans_ui.lessons import scenes
from kmeans_ui.scene.model import LayerName, Scene


@dataclass(frozen=True)
class Exhibit:
    """One part of a lesson: a few sentences, a task, and a stage that is set up for it.

    Attributes
    ----------
    text : what it teaches, in Markdown.
    task : what to try on the stage.
    scene : makes the `Scene` that the stage opens with.
    layers : what the stage switches on: "regions", "lines", "trueLabels", "trueCenters", "stretch".
    chart : a chart for the sidebar: "elbow", "mixture" or "distances".
    formula : a formula for the sidebar, in LaTeX.
    diagnosed : whether the stage compares a finished run with the best found.
    """

    text: str
    task: str
    scene: Callable[[], Scene]
    layers: tuple[LayerName, ...] = ()
    chart: str | None = None
    formula: str | None = None
    diagnosed: bool = False


@dataclass(frozen=True)
class Lesson:
    """An entry of `LESSONS`: a `title`, and its `exhibits` by name, in the order shown."""

    title: str
    exhibits: dict[str, Exhibit]


HALF_STEPS = (
    r"\begin{aligned} \text{cluster}(x) &\gets \text{nearest } c \\ "
    r"c &\gets \text{mean of its } x \end{aligned}"
)
COST_OF_MISSING = (
    r"\begin{aligned} \textstyle\sum \|x - c\|^2 = {} & \textstyle\sum \|x - m\|^2 \\ "
    r"& + n\,\|c - m\|^2 \end{aligned}"
)
POLAR = (
    r"\begin{aligned} r &= \sqrt{x^2 + y^2} \\ \theta &= \operatorname{atan2}(y, x) \end{aligned}"
)

LESSONS: dict[str, Lesson] = {
    "two-steps": Lesson(
        "Assign, update, repeat",
        {
            "Eight numbers": Exhibit(
                "k-means sorts points into k clusters, each with a *centroid* (the numbered "
                "discs). It repeats two half steps. **Assign**: each point joins its nearest "
                "centroid. **Update**: each centroid moves to the mean of its points. These eight "
                "numbers end in two clusters, with means 5.33 and 82.",
                "Press Step until nothing changes. Which number switches sides?",
                scenes.eight_numbers,
                ("regions",),
                formula=HALF_STEPS,
            ),
            "In two dimensions": Exhibit(
                "Nothing changes with a second column, except that the border between two "
                "centroids is now a line. These three start in one corner and still find the "
                "three groups.",
                "Before each Step, guess where the centroids will go.",
                scenes.in_the_plane,
                ("regions",),
                formula=HALF_STEPS,
            ),
        },
    ),
    "mean": Lesson(
        "Why the mean",
        {
            "One centroid": Exhibit(
                "The WCSS scores a clustering: it adds up the squared length of every line from a "
                "point to its centroid. No place gives a smaller sum than the mean *m* of the *n* "
                "points. Any other adds *n* times its squared distance from *m*.",
                "Drag the centroid to make the WCSS as small as you can. Then press Step to beat "
                "it.",
                scenes.one_centroid,
                ("lines",),
                formula=COST_OF_MISSING,
            )
        },
    ),
    "stopping": Lesson(
        "Why it must stop",
        {
            "A long run": Exhibit(
                "A point switches only to a centroid that is no farther, and the mean is the best "
                "place for a centroid. So neither half step can raise the WCSS, and no way of "
                "grouping the points comes round again. There are finitely many, so the run ends.",
                "Press Run and watch the WCSS chart. Can you find a step at which it rises?",
                scenes.long_run,
                ("regions",),
                formula=r"\text{at most } k^n \text{ groupings}",
            )
        },
    ),
    "starts": Lesson(
        "Where you start matters",
        {
            "A local minimum": Exhibit(
                "A run stops when no half step helps, which is not always at the best clustering. "
                "Here two centroids share one group while another has to cover two.",
                "Go to the end, read the diagnosis and press Repair.",
                scenes.bad_start,
                diagnosed=True,
            ),
            "Duplicate starts": Exhibit(
                "Centroids 3 and 4 start in the same place. Every tie goes to the lower number, so "
                "centroid 4 gets no points at all.",
                "Step once and read the cluster sizes. Then drag centroid 4 off its twin.",
                scenes.duplicate_start,
                diagnosed=True,
            ),
            "An emptied cluster": Exhibit(
                "No point is nearest to centroid 3, so it has no mean to move to. It jumps to the "
                "point that is farthest from its own centroid, and the run goes on from there.",
                "Step twice to see the jump.",
                scenes.stranded_start,
                ("regions",),
            ),
            "Restarts": Exhibit(
                "The plain cure is to run several times and keep the lowest WCSS. This is the best "
                "of ten random starts, and it finds all four groups. Some of the ten do not.",
                "Press New start and then To the end, a few times. How often does it get stuck?",
                scenes.best_of_ten,
                diagnosed=True,
            ),
            "k-means++": Exhibit(
                "k-means++ favours points far from the centroids picked so far, so it tends to "
                "give each group one. On this data it reaches the best clustering more often than "
                "random points do.",
                "Press Watch the picks, and step through them.",
                scenes.plus_plus,
                formula=r"P(x) \propto D(x)^2",
                diagnosed=True,
            ),
        },
    ),
    "wrong-k": Lesson(
        "The wrong k",
        {
            "Two groups, three centroids": Exhibit(
                "k-means makes k clusters whether they are there or not. With two groups and k = 3 "
                "it cuts one in half, and which one depends on the start. The elbow chart bends at "
                "2, but the WCSS goes on falling: it can hint at k, and never prove it.",
                "Press New start and then To the end, several times. A real cluster would stay "
                "put.",
                scenes.two_groups,
                ("regions",),
                "elbow",
            )
        },
    ),
    "shapes": Lesson(
        "Shapes that it cannot see",
        {
            "A ring round a blob": Exhibit(
                "The border between two centroids is always straight, and no straight line parts "
                "a ring from the blob inside it. The rim of each point has the colour of its true "
                "group.",
                "Drag the centroids anywhere you like. Can you part the two?",
                scenes.ring,
                ("regions", "trueLabels"),
            ),
            "In polar coordinates": Exhibit(
                "These are the same points, each described by its distance from the middle and its "
                "angle. Now a straight border does part ring from blob, and k-means finds it.",
                "Press New start and Run. Does the start still matter?",
                scenes.polar_ring,
                ("regions", "trueLabels"),
                formula=POLAR,
            ),
            "Stretched": Exhibit(
                "k-means likes round clusters, so it cuts across these long ones. A Gaussian "
                "mixture gives each cluster its own shape and tilt, and gets them right.",
                "Switch on True labels, and look at the mixture's ellipses in the sidebar.",
                scenes.stretched,
                ("regions",),
                "mixture",
            ),
            "Unequal": Exhibit(
                "Cutting a large group lowers the WCSS more than parting two small ones. So here "
                "the true grouping is not even the one that k-means is looking for.",
                "Erase most of the large group. Then press New start and Run, a few times.",
                scenes.unequal,
                ("regions", "trueLabels"),
            ),
        },
    ),
    "distances": Lesson(
        "Units, outliers and many dimensions",
        {
            "Units": Exhibit(
                "These people are either young or old. But spending varies by hundreds and age by "
                "tens, so spending decides the distances and the clusters ignore age.",
                "Switch on Stretch axes to see the groups that k-means misses.",
                scenes.raw_units,
                ("regions",),
            ),
            "Scaled": Exhibit(
                "Divide each column by its standard deviation, and each counts the same. Now "
                "k-means finds the young and the old.",
                "Hover over a centroid to read it in the original units.",
                scenes.scaled_units,
                ("regions",),
                formula=r"z = \frac{x - \text{mean}}{\text{standard deviation}}",
            ),
            "An outlier": Exhibit(
                "A mean is pulled by every point, and squares make far points weigh most. This one "
                "outlier drags centroid 2 out to the edge of its group.",
                "Step twice. Then drag the outlier about, or erase it, and step again.",
                scenes.outlier,
                ("lines",),
            ),
            "Many dimensions": Exhibit(
                "Three clear groups in two columns, with 300 columns of noise added. The noise "
                "evens out the distances until the nearest point is almost as far as the "
                "farthest, and k-means loses the groups.",
                "Hover over a point: it is about equally far from every centroid.",
                scenes.many_dimensions,
                ("trueLabels",),
                "distances",
            ),
        },
    ),
}
