"""k-means under bounds on the sizes, on either engine. docs/methods.md describes the method."""
