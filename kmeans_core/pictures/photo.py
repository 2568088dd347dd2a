"""A picture, ready to be clustered and shown."""

import math
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from kmeans_core.common.arrays import Floats, read_only
from kmeans_core.pictures.decoding import Decoded, PictureError, decode
from kmeans_core.pictures.rare_colors import with_missed_colors

Bytes: TypeAlias = NDArray[np.uint8]

SAMPLE_SIZE = 20_000
PREVIEW_PIXELS = 400_000
PREVIEW_SIDE = 4000
VISIBLE = 128
"""A pixel with less alpha than this counts as transparent, and any other as opaque."""


@dataclass(frozen=True, eq=False, repr=False)
class Photo:
    """What is kept of a picture. Its full pixels are not, since the file is far smaller.

    Attributes
    ----------
    content : the file.
    size : the width and the height, once it is upright.
    n_visible : the number of pixels that are not transparent.
    sample : (n, 3) red, green and blue from 0 to 255: all visible pixels, or 20,000 of them.
        Rare colours that are unlike the rest are always among those.
    preview : (height, width, 4) a copy for the screen, with an alpha of 0 or 255.
    notes : what was done to its brightness, as sentences.
    """

    content: bytes
    size: tuple[int, int]
    n_visible: int
    sample: Floats
    preview: Bytes
    notes: tuple[str, ...] = ()

    @property
    def has_transparency(self) -> bool:
        """Whether any pixel is transparent."""
        return self.n_visible < self.size[0] * self.size[1]

    def __repr__(self) -> str:
        return f"<Photo of {self.size[0]} x {self.size[1]} pixels>"


def read_photo(content: bytes) -> Photo:
    """Read the `content` of a JPEG, PNG, WebP, GIF, TIFF or BMP file of up to 50 megapixels.

    Raises `PictureError`, with a sentence for the user, for any other.
    """
    notes: list[str] = []
    picture = decode(content, notes)
    width, height = picture.colors.size
    visible = None if picture.alpha is None else np.flatnonzero(visible_in(picture.alpha))
    n_visible = width * height if visible is None else len(visible)
    if n_visible == 0:
        raise PictureError("The picture is transparent all over, so it has no colours.")
    # At random, since every nth pixel would line up with any pattern in the picture.
    chosen = np.random.default_rng(0).choice(n_visible, min(n_visible, SAMPLE_SIZE), replace=False)
    rows, columns = np.divmod(np.sort(chosen if visible is None else visible[chosen]), width)
    places = zip(columns.tolist(), rows.tolist(), strict=True)
    sample = [picture.colors.getpixel(place) for place in places]
    points = np.array(sample, dtype=np.float64)
    if len(points) < n_visible:
        points = with_missed_colors(points, picture.colors, visible)
    read_only(points)
    return Photo(content, (width, height), n_visible, points, _preview(picture), tuple(notes))


def visible_in(alpha: Image.Image) -> NDArray[np.bool_]:
    """For each pixel, whether it counts as opaque."""
    return np.asarray(alpha) >= VISIBLE


def _preview(picture: Decoded) -> Bytes:
    width, height = picture.colors.size
    scale = min(1, math.sqrt(PREVIEW_PIXELS / (width * height)), PREVIEW_SIDE / max(width, height))
    size = max(round(width * scale), 1), max(round(height * scale), 1)
    # Real pixels, not averages: an average is a colour that the picture may not have at all.
    preview = np.array(picture.colors.resize(size, Image.Resampling.NEAREST).convert("RGBA"))
    if picture.alpha is not None:
        preview[..., 3] = visible_in(picture.alpha.resize(size, Image.Resampling.NEAREST))
        preview[..., 3] *= 255
    return preview
