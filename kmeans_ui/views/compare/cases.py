"""Data on which a comparison makes its point, each a click away."""

from functools import partial

import streamlit as st

from kmeans_ui.scene.workspace import Workspace
from kmeans_ui.server import session
from kmeans_ui.shell.replacing import replace_data
from kmeans_ui.views.compare.modes import MODE, OWN_WAY

USUAL = {"n_points": 300, "noise": 1.0, "data_seed": 7, "seed": 0, "max_iter": 300}
STRETCHED = USUAL | {"source": "stretched", "k": 3, "init": "random"}
"""All is set, since a mixture too can get stuck from another start."""
RINGS = USUAL | {"source": "ring-and-blob", "k": 2}


def offer_stretched(workspace: Workspace) -> None:
    """Draw the button for the mixture's case."""
    hint = "Three long groups, which k-means cuts across and a mixture finds."
    _offer(workspace, "Load stretched clusters", hint, STRETCHED)


def offer_rings(workspace: Workspace) -> None:
    """Draw the button for a case that k-means cannot solve."""
    hint = "No straight border parts the two, and k-means has no other kind."
    _offer(workspace, "Load a ring round a blob", hint, RINGS)


def _offer(workspace: Workspace, label: str, hint: str, settings: dict[str, object]) -> None:
    # One stray click should not put a person's own table away.
    if workspace.scene.table is None:
        st.button(label, help=hint, on_click=partial(_load, workspace, **settings))


def _load(workspace: Workspace, **settings: object) -> None:
    replace_data(workspace, lambda scene: scene.with_settings(**settings))


def offer_make_blobs(workspace: Workspace) -> None:
    """Draw the button for the usual example of scikit-learn's."""

    def load() -> None:
        _load(workspace, source="make-blobs", k=3, tol=0.0, max_iter=300)
        for key, value in {MODE: OWN_WAY, "n-init": 10, "refine": False}.items():
            session.set_widget(key, value)

    if workspace.scene.table is None:
        st.button(
            "Load the make_blobs preset",
            help="`make_blobs(n_samples=1000, centers=3, n_features=2, random_state=0)`, with "
            "k = 3, 10 starts and no tolerance.",
            on_click=load,
        )
