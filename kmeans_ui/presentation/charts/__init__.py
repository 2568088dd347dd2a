"""The charts of a table's clusters, as plain marks. The page and the report both draw these."""
