"""Rows as they are handed over: with added columns, and as CSV, xlsx or Parquet."""
