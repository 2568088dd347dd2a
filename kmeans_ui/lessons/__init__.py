"""Short lessons. To add one, write its scenes and list it in `LESSONS`."""

from kmeans_ui.lessons.registry import LESSONS, Exhibit, Lesson

__all__ = ["LESSONS", "Exhibit", "Lesson"]
