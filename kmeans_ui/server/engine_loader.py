"""Get the compiled engine and the slow libraries ready, behind the visitors' backs."""

import threading
from collections.abc import Sequence
from functools import cache

import streamlit as st

from kmeans_core.common.matrices import Matrix
from kmeans_core.engine.loading.background import REASON, Loading
from kmeans_core.engine.loading.dispatch import DISPATCHER
from kmeans_core.engine.loading.kernel_groups import (
    KernelGroup,
    for_searching,
    for_tracing,
    still_to_load,
)
from kmeans_core.engine.shared.inputs import is_small
from kmeans_ui.scene.runs import needs_kernels
from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server.progress_bar import working
from kmeans_ui.server.slow_imports import import_in_lulls

DELAY_SECONDS = 5
"""The first picture has the cores to itself for this long."""


@cache
def warm_in_background() -> None:
    """Load everything after a delay, once for the whole server."""
    # A page should not stop to read the cache, as a script with more work ahead of it would.
    DISPATCHER.fetches_kernels = False
    timer = threading.Timer(DELAY_SECONDS, _warm)
    timer.daemon = True
    timer.start()


def search_delay(X: Matrix) -> str | None:
    """Why a search on X cannot begin at once, if it cannot. What it needs is then being loaded."""
    if is_small(X) or not still_to_load(for_searching(X)):
        return None
    return _explain(_load_now(for_searching(X)))


def wait_to_search(X: Matrix, *also: KernelGroup) -> None:
    """Hold the page until the thorough search can run on X. Small data never waits."""
    if not is_small(X):
        _wait_for((*for_searching(X), *also))


def wait_to_run(workspace: Workspace) -> None:
    """Hold the page until the scene's runs are traced. All but the largest never wait."""
    if needs_kernels(workspace.scene):
        _wait_for(for_tracing(workspace.scene.dataset.matrix))
        with working("Running k-means…"):
            workspace.runs  # noqa: B018


def _wait_for(groups: Sequence[KernelGroup]) -> None:
    if not still_to_load(groups):
        return
    loading, place = _load_now(tuple(groups)), st.empty()
    # Every update also lets Streamlit stop this run for a newer one.
    for share in loading.progress():
        place.progress(share, _explain(loading))
    place.empty()


def _explain(loading: Loading) -> str:
    return REASON if loading.is_compiling else "Loading the fast engine…"


@cache
def _load_now(groups: tuple[KernelGroup, ...]) -> Loading:
    return Loading(groups, urgent=True)


def _warm() -> None:
    Loading(list(KernelGroup), urgent=False)
    import_in_lulls()
