"""A run of k-means, and the picks that lead to its start, as messages for the browser."""

import numpy as np

from kmeans_core import Trace
from kmeans_core.algorithm.initializers import Start
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.data.projection import Plane, PlaneKind
from kmeans_ui.presentation import narration
from kmeans_ui.presentation.drawn_rows import DRAW_LIMIT
from kmeans_ui.presentation.even_narration import describe_even_step
from kmeans_ui.presentation.numbers import number
from kmeans_ui.presentation.working import Exercise, as_markdown
from kmeans_ui.stage import messages

MOST_COORDINATES = 1_000_000
"""Past this, data that is only viewed in 2-D is not sent whole, and hovering shows no distances."""


def describe_run(
    run: Trace,
    plane: Plane,
    rows: Ints,
    opening: str,
    resumed: bool = False,
    moves: tuple[str, ...] = (),
) -> messages.Run:
    """The `run` as it shows in the `plane` for the drawn `rows`. Step 0 says the `opening`."""
    # Each row's position among the drawn points, or -1 if it is not drawn.
    position = np.full(len(run.first_labels), -1, dtype=np.int32)
    position[rows] = np.arange(len(rows))
    small = len(run) * run.start.centers.size <= MOST_COORDINATES
    with_full_centers = small and plane.kind is not PlaneKind.EXACT
    frames: list[messages.Frame] = []
    for index, change in enumerate(run.changes):
        drawn = position[change.switched] >= 0
        if index and moves:
            heading, sentence = narration.describe_move(run, index, moves[index - 1])
        elif index and change.prices is not None:
            heading, sentence = describe_even_step(run, index)
        else:
            heading = narration.heading_of(run, index)
            sentence = narration.describe_step(run, index, resumed) if index else opening
        frames.append(
            {
                "phase": change.phase,
                "heading": heading,
                "sentence": sentence,
                "centers": plane.project(change.centers),
                "fullCenters": change.centers if with_full_centers else None,
                "score": change.inertia,
                "scoreText": "" if change.inertia is None else number(change.inertia),
                "sizes": None if change.sizes is None else change.sizes.astype(np.int32),
                "switched": position[change.switched[drawn]],
                "switchedTo": change.switched_to[drawn].astype(np.int16),
                "prices": change.prices,
                "relocated": [jump.cluster for jump in change.relocated],
            }
        )
    return {
        "firstLabels": run.first_labels[rows].astype(np.int16),
        "frames": frames,
        "converged": run.converged,
        "isRepair": bool(moves),
        "working": None,
        "mixtures": [],
    }


def describe_working(exercise: Exercise, run: Trace, outcome: str) -> messages.Working:
    """The `run` of an `exercise` on paper. The Markdown ends with the sentence `outcome`."""
    sheets = exercise.sheets(run)
    return {
        "sheets": [
            {"lead": lead, "header": header, "rows": rows, "marked": marked, "close": close}
            for _, lead, header, rows, marked, close in sheets
        ],
        "markdown": as_markdown(sheets, outcome),
    }


def describe_picks(start: Start, points: Floats) -> list[messages.Pick]:
    """Each pick's weights, as changes from the last: a new centroid alters only its own region."""
    if len(points) > DRAW_LIMIT:
        return []
    picks: list[messages.Pick] = []
    previous = np.full(len(points), np.nan)
    for pick, weights in enumerate(start.pick_weights(points)):
        changed = np.flatnonzero(weights != previous).astype(np.int32)
        total, top = float(weights.sum()), float(weights.max())
        # The first centroid is a single draw, even in a greedy start.
        has_candidates = pick > 0 and len(start.candidates) > 0
        candidates = start.candidates[pick] if has_candidates else np.empty(0, np.int32)
        picks.append(
            {
                "sentence": narration.describe_pick(start, pick, len(points), top / total),
                "changed": changed,
                "weights": weights[changed],
                "total": total,
                "top": top,
                "certain": pick > 0 and bool(np.isinf(start.power)),
                "candidates": candidates.astype(np.int32),
            }
        )
        previous = weights
    return picks
