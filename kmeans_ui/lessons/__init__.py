"""Short lessons. To add one, write its scenes and list it in `LESSONS`."""

from kmeans_ui.lessons.exhibit import Exhibit, Lesson, Quiz
from kmeans_ui.lessons.registry import LESSONS

__all__ = ["LESSONS", "Exhibit", "Lesson", "Quiz"]
