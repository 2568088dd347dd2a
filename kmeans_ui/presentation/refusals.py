"""Words for what can go wrong anywhere."""

OUT_OF_MEMORY = "There is not enough memory for that. Try it with fewer rows or columns."
