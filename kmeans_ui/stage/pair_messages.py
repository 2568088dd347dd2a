"""Two runs in step: scikit-learn's or a mixture's, beside the scene's own."""

import numpy as np

from kmeans_core import Dataset, Phase, Trace
from kmeans_core.common.arrays import Ints
from kmeans_core.common.checkpoints import checkpoint
from kmeans_core.data.projection import Plane, PlaneKind
from kmeans_core.mixtures import Mixture, MixtureTrace
from kmeans_core.mixtures.em import whitening
from kmeans_ui.presentation.drawn_rows import drawn_rows
from kmeans_ui.presentation.mixture_narration import describe_mixture_step, n_mixture_steps
from kmeans_ui.presentation.numbers import number
from kmeans_ui.stage import messages
from kmeans_ui.stage.run_messages import describe_run
from kmeans_ui.stage.source_code import mixture_sources

MOST_RINGS = 500
NO_POINTS = np.empty(0, np.int32)
NO_LABELS = np.empty(0, np.int16)


def beside_k_means(
    scene: messages.Scene,
    dataset: Dataset,
    titles: tuple[str, str],
    run: Trace,
    rings: Ints = NO_POINTS,
    rings_from: int = 0,
) -> messages.Scene:
    """The `scene` beside another `run` from its start, with the rows in `rings` ringed."""
    assert scene["fresh"] is not None
    rows = drawn_rows(dataset)
    opening = scene["fresh"]["frames"][0]["sentence"]
    partner: messages.Partner = {
        "titles": list(titles),
        "run": describe_run(run, dataset.plane, rows, opening),
        "sources": None,
        "rings": np.flatnonzero(np.isin(rows, rings))[:MOST_RINGS].astype(np.int32),
        "ringsFrom": rings_from,
    }
    return _in_step(scene, partner)


def beside_mixture(scene: messages.Scene, dataset: Dataset, run: MixtureTrace) -> messages.Scene:
    """The `scene` beside a `run` of EM on its `dataset`."""
    plane = dataset.plane
    partner: messages.Partner = {
        "titles": ["k-means", "Gaussian mixture"],
        "run": {
            "firstLabels": NO_LABELS,
            "frames": [_mixture_frame(run, plane, step) for step in range(n_mixture_steps(run))],
            "converged": run.converged and not run.flat_directions[-1].any(),
            "isRepair": False,
            "working": None,
            "mixtures": [describe_gaussians(mixture, plane) for mixture in run.mixtures],
        },
        "sources": mixture_sources(),
        "rings": NO_POINTS,
        "ringsFrom": 0,
    }
    return _in_step(scene, partner)


def describe_gaussians(mixture: Mixture, plane: Plane) -> messages.Gaussians:
    """The `mixture`, ready to share points by and to be outlined in the `plane`."""
    checkpoint()
    whiteners, log_peaks = zip(*map(whitening, mixture.covariances), strict=True)
    seen = plane.axes.T @ mixture.covariances @ plane.axes
    return {
        "means": mixture.means,
        "whiteners": np.array(whiteners),
        "logPeaks": np.log(mixture.weights) + log_peaks,
        "outlines": seen[:, [0, 0, 1], [0, 1, 1]],
    }


def _mixture_frame(run: MixtureTrace, plane: Plane, step: int) -> messages.Frame:
    heading, sentence = describe_mixture_step(run, step)
    means, score = run.mixtures[step // 2].means, run.log_likelihoods[step // 2]
    return {
        "phase": Phase.INIT if step == 0 else Phase.ASSIGN if step % 2 else Phase.UPDATE,
        "heading": heading,
        "sentence": sentence,
        "centers": plane.project(means),
        "fullCenters": None if plane.kind is PlaneKind.EXACT else means,
        "score": score if step else None,
        "scoreText": number(score) if step else "",
        "sizes": None,
        "switched": NO_POINTS,
        "switchedTo": NO_LABELS,
        "relocated": [],
        "prices": None,
    }


def _in_step(scene: messages.Scene, partner: messages.Partner) -> messages.Scene:
    ours, theirs = scene["fresh"], partner["run"]
    assert ours is not None
    return scene | {
        "fresh": _waiting_for(theirs, ours),
        "partner": partner | {"run": _waiting_for(ours, theirs)},
        "picks": [],
    }


def _waiting_for(other: messages.Run, run: messages.Run) -> messages.Run:
    """The `run`, standing still at its end for as long as the `other` goes on."""
    frames = run["frames"]
    still = frames[-1] | {"switched": NO_POINTS, "switchedTo": NO_LABELS}
    waiting = [still | {"phase": frame["phase"]} for frame in other["frames"][len(frames) :]]
    return {**run, "frames": [*frames, *waiting]}
