"""Exercises as sheets to print, with their answer keys."""
