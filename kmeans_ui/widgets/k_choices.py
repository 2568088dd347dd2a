"""The suggested k and its alternatives, each a click away."""

import streamlit as st

from kmeans_core.choosing import KChoice


def k_buttons(choice: KChoice, k: int, key: str, also: int | None = None) -> int:
    """Draw a button for each k worth a look, with `k` pressed. Returns the one that is chosen."""
    offered = sorted({choice.suggested_k, *choice.alternatives, also or choice.suggested_k})

    def title(option: int) -> str:
        return f"k = {option}" + (", suggested" if option == choice.suggested_k else "")

    chosen = st.segmented_control(
        "Good values of k",
        offered,
        default=k if k in offered else None,
        format_func=title,
        key=key,
        label_visibility="collapsed",
    )
    return chosen or k
