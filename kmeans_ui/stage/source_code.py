"""The core's real source for each phase, split into tokens for colouring."""

import inspect
from collections.abc import Callable
from functools import cache
from typing import Any

from pygments.lexers.python import PythonLexer
from pygments.token import Comment, Keyword, Name, Number, String, is_token_subtype

from kmeans_core import INITIALIZERS, initializers, lloyd
from kmeans_core.validation import as_centers
from kmeans_ui.stage.messages import Sources, Token

TOKEN_STYLES = {
    Keyword: "keyword",
    Name.Function: "name",
    Number: "number",
    String: "note",
    Comment: "note",
}


def phase_sources(init: str) -> Sources:
    """The source of each kind of step, with that of the initialiser called `init`."""
    choose: Callable[..., Any] = INITIALIZERS[init].choose if init in INITIALIZERS else as_centers
    start = _tokens(choose)
    # Some initialisers only call this function, so its source is shown too.
    if initializers.draw_far_apart.__name__ in choose.__code__.co_names:
        start = [*start, ("", "\n"), *_tokens(initializers.draw_far_apart)]
    return {
        "init": start,
        "assign": _tokens(lloyd.assign),
        "update": _tokens(lloyd.update),
        "relocate": [*_tokens(lloyd.refill_empty), ("", "\n"), *_tokens(lloyd.update)],
    }


@cache
def _tokens(function: Callable[..., Any]) -> list[Token]:
    pieces = PythonLexer().get_tokens(inspect.getsource(function))
    return [(_style_of(kind), text) for kind, text in pieces]


def _style_of(kind: Any) -> str:
    styles = (style for family, style in TOKEN_STYLES.items() if is_token_subtype(kind, family))
    return next(styles, "")
