"""Reduce the colours of a picture: each pixel is a point in red, green and blue."""

from kmeans_core.pictures.decoding import PictureError
from kmeans_core.pictures.palette import median_cut_error, palette_png
from kmeans_core.pictures.photo import Photo, read_photo

__all__ = ["Photo", "PictureError", "median_cut_error", "palette_png", "read_photo"]
