"""The Playground page: draw or load points, and step through k-means."""
