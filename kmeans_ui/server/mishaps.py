"""An error that nobody foresaw gets a sentence and a way on. Its traceback goes to the log."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import streamlit as st

from kmeans_ui.presentation.markdown import as_text
from kmeans_ui.presentation.refusals import OUT_OF_MEMORY, unforeseen
from kmeans_ui.scene import Scene
from kmeans_ui.server.session import current_workspace
from kmeans_ui.settings import Settings


@contextmanager
def caught(place: str = "app") -> Iterator[None]:
    """Show any error from inside as a message. Each `place` on one page needs its own name."""
    try:
        yield
    except MemoryError:
        st.warning(f"{OUT_OF_MEMORY} Your data is as it was.", icon=":material/error:")
    except Exception as error:
        logging.getLogger(__name__).exception("An unforeseen error ended a page.")
        st.error(as_text(f"{unforeseen(error)} Your work is as it was."), icon=":material/error:")
        _offer_ways_on(place)


def _offer_ways_on(place: str) -> None:
    workspace = current_workspace()

    def on_other_points(scene: Scene) -> Scene:
        return replace(Scene.of(Settings(), scene.upload), study=scene.study.for_other_data())

    with st.container(horizontal=True):
        st.button("Try again", key=f"again-{place}")
        if workspace.past and st.button("Undo the last change", key=f"undo-{place}"):
            workspace.undo()
            st.rerun()
        hint = "Undo brings your work back."
        if st.button("Go on with the example points", key=f"example-{place}", help=hint):
            workspace.change(on_other_points)
            st.rerun()
