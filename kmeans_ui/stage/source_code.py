"""The core's real source for each phase, split into tokens for colouring."""

import inspect
import textwrap
from collections.abc import Callable
from functools import cache
from typing import Any

from pygments.lexers.python import PythonLexer
from pygments.token import Comment, Keyword, Name, Number, String, is_token_subtype

from kmeans_core import INITIALIZERS
from kmeans_core.algorithm import initializers, lloyd
from kmeans_core.algorithm.prices import Market, assign_at_prices
from kmeans_core.common.validation import as_centers
from kmeans_core.mixtures import em
from kmeans_core.mixtures.tracing import spread_about
from kmeans_ui.stage.messages import Sources, Token

TOKEN_STYLES = {
    Keyword: "keyword",
    Name.Function: "name",
    Number: "number",
    String: "note",
    Comment: "note",
}


def phase_sources(init: str, keeps_even: bool = False) -> Sources:
    """The source of each kind of step, with that of the initialiser called `init`."""
    choose: Callable[..., Any] = INITIALIZERS[init].choose if init in INITIALIZERS else as_centers
    start = [choose]
    # Some initialisers only call this function, so its source is shown too.
    if initializers.draw_far_apart.__name__ in choose.__code__.co_names:
        start.append(initializers.draw_far_apart)
    return {
        "init": _listing(*start),
        "assign": _listing(assign_at_prices, Market.pass_on_surplus)
        if keeps_even
        else _tokens(lloyd.assign),
        "update": _tokens(lloyd.update),
        "relocate": _listing(lloyd.refill_empty, lloyd.update),
    }


def mixture_sources() -> Sources:
    """The source of each kind of step in EM."""
    return {
        "init": _tokens(spread_about),
        "assign": _listing(em.share_out, em.log_density, em.whitening),
        "update": _listing(em.refit, em.spread_of),
        "relocate": [],
    }


def _listing(*functions: Callable[..., Any]) -> list[Token]:
    """One after another, with an empty line between."""
    return [token for function in functions for token in [("", "\n"), *_tokens(function)]][1:]


@cache
def _tokens(function: Callable[..., Any]) -> list[Token]:
    pieces = PythonLexer().get_tokens(textwrap.dedent(inspect.getsource(function)))
    return [(_style_of(kind), text) for kind, text in pieces]


def _style_of(kind: Any) -> str:
    styles = (style for family, style in TOKEN_STYLES.items() if is_token_subtype(kind, family))
    return next(styles, "")
