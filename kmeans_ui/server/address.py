"""What a link's address asks of a page. Each parameter is used once, and then taken out."""

from collections.abc import Collection

import streamlit as st


def take_choice(name: str, allowed: Collection[str]) -> str | None:
    """The parameter called `name`, or None if it is missing or none of those `allowed`."""
    value: str | None = st.query_params.pop(name, None)
    return value if value in allowed else None


def take_number(name: str, otherwise: int) -> int:
    """The parameter called `name` if it is a count of up to nine digits, or else `otherwise`."""
    value = st.query_params.pop(name, "")
    return int(value) if value.isdecimal() and len(value) <= 9 else otherwise
