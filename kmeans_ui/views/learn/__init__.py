"""The Learn page. What the lessons say is in `kmeans_ui.lessons`."""
