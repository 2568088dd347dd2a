"""End a page that cannot go on."""

from collections.abc import Callable
from typing import NoReturn

import streamlit as st

from kmeans_ui.server.streamlit_internals import private_part

STREAMLITS_STOP = private_part(
    "streamlit.runtime.scriptrunner:StopException",
    "A page that ends early may leave a part of the last one on show.",
)


class PageEnded(STREAMLITS_STOP or BaseException):  # type: ignore[misc]
    """Ends a page but, unlike `st.stop`, not the run, which goes on to tidy up after it."""


def end_page(advice: str, then: Callable[[], object] = lambda: None) -> NoReturn:
    """Show the advice, and what `then` draws, in place of the rest of the page."""
    st.info(advice, icon=":material/info:")
    then()
    if STREAMLITS_STOP is None:
        st.stop()
    raise PageEnded
