"""Words for what can go wrong anywhere."""

OUT_OF_MEMORY = "There is not enough memory for that. Try it with fewer rows or columns."


def unforeseen(error: Exception) -> str:
    """What is said of an error that is the app's own fault."""
    return (
        f"Something went wrong that the app did not foresee ({type(error).__name__}). "
        "The details are in the terminal that runs it."
    )
