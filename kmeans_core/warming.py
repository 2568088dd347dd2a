"""Load the compiled engine ahead of need."""

from kmeans_core.engine.parts import ENGINE_READY, Part, load

__all__ = ["ENGINE_READY", "warm_up"]


def warm_up() -> None:
    """Compile or load every kernel, and set `ENGINE_READY`. They then serve small data too."""
    load(Part, may_compile=True)
