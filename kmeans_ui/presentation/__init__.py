"""Words, numbers, colours and the choice of points to draw, the same on every page."""
