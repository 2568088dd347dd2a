"""k-means beside its soft form, the Gaussian mixture, from the playground's start."""

from functools import partial

import streamlit as st

from kmeans_core import Dataset
from kmeans_core.common.arrays import Floats
from kmeans_core.common.plurals import count_of
from kmeans_core.experiments.comparing.same_mixture import MOST_POINTS, SAME, gaps_to_scikit_learn
from kmeans_core.mixtures import MixtureTrace
from kmeans_ui.presentation.mixture_narration import describe_collapse, describe_twins
from kmeans_ui.presentation.numbers import number
from kmeans_ui.scene.results.mixture import FREEDOMS, mixture_problem, mixture_sample, soft_run
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.address import keep_in_address
from kmeans_ui.server.progress_bar import progress_bar, working
from kmeans_ui.shell.ending import end_page
from kmeans_ui.shell.page import require_points, require_run
from kmeans_ui.stage.pair_messages import beside_mixture
from kmeans_ui.views.compare.cases import offer_stretched
from kmeans_ui.views.compare.in_step import show_in_step, workspace_to_play
from kmeans_ui.views.compare.mixture_scores import show_mixture_scores
from kmeans_ui.views.compare.sample import tell_of_sample

SHAPE = "mixture-shape"


def show_mixture(workspace: Workspace) -> None:
    """Play both, say whether our EM agrees with scikit-learn's, and score the two results."""
    require_run(workspace)
    scene, start = workspace.scene, workspace.runs.start
    k, max_iter = len(start), scene.settings.max_iter
    if problem := mixture_problem(scene.dataset, k):
        end_page(problem)
    sample = workspace.remember(("mixture sample", k), partial(mixture_sample, scene.dataset, k))
    require_points(sample.points, k)
    control, beside = st.columns([1, 3], gap="medium", vertical_alignment="center")
    with beside, st.container(horizontal=True, vertical_alignment="center"):
        verdict = st.container()
        offer_stretched(workspace)
    with control:
        shape = _choose_shape()
    case = (start.tobytes(), shape, max_iter)

    def fit() -> MixtureTrace:
        with verdict, working("Fitting the mixture…"):
            return soft_run(sample.points, start, FREEDOMS[shape], max_iter)

    def check() -> Floats:
        with verdict, progress_bar("Checking each iteration against scikit-learn…") as report:
            return gaps_to_scikit_learn(sample.points, run, report)

    run = workspace.remember(("mixture", case), fit)
    view = {"view": "mixture", "shape": shape}
    played = workspace_to_play(workspace, view, sample=sample)
    with st.container():
        _show_caveats(run, sample, scene.dataset)
    show_in_step(workspace, played, view, partial(beside_mixture, dataset=sample, run=run))
    gaps = workspace.remember(("mixture gaps", case), check)
    with verdict:
        _give_verdict(run, gaps)
    show_mixture_scores(played, run)


def _choose_shape() -> str:
    keep_in_address("shape", SHAPE, {name: name for name in ("any", *FREEDOMS)})
    return st.select_slider(
        "From k-means to any shape",
        list(FREEDOMS),
        format_func=lambda name: FREEDOMS[name].title,
        key=SHAPE,
        help="As the spread shrinks, every share goes to 0 or 1 and EM turns into k-means. The "
        "log-likelihood is then little but the WCSS, made negative and hugely magnified.",
        persist_state="session",
    )


def _show_caveats(run: MixtureTrace, sample: Dataset, dataset: Dataset) -> None:
    if fault := describe_twins(run) or describe_collapse(run):
        st.warning(fault)
    tell_of_sample(sample, dataset)


def _give_verdict(run: MixtureTrace, gaps: Floats) -> None:
    fitted = "means" if run.shape == "fixed" else "weights, means and spreads"
    checks = count_of(run.n_iter, "check")
    checks += f", on {MOST_POINTS:,} of the points" if len(run.labels) > MOST_POINTS else ""
    if gaps.max() < SAME:
        st.success(
            f"**Agrees with scikit-learn.** From the same parameters, `GaussianMixture` gives the "
            f"same {fitted} at each iteration ({checks})."
        )
    else:
        st.warning(
            f"**scikit-learn's {fitted} differ at iteration {(gaps >= SAME).argmax() + 1}**, by up "
            f"to {number(gaps.max(), 2)} standard deviations. Very thin clusters magnify rounding."
        )
