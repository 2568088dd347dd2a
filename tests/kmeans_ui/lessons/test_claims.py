"""Each lesson's scene does what its text says."""

import re
from itertools import pairwise

import numpy as np
import pytest
from scipy.spatial import Delaunay

from kmeans_core import KMeans, choose_k, trace
from kmeans_core.algorithm import lloyd
from kmeans_core.algorithm.prices import assign_at_prices
from kmeans_core.common.matching import overlap_table
from kmeans_core.data.distance_contrast import distance_contrast
from kmeans_core.experiments.comparing.alternatives import group_with
from kmeans_core.experiments.comparing.truth import agreement_with_truth
from kmeans_core.fitting.even_tracing import trace_even
from kmeans_core.mixtures import em
from kmeans_core.pictures import median_cut_error
from kmeans_ui.lessons import LESSONS
from kmeans_ui.presentation.color_narration import errors_of
from kmeans_ui.presentation.even_narration import describe_even_step
from kmeans_ui.scene.changes.photos import shipped_photo
from kmeans_ui.scene.results.diagnosis import best_centers
from kmeans_ui.scene.results.mixture import FREEDOMS, soft_run
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.stage.payload import describe_diagnosis
from tests.kmeans_ui.helpers import send

EXHIBITS = {name: part for lesson in LESSONS.values() for name, part in lesson.exhibits.items()}
CLAIMS = {}


def claim(name):
    return lambda check: CLAIMS.setdefault(name, check)


@pytest.mark.parametrize("name", EXHIBITS)
def test_the_claim(name):
    workspace = Workspace(EXHIBITS[name].scene())
    CLAIMS[name](workspace, workspace.runs.fresh, workspace.scene.dataset)


def agreement(workspace):
    return agreement_with_truth(
        workspace.scene.dataset.true_labels, workspace.runs.current[-1].labels
    )


def over_starts(workspace, measure, count=10):
    results = []
    for seed in range(count):
        workspace.set(seed=seed)
        results.append(measure(workspace))
    return np.array(results)


def finds_the_groups(workspace):
    return agreement(workspace) > 0.95


@claim("Eight numbers")
def _(workspace, run, data):
    assert run[-1].centers.ravel().tolist() == [16 / 3, 82]
    assert [data.points[row, 0] for step in run for row in step.switched] == [12]


@claim("In two dimensions")
def _(workspace, run, data):
    assert (run[0].centers[:, 0] <= -3).all()
    assert finds_the_groups(workspace)


@claim("Who switches?")
def _(workspace, run, data):
    assert run[workspace.scene.step].phase == "update"
    assert 2 <= len(run[workspace.scene.step + 1].switched) <= 4


@claim("One centroid")
def _(workspace, run, data):
    mean, least = run[2].centers[0], run[2].inertia
    assert least < EXHIBITS["One centroid"].quiz.target == 93 < 1.02 * least
    send(workspace, "centers", step=1, centers=[0.3, -1])
    assert workspace.scene.step == 1
    extra = len(data) * ((mean - [0.3, -1]) ** 2).sum()
    assert workspace.runs.current[1].inertia == pytest.approx(least + extra)


@claim("A long run")
def _(workspace, run, data):
    assert run.converged
    assert run.n_iter > 10
    assert all(after.inertia <= before.inertia for before, after in pairwise(run[1:]))
    groupings = [step.labels.tobytes() for step in run[1:-1:2]]
    assert len(set(groupings)) == len(groupings)


@claim("A local minimum")
def _(workspace, run, data):
    found = describe_diagnosis(workspace, resumed=False)
    assert sorted(run[-1].sizes)[2:] == [60, 120]
    assert (found["overloaded"], found["wasted"] in (2, 3)) == (0, True)
    dragged = np.array([*run[-1].centers[:3], (-5, 1.8)])
    assert round(run[-1].inertia) == 579
    assert (
        trace(data.points, 4, dragged)[1].inertia < EXHIBITS["A local minimum"].quiz.target == 400
    )
    send(workspace, "repair", step=len(run) - 1, target=found["best"])
    assert finds_the_groups(workspace)


@claim("Duplicate starts")
def _(workspace, run, data):
    assert run[0].centers[2].tolist() == run[0].centers[3].tolist()
    assert run[1].sizes[3] == 0 < run[1].sizes[2]


@claim("An emptied cluster")
def _(workspace, run, data):
    farthest = lloyd.squared_distance(data.points, run[1].centers[run[1].labels]).argmax()
    assert run[2].relocated == ((2, farthest),)


@claim("Restarts")
def _(workspace, run, data):
    assert finds_the_groups(workspace)
    assert not over_starts(workspace, finds_the_groups).all()


@claim("k-means++")
def _(workspace, run, data):
    assert run.start.rows
    careful = over_starts(workspace, finds_the_groups, 100).mean()
    workspace.set(init="random")
    assert careful > over_starts(workspace, finds_the_groups, 100).mean() + 0.1


@claim("Two groups, three centroids")
def _(workspace, run, data):
    on_the_left = over_starts(workspace, lambda w: (w.runs.fresh[-1].centers[:, 0] < 0).sum(), 6)
    assert set(on_the_left) == {1, 2}
    elbow = choose_k(data.points, 6, random_state=0).curves["elbow"]
    assert elbow.best == 2
    assert (np.diff(elbow.values) < 0).all()


