"""The interactive plot. Python computes whole runs; the browser plays them and sends edits."""
