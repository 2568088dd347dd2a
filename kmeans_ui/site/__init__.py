"""The playground and the lessons as a static site, whose Python runs in the browser."""
