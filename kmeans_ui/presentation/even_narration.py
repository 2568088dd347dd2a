"""One plain sentence for each step of a run whose sizes are kept even."""

import numpy as np

from kmeans_core import Phase, Trace
from kmeans_core.algorithm.steps import Change
from kmeans_core.common.plurals import count_of
from kmeans_ui.presentation import narration
from kmeans_ui.presentation.numbers import number

MOST_SIZES = 6


def describe_even_step(run: Trace, index: int) -> tuple[str, str]:
    """The heading and the sentence for step `index`, from 1 on."""
    before, step = run.changes[index - 1 : index + 1]
    heading, is_last = narration.heading_of(run, index), index == len(run) - 1
    if step.phase is Phase.UPDATE or (is_last and not run.converged):
        return heading, narration.describe_step(run, index, resumed=False)
    sizes, wcss = _sizes(step), number(step.inertia or 0)
    if is_last:
        return (
            heading,
            f"Every point is where it was before, so the run has converged at WCSS {wcss}. {sizes}",
        )
    if before.phase is Phase.INIT:
        return heading, f"Each point joins its nearest centroid, as no border has shifted. {sizes}"
    n_points = count_of(len(step.switched), "point")
    if before.phase is Phase.UPDATE:
        return heading, (
            "The prices have been set afresh for the moved centroids, and the new borders have "
            f"passed {n_points}. {sizes}"
        )
    assert step.prices is not None
    assert step.sizes is not None
    assert before.sizes is not None
    dearer = int(np.argmax(before.sizes - step.sizes))
    price = number(step.prices[dearer] - step.prices.min(), 3)
    return f"Iteration {step.iteration} · shift", (
        f"Cluster {dearer + 1} is too large, so its price rises to {price} above the lowest. "
        f"The borders shift past {n_points}. {sizes}"
    )


def _sizes(step: Change) -> str:
    assert step.sizes is not None
    least, most = int(step.sizes.min()), int(step.sizes.max())
    if most - least <= 1:
        return f"The sizes are even, at {least}{f' or {most}' * (most > least)} each."
    if len(step.sizes) > MOST_SIZES:
        return f"The sizes run from {least} to {most}."
    *others, last = map(str, step.sizes.tolist())
    return f"The sizes are {', '.join(others)} and {last}."
