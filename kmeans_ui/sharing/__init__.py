"""Links, saved files, the copy that a tab keeps, and the offline page."""
