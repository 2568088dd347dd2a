"""The Pictures page: reduce the colours of a photo, step by step."""