@claim("A ring round a blob")
def _(workspace, run, data):
    assert over_starts(workspace, agreement).max() < 0.2
    # The blob's middle lies inside the ring's hull, so no straight border parts the two.
    blob, ring = (data.points[data.true_labels == group] for group in (0, 1))
    assert Delaunay(ring).find_simplex(blob.mean(axis=0)) >= 0


@claim("In polar coordinates")
def _(workspace, run, data):
    assert finds_the_groups(workspace)


@claim("Stretched")
def _(workspace, run, data):
    assert agreement(workspace) < 0.5
    assert (
        agreement_with_truth(data.true_labels, group_with("mixture", data.points, 3).labels) > 0.98
    )


@claim("Unequal")
def _(workspace, run, data):
    means = lloyd.update(data.points, data.true_labels, data.true_centers)
    true_wcss = lloyd.cluster_inertia(data.points, data.true_labels, means).sum()
    assert best_centers(workspace)[1] <= run[-1].inertia * (1 + 1e-9) < true_wcss
    assert agreement(workspace) < 0.5


@claim("Units")
def _(workspace, run, data):
    spending, age = data.points.std(axis=0)
    assert 100 < spending < 1000
    assert 10 < age < 100
    assert agreement(workspace) < 0.05


@claim("Scaled")
def _(workspace, run, data):
    assert finds_the_groups(workspace)


@claim("An outlier")
def _(workspace, run, data):
    group = data.points[data.true_labels == 1]
    pull = np.linalg.norm(run[2].centers[1] - group.mean(axis=0))
    assert run[2].labels[-1] == 1
    assert pull > np.median(np.linalg.norm(group - group.mean(axis=0), axis=1)) * 2


@claim("Many dimensions")
def _(workspace, run, data):
    assert data.points.shape[1] == 302
    assert distance_contrast(data.points[:, :2]) < 0.1 < 0.8 < distance_contrast(data.points)
    assert agreement(workspace) < 0.3
    distances = np.linalg.norm(data.points[:, None] - run[-1].centers, axis=2)
    assert np.median(distances.min(axis=1) / distances.max(axis=1)) > 0.8


def mixture_of(name, run, data):
    return soft_run(data.points, run.start.centers, FREEDOMS[EXHIBITS[name].mixture], 300)


@claim("Shares")
def _(workspace, run, data):
    largest = em.share_out(data.points, mixture_of("Shares", run, data).mixtures[-1])[0].max(axis=0)
    from_the_middle = np.abs(data.points[:, 0])
    assert largest[from_the_middle < 0.3].min() < 0.6 < 0.99 < largest[from_the_middle.argmax()]


@claim("Any shape")
def _(workspace, run, data):
    soft = mixture_of("Any shape", run, data)
    assert agreement(workspace) < 0.5 < 0.98 < agreement_with_truth(data.true_labels, soft.labels)
    assert (np.diff(soft.log_likelihoods) > 0).all()


@claim("A collapse")
def _(workspace, run, data):
    soft = mixture_of("A collapse", run, data)
    assert soft.flat_directions[1].tolist() == [0, 0, 2]
    assert soft.sizes[1][2] == pytest.approx(1)
    assert soft.log_likelihoods[1] > soft.log_likelihoods[0] + 10


@claim("Four colours")
def _(workspace, run, data):
    assert len(run[-1].centers) == 2**2
    assert 20_000 < len(np.unique(shipped_photo("flower").photo.preview.view(np.uint32))) < 100_000


@claim("Sixteen colours")
def _(workspace, run, data):
    errors = errors_of(run)[1:]
    assert (np.diff(errors) <= 0).all()
    assert errors[-1] < median_cut_error(shipped_photo("flower").photo, 16)
    assert errors[-1] < errors_of(Workspace(EXHIBITS["Four colours"].scene()).runs.fresh)[-1] / 2


@claim("Three vans")
def _(workspace, run, data):
    shifts = [step for step in run if step.iteration == 1 and step.phase == "assign"]
    assert [step.sizes.max() for step in shifts] == [73, 67, 60, 54, 47, 40]
    assert (np.diff([step.inertia for step in shifts]) > 0).all()
    assert (np.diff([step.inertia for step in run[len(shifts) :]]) <= 0).all()
    assert run.converged
    assert len(run) < 15
    library = KMeans(3, run[0].centers, size_max=40).fit(data.points)
    assert run[-1].labels.tolist() == library.labels_.tolist()
    assert assign_at_prices(data.points, run[-1].centers, run[-1].prices).tolist() == (
        library.labels_.tolist()
    )
    send(workspace, "add", points=[-2, 0, -2, 1])
    assert sorted(workspace.runs.current[-1].sizes) == [40, 41, 41]
    for seed in range(8):
        other = trace_even(
            data.points, trace(data.points, 3, "random", random_state=seed).start, 20
        )
        for at in range(2, len(other)):
            if named := re.match(r"Cluster (\d) is too large", describe_even_step(other, at)[1]):
                cluster = int(named[1]) - 1
                assert other[at].sizes[cluster] < other[at - 1].sizes[cluster]


@claim("Ten centroids")
def _(workspace, run, data):
    assert data.points.shape == (1797, 64)
    assert run[0].centers.std(axis=0).mean() < run[-1].centers.std(axis=0).mean() / 5
    overlap = overlap_table(run[-1].labels, data.true_labels, 10, 10)
    assert sorted(overlap.argmax(axis=1)) == list(range(10))
    assert overlap.max(axis=1).sum() / len(data) == pytest.approx(4 / 5, abs=0.01)
