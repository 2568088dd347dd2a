"""What each lesson says and shows. The tests hold each scene to the claims in its text."""

from functools import partial

from kmeans_ui.lessons import scenes
from kmeans_ui.lessons.exhibit import Exhibit, Lesson, Quiz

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

SHARES = (
    r"\begin{aligned} \text{share} &\propto \text{weight} \times \text{height} \\ "
    r"c &\gets \frac{\sum \text{share} \cdot x}{\sum \text{share}} \end{aligned}"
)

LESSONS: dict[str, Lesson] = {
    "two-steps": Lesson(
        "Assign, update, repeat",
        {
            "Eight numbers": Exhibit(
                "k-means sorts points into k clusters, each with a *centroid* (the numbered "
                "discs). It repeats two half steps. **Assign**: each point joins its nearest "
                "centroid. **Update**: each centroid moves to the mean of its points. The run ends "
                "when no point switches to another centroid.",
                "Press Step twice. Click the number that will now switch sides, and Step again.",
                scenes.eight_numbers,
                formula=HALF_STEPS,
                quiz=Quiz("switch"),
            ),
            "In two dimensions": Exhibit(
                "Nothing changes with a second column, except that the border between two "
                "centroids is now a line. These three start in one corner and still find the "
                "three groups.",
                "Before each update, drop each centroid where you think it will go.",
                scenes.in_the_plane,
                ("regions",),
                formula=HALF_STEPS,
                quiz=Quiz("means"),
            ),
            "Who switches?": Exhibit(
                "The centroids have just moved, and the points still wear their old colours. At "
                "the next assignment, any point that is now nearer to another centroid switches "
                "to it. When none does, the run has converged.",
                "Click the points that will switch, and then press Step.",
                scenes.about_to_switch,
                formula=HALF_STEPS,
                quiz=Quiz("switch"),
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
                "Drag the centroid until the WCSS is below 93. Then press Step to see the mean.",
                scenes.one_centroid,
                ("lines",),
                formula=COST_OF_MISSING,
                quiz=Quiz("beat", 93),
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
                "Press Run and watch the WCSS chart: it falls ever more slowly, and never rises.",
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
                "Go to the end, where the WCSS is 579. Drag one centroid so that the run ends "
                "below 400, or press Repair.",
                scenes.bad_start,
                diagnosed=True,
                quiz=Quiz("escape", 400),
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
                "Press New start and then To the end, again and again, until a run gets stuck.",
                scenes.best_of_ten,
                diagnosed=True,
                quiz=Quiz("stuck"),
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
                "it cuts one in half, and which one depends on the start. The elbow chart in the "
                "sidebar bends at 2, but the WCSS goes on falling: it can hint at k, and never "
                "prove it.",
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
                "Here one group is a ring, and the other a blob inside it. The rim of each point "
                "has the colour of its true group. Watch the border between the two centroids.",
                "Drag the centroids anywhere you like. Can you part the two?",
                scenes.ring,
                ("regions", "trueLabels"),
                quiz=Quiz("part"),
            ),
            "In polar coordinates": Exhibit(
                "These are the same points, each described by its distance from the middle and its "
                "angle. Now a straight border does part ring from blob, and k-means finds it.",
                "Press New start and then To the end, a few times. Does the start matter?",
                scenes.polar_ring,
                ("regions", "trueLabels"),
                formula=POLAR,
                diagnosed=True,
                quiz=Quiz("steady"),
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
                "Hover over or tap a centroid to read it in the original units.",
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
                "Hover over or tap a point: it is about equally far from every centroid.",
                scenes.many_dimensions,
                ("trueLabels",),
                "distances",
            ),
        },
    ),
    "soft": Lesson(
        "The soft form",
        {
            "Shares": Exhibit(
                "k-means gives each point to one cluster, however close the call. A *Gaussian "
                "mixture* shares it out, and each mean then counts the point by its share. These "
                "two half steps are called EM, for expectation and maximisation.",
                "Go to the end. Hover over or tap a point between the groups, then one far out.",
                scenes.overlapping,
                formula=SHARES,
                mixture="round",
            ),
            "Any shape": Exhibit(
                "The shares also give each cluster a size and a tilt of its own. From the same "
                "start, k-means cuts across these long groups and the mixture finds them. Its "
                "score, the log-likelihood, rises at every refit.",
                "Press Run, and watch the ellipses turn.",
                scenes.stretched_start,
                formula=SHARES,
                mixture="any",
            ),
            "A collapse": Exhibit(
                "That freedom has a price. A cluster that is left with one point can shrink onto "
                "it, and its likelihood then grows without end. Only a floor on the spread holds "
                "it, so the leap in the score is no sign of a good fit.",
                "Step twice, and watch cluster 3 and the log-likelihood.",
                scenes.lone_point,
                mixture="round",
            ),
        },
    ),
    "colours": Lesson(
        "The colours of a photo",
        {
            "Four colours": Exhibit(
                "A pixel is a point with three columns: red, green and blue. Cluster the pixels, "
                "paint each in the colour of its centroid, and four colours stand in for tens of "
                "thousands. A pixel then takes 2 bits, where it took 24.",
                "Press Run. Hover over or tap a colour of the palette to light up its pixels.",
                partial(scenes.flower, 4),
                photo="flower",
            ),
            "Sixteen colours": Exhibit(
                "Twice the bits give four times the colours, and less than half the error. That "
                "error comes straight from the WCSS, so k-means lowers it at every step, and ends "
                "below the usual method, median cut.",
                "Go to the end, and drag the divider. The Pictures page takes a photo of yours.",
                partial(scenes.flower, 16),
                photo="flower",
            ),
        },
    ),
    "digits": Lesson(
        "Handwritten digits",
        {
            "Ten centroids": Exhibit(
                "Each point is a scan of 8 × 8 pixels, so it has 64 columns, and a centroid is a "
                "picture too. All ten start as the same blur. k-means is told nothing of digits, "
                "yet each sharpens into one, and four scans in five join the right one. (1,797 "
                "scans by E. Alpaydin and C. Kaynak, from scikit-learn.)",
                "Press Run and watch the pictures, in no order. Hover over or tap a point for its "
                "scan.",
                scenes.digits,
                tile_side=8,
            )
        },
    ),
    "even": Lesson(
        "Clusters of even size",
        {
            "Three vans": Exhibit(
                "Three vans must share 120 stops, 40 each. So each cluster gets a *price*, and a "
                "point goes where its squared distance plus the price is least. A crowded cluster "
                "raises its price, and its borders draw in but stay straight. That costs WCSS, and "
                "cuts through natural groups. The faint lines are the borders without prices.",
                "Press Step, and watch the borders shift until the sizes are even. Then draw more "
                "stops.",
                scenes.town_and_villages,
                ("regions",),
                formula=r"\text{cost} = \|x - c\|^2 + \text{price}",
            )
        },
    ),
}
