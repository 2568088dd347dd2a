"""The interactive plot. Python computes whole runs; the browser plays them and sends edits."""

from kmeans_ui.stage.component import show_stage, take_edits

__all__ = ["show_stage", "take_edits"]
