"""The values in a saved scene: how arrays are written, and readers that trust nothing.

Each reader raises `SceneError` for a value that does not suit, and calls it `what` in the message.
"""

import base64
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import fields
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from kmeans_core import Component
from kmeans_core.common.arrays import Floats, Ints
from kmeans_core.common.validation import LARGEST_VALUE
from kmeans_ui.settings import COMPONENT_FIELDS, FIELDS, MAX_COMPONENTS, Field, Settings

Kind = TypeVar("Kind")

LONGEST_LIST = 20_000
# People can read a list, so it is preferred up to this many times the length of the base64 form,
# plus this many characters.
LIST_MAY_BE_LONGER_BY = 1.5
ALWAYS_SHORT_ENOUGH = 200


class SceneError(ValueError):
    """A link or file cannot be opened. The message says why."""


@contextmanager
def refusing(what: str) -> Iterator[None]:
    """Make a whole sentence of any `SceneError` from inside, which says `what` was not opened."""
    try:
        yield
    except SceneError as error:
        raise SceneError(
            f"{what} cannot be opened, because {error}. Nothing was changed."
        ) from error


def damaged(what: str) -> SceneError:
    """The error for a value that is missing or does not suit."""
    return SceneError(f"it is damaged: {what} is missing or out of range")


def typed(value: Any, kind: type[Kind], what: str) -> Kind:
    """The value, if it is of this `kind`. True and False do not pass for integers."""
    if not isinstance(value, kind) or (kind is int and isinstance(value, bool)):
        raise damaged(what)
    return value


def text(value: Any, what: str) -> str:
    """The value as a string that can be encoded."""
    # JSON can spell half a character, which nothing downstream can encode.
    return typed(value, str, what).encode(errors="replace").decode()


def texts(value: Any, what: str) -> tuple[str, ...]:
    """The value as a tuple of such strings."""
    return tuple(text(item, what) for item in typed(value, list, what))


def write_array(values: NDArray[Any] | None) -> Any:
    """As a list that can be read, unless base64 is much shorter or the list would be slow."""
    if values is None:
        return None
    encoded = base64.b64encode(values.astype("<f8").tobytes()).decode()
    longest_text = LIST_MAY_BE_LONGER_BY * len(encoded) + ALWAYS_SHORT_ENOUGH
    if values.size <= LONGEST_LIST and len(str(values.tolist())) < longest_text:
        return values.tolist()
    return {"float64": encoded}


def floats(value: Any, what: str, width: int) -> Floats:
    """The value as an array of finite numbers, of shape (n, width)."""
    try:
        if isinstance(value, dict):
            raw = base64.b64decode(value["float64"], validate=True)
            array = np.frombuffer(raw, "<f8").astype(float)
        else:
            array = np.array(typed(value, list, what), dtype=np.float64)
        fits = array.ndim == 1 or array.shape[1:] == (width,)
        array = array.reshape(-1, width)
    except (ValueError, TypeError, KeyError, OverflowError) as error:
        raise damaged(what) from error
    if not fits or not (np.abs(array) <= LARGEST_VALUE).all():
        raise damaged(what)
    return array


def integers(value: Any, what: str, low: int, high: int) -> Ints:
    """The value as a flat array of whole numbers from `low` to `high`."""
    array = floats(value, what, 1).ravel()
    if not ((array >= low) & (array <= high) & (array == array.round())).all():
        raise damaged(what)
    return array.astype(np.int64)


def _in_range(value: Any, field: Field, kind: type) -> Any:
    if not field.allows(value, kind):
        raise damaged(f"“{field.label}”")
    return kind(value)


def read_settings(given: Mapping[str, Any]) -> Settings:
    """The table behind the controls also bounds what is read. A setting left out is the default."""
    values: dict[str, Any] = {}
    for setting in fields(Settings):
        name = setting.name
        if given.get(name) is None:
            continue
        if name in FIELDS:
            values[name] = _in_range(given[name], FIELDS[name], type(setting.default))
        elif name == "mixture":
            values[name] = _read_mixture(given[name])
        elif name == "columns":
            values[name] = texts(given[name], name)
        else:
            values[name] = text(given[name], name)
    return Settings(**values)


def _read_mixture(value: Any) -> tuple[Component, ...]:
    rows = floats(value, "the mixture", len(COMPONENT_FIELDS)).tolist()
    if not 0 < len(rows) <= MAX_COMPONENTS:
        raise damaged("the mixture")

    def component(row: list[float]) -> Component:
        pairs = zip(row, COMPONENT_FIELDS.values(), strict=True)
        return Component(*(_in_range(number, field, float) for number, field in pairs))

    return tuple(map(component, rows))
