"""The page's choices: how many colours, and of which photo."""

from dataclasses import dataclass
from functools import partial

import streamlit as st

from kmeans_core.pictures import PictureError, read_photo
from kmeans_ui.presentation.refusals import OUT_OF_MEMORY
from kmeans_ui.scene.changes.photos import (
    FEWEST_COLORS,
    MOST_COLORS,
    SHIPPED,
    USUAL_COLORS,
    Print,
    shipped_photo,
)
from kmeans_ui.server import session
from kmeans_ui.server.address import take_choice, take_number
from kmeans_ui.shell.file_box import file_box
from kmeans_ui.shell.notice import show_refusal
from kmeans_ui.shell.question import show_question

PHOTO, COLORS, OWN = "photo", "colours", "own"
QUESTION = "Which few colours paint a photo best?"


@dataclass
class Album:
    """The visitor's own photo. It is kept apart from their scene, so no link or file holds it."""

    own: Print | None = None
    last_file: str | None = None
    """The upload box goes on offering its file, so this says which one was read already."""
    refusal: str | None = None
    is_lost: bool = False
    """Whether their photo was on show before a restart, until they choose another."""


def choose_photo() -> tuple[Print, int]:
    """Draw the controls, and return the photo and the number of colours."""
    album = session.page_state("pictures", Album)
    session.widget_default(COLORS, USUAL_COLORS)
    session.widget_default(PHOTO, next(iter(SHIPPED)))
    had_own = st.query_params.get(PHOTO) == OWN
    if not had_own and (linked := take_choice(PHOTO, SHIPPED)):
        session.set_widget(PHOTO, linked)
    if linked_colors := take_number(COLORS, 0):
        session.set_widget(COLORS, min(max(linked_colors, FEWEST_COLORS), MOST_COLORS))
    # In the page itself, since on a phone the sidebar is out of sight.
    with st.container(horizontal=True, vertical_alignment="center", key="photo-upload"):
        show_question(QUESTION, "k-means picks them, by clustering its pixels.")
        # A new file changes what the list shows, so it is taken in first.
        _take_file(album)
    album.is_lost = album.own is None and (album.is_lost or had_own)
    if album.refusal:
        show_refusal(album.refusal)
    elif album.is_lost:
        show_refusal("The app no longer has your photo. Please upload it again.")
    with st.sidebar:
        n_colors = st.slider(
            "Colours (k)", FEWEST_COLORS, MOST_COLORS, key=COLORS, persist_state="session"
        )
        titles = SHIPPED | ({OWN: "Your photo"} if album.own else {})
        name = st.radio(
            "Photo",
            titles,
            format_func=titles.__getitem__,
            key=PHOTO,
            persist_state="session",
            on_change=partial(setattr, album, "is_lost", False),
        )
    if name == OWN:
        # By this the page can tell, after a restart, that a photo is missing.
        st.query_params[PHOTO] = OWN
    elif had_own:
        del st.query_params[PHOTO]
    shown = album.own if album.own and name == OWN else shipped_photo(name)
    for note in shown.photo.notes:
        st.caption(note)
    return shown, n_colors


def _take_file(album: Album) -> None:
    file = file_box("Use your own photo", "photo-file")
    if file is None:
        album.refusal = None
    if file is None or file.file_id == album.last_file:
        return
    try:
        album.own, album.refusal = Print(file.name, read_photo(file.getvalue())), None
        session.set_widget(PHOTO, OWN)
    except PictureError as error:
        album.refusal = f"{file.name} was not opened. {error}"
    except MemoryError:
        album.refusal = f"{file.name} was not opened. {OUT_OF_MEMORY}"
    album.last_file = file.file_id
