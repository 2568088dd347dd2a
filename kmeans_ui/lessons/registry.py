"""What each lesson says and shows. tests/ui/test_lessons.py holds the scenes to these claims."""

from collections.abc import Callable
from dataclasses import dataclass

from kmeans_ui.lessons import scenes
from kmeans_ui.scene import Scene


@dataclass(frozen=True)
class Exhibit:
    text: str
    task: str
    scene: Callable[[], Scene]
    layers: tuple[str, ...] = ()
    """What the stage switches on."""
    chart: str | None = None
    """A name in `charts.lessons.CHARTS`."""


@dataclass(frozen=True)
class Lesson:
    title: str
    exhibits: dict[str, Exhibit]
    formula: str | None = None
    """In LaTeX."""


LESSONS: dict[str, Lesson] = {
    "two-steps": Lesson(
        "Assign, update, repeat",
        {
            "Eight numbers": Exhibit(
                "k-means repeats two half steps. **Assign**: each point joins its nearest "
                "centroid. **Update**: each centroid moves to the mean of its points. Here 76, "
                "58, 87, 90, 99, 1, 3 and 12 end in two clusters, with means 5.33 and 82.",
                "Press Step until nothing changes. Which number switches sides?",
                scenes.eight_numbers,
                ("regions",),
            ),
            "In two dimensions": Exhibit(
                "Nothing changes with a second column, except that the border between two "
                "centroids is now a line. These three start in one corner and still find the "
                "three groups.",
                "Before each Step, guess where the centroids will go.",
                scenes.in_the_plane,
                ("regions",),
            ),
        },
        r"\begin{aligned} \ell(x) &\gets \arg\min_j \|x - c_j\| \\ c_j &\gets \operatorname{mean}"
        r"\{x : \ell(x) = j\} \end{aligned}",
    ),
    "mean": Lesson(
        "Why the mean",
        {
            "One centroid": Exhibit(
                "The WCSS adds up the squared length of every line from a point to its centroid. "
                "No place gives a smaller sum than the mean *m* of the points. Anywhere else costs "
                "*n* times the squared distance from it.",
                "Drag the centroid to make the WCSS as small as you can. Then press Step to beat "
                "it.",
                scenes.one_centroid,
                ("lines",),
            )
        },
        r"\begin{aligned} \textstyle\sum \|x - c\|^2 = {} & \textstyle\sum \|x - m\|^2 \\ "
        r"& + n\,\|c - m\|^2 \end{aligned}",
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
            )
        },
        r"\text{at most } k^n \text{ groupings}",
    ),
    "starts": Lesson(
        "Where you start matters",
        {
            "A local minimum": Exhibit(
                "A run stops when no half step helps, which is not always at the best clustering. "
                "Here two centroids share one group while another has to cover two.",
                "Go to the end, read the diagnosis and press Repair.",
                scenes.bad_start,
            ),
            "Duplicate starts": Exhibit(
                "Centroids 3 and 4 start in the same place. Every tie goes to the lower number, so "
                "centroid 4 gets no points at all.",
                "Step once and read the cluster sizes. Then drag centroid 4 off its twin.",
                scenes.duplicate_start,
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
            ),
            "k-means++": Exhibit(
                "k-means++ favours points far from the centroids picked so far, so it tends to "
                "give each group one. On this data it reaches the best clustering more often than "
                "random points do.",
                "Press Watch the picks, and step through them.",
                scenes.plus_plus,
            ),
        },
        r"\text{k-means++: } P(x) \propto D(x)^2",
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
                "The border between two centroids is always straight, and no straight line parts a "
                "ring from the blob inside it. Each point's outer ring shows its true group.",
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
                "Erase most of the large group, and run again.",
                scenes.unequal,
                ("regions", "trueLabels"),
            ),
        },
        r"\begin{aligned} r &= \sqrt{x^2 + y^2} \\ "
        r"\theta &= \operatorname{atan2}(y, x) \end{aligned}",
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
            ),
            "An outlier": Exhibit(
                "A mean is pulled by every point, and squares make far points weigh most. This one "
                "outlier drags centroid 2 out to the edge of its group.",
                "Step twice. Then drag the outlier farther out, or erase it, and step again.",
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
        r"z = \frac{x - \text{mean}}{\text{standard deviation}}",
    ),
}
