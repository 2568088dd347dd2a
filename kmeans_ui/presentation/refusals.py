"""Words for what can go wrong anywhere."""

import sys

OUT_OF_MEMORY = "There is not enough memory for that. Try it with fewer rows or columns."


def unforeseen(error: Exception) -> str:
    """What is said of an error that is the app's own fault."""
    where = "browser's console" if sys.platform == "emscripten" else "terminal that runs it"
    return (
        f"Something went wrong that the app did not foresee ({type(error).__name__}). "
        f"The details are in the {where}."
    )
