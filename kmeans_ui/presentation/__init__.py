"""Words, numbers and colours, the same on every page and on the command line."""
