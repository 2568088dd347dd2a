"""What the address asks of a page. A view stays in it, and the rest is used once and taken out."""

from collections.abc import Collection, Mapping

import streamlit as st

from kmeans_ui.server import session


def keep_in_address(name: str, key: str, values: Mapping[str, str], always: bool = False) -> None:
    """Tie the widget with this `key` to the parameter `name`. Call it before the widget is drawn.

    `values` has the widget's value for each of the parameter's. The first is the default, which is
    left out of the address unless `always`.
    """
    usual = next(iter(values.values()))
    session.widget_default(key, usual)
    last_shown: dict[str, str] = session.page_state("addresses", dict)
    value, linked = session.widget_value(key), st.query_params.get(name, "")
    # If the widget has just been changed, the address is the one that is out of date.
    if linked in values and values[linked] != value and last_shown.get(key, value) == value:
        value = values[linked]
        session.set_widget(key, value)
    last_shown[key] = value
    word = next(word for word in values if values[word] == value)
    if word != linked and (always or value != usual or linked):
        st.query_params[name] = word


def take_choice(name: str, allowed: Collection[str]) -> str | None:
    """The parameter called `name`, or None if it is missing or none of those `allowed`."""
    value: str | None = st.query_params.pop(name, None)
    return value if value in allowed else None


def take_number(name: str, otherwise: int) -> int:
    """The parameter called `name` if it is a count of up to nine digits, or else `otherwise`."""
    value = st.query_params.pop(name, "")
    return int(value) if value.isdecimal() and len(value) <= 9 else otherwise
