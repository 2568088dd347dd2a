"""The Choose k page: one verdict, and the charts behind it."""
