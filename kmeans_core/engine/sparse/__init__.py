"""k-means on a SciPy sparse matrix that is too large to make dense."""
