"""Turn a picture file of any usual kind into upright sRGB pixels."""

import io
import warnings
from itertools import product
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageCms, ImageOps, UnidentifiedImageError

MOST_PIXELS = 8192 * 6144
"""What phones call 50 megapixels."""
FORMATS = ("JPEG", "PNG", "WEBP", "GIF", "TIFF", "BMP")
"""Pillow knows many more, some of which it hands to other programs."""
FORMATS_IN_WORDS = "JPEG, PNG, WebP, GIF, TIFF or BMP"
OTHER_FORMATS = {b"ftyphei": "HEIC", b"ftypmif1": "HEIC", b"ftypavi": "AVIF", b"<svg": "SVG"}
"""By a mark near the start of the file."""
OPENINGS = {b"II*\0": "TIFF", b"MM\0*": "TIFF", b"\xff\xd8\xff": "JPEG", b"\x89PNG": "PNG"}
"""Of formats that we read, though Pillow does not know each of their kinds."""
DEEP_MODES = ("I;16", "I;16B", "I;16L", "I", "F")
ALL_BUT_BLACK = 2**12
"""Cameras in laboratories fill only 10 or 12 of 16 bits. Shown as it is, that is black."""
ROUNDING = 2
"""The many profiles of sRGB differ by up to this many levels."""


class PictureError(ValueError):
    """A file cannot be used as a picture. The message says why, in words for the user."""


class Decoded(NamedTuple):
    """A picture at its full size."""

    colors: Image.Image
    """In the mode RGB."""
    alpha: Image.Image | None
    """In the mode L. None if all of the picture is opaque."""


def decode(content: bytes, notes: list[str] | None = None) -> Decoded:
    """The pixels of the file's first picture. Raises `PictureError` if there is none to use.

    If they were made brighter, a sentence in `notes` says so.
    """
    try:
        with warnings.catch_warnings():
            # Pillow warns of odd metadata, which is harmless, and of sizes that we refuse anyway.
            warnings.simplefilter("ignore")
            image = _open(content)
            image.load()
            _turn_upright(image)
            return Decoded(_in_srgb(image, [] if notes is None else notes), _alpha_of(image))
    except (PictureError, MemoryError):
        raise
    except Exception as error:
        # Each of Pillow's readers has errors of its own for a broken file.
        raise PictureError("The picture is damaged or cut short.") from error


def _open(content: bytes) -> Image.Image:
    """Read only the header, so that a refusal is quick."""
    limit = f"the most is {MOST_PIXELS // 10**6}, as in 8,192 × 6,144. Scale it down first."
    try:
        image = Image.open(io.BytesIO(content), formats=FORMATS)
    except Image.DecompressionBombError as error:
        raise PictureError(f"The picture has far too many megapixels: {limit}") from error
    except UnidentifiedImageError as error:
        raise PictureError(_why_unknown(content)) from error
    width, height = image.size
    if width * height > MOST_PIXELS:
        size = f"{width:,} × {height:,} pixels, or {width * height / 1e6:,.1f} megapixels"
        raise PictureError(f"The picture has {size}: {limit}")
    return image


def _why_unknown(content: bytes) -> str:
    for opening, name in OPENINGS.items():
        if content.startswith(opening):
            return f"This {name} is damaged, or of a rare kind. Save it afresh as JPEG or PNG."
    for mark, name in OTHER_FORMATS.items():
        if mark in content[:300]:
            return f"{name} pictures cannot be read here. Save it as JPEG or PNG."
    return f"This file is no picture in {FORMATS_IN_WORDS}."


def _turn_upright(image: Image.Image) -> None:
    """A phone stores its pixels as the sensor lay, with a note of which way is up."""
    try:
        ImageOps.exif_transpose(image, in_place=True)
    except MemoryError:
        raise
    except Exception:
        # A broken note is no reason to refuse good pixels.
        return


def _in_srgb(image: Image.Image, notes: list[str]) -> Image.Image:
    profile = image.info.get("icc_profile")
    if image.mode in DEEP_MODES:
        image = _in_eight_bits(image, notes)
    if image.mode not in ("RGB", "CMYK", "L", "LAB"):
        image = image.convert("L" if image.mode in ("1", "LA") else "RGB")
    if profile:
        try:
            source = ImageCms.ImageCmsProfile(io.BytesIO(profile))
            to_srgb = ImageCms.buildTransform(
                source, ImageCms.createProfile("sRGB"), image.mode, "RGB"
            )
            if _changes_colors(to_srgb, image.mode):
                image = ImageCms.applyTransform(image, to_srgb) or image
        except (OSError, ImageCms.PyCMSError):
            # A profile that is broken, or for another mode, is passed over as browsers do.
            pass
    return image if image.mode == "RGB" else image.convert("RGB")


def _changes_colors(to_srgb: ImageCms.ImageCmsTransform, mode: str) -> bool:
    """A profile's name says little: some phones call their Display P3 "sRGB EOTF with DCI-P3"."""
    if mode != "RGB":
        return True
    levels = np.linspace(0, 255, 6, dtype=np.uint8)
    probes = np.array([list(product(levels, repeat=3))])
    shown = np.asarray(ImageCms.applyTransform(Image.fromarray(probes), to_srgb), dtype=int)
    return bool(np.abs(shown - probes).max() > ROUNDING)


def _in_eight_bits(image: Image.Image, notes: list[str]) -> Image.Image:
    """Pillow's own conversion cuts off at 255, which turns a 16-bit picture white."""
    values = np.nan_to_num(np.array(image, dtype=np.float32), copy=False, posinf=0, neginf=0)
    lowest, brightest = min(float(values.min()), 0.0), float(values.max())
    white = 1.0 if image.mode == "F" else 2**16 - 1
    is_all_but_black = image.mode != "F" and 0 < brightest < ALL_BUT_BLACK
    highest = brightest if is_all_but_black else max(brightest, white)
    if (lowest, highest) != (0, white):
        notes.append(
            f"The picture's brightness was changed: {lowest:,.6g} is shown as black and "
            f"{highest:,.6g} as white, where white is usually {white:,.0f}."
        )
    values -= lowest
    values *= 255 / (highest - lowest or 1)
    return Image.fromarray(np.rint(values, out=values).astype(np.uint8))


def _alpha_of(image: Image.Image) -> Image.Image | None:
    if not image.has_transparency_data:
        return None
    if image.mode in DEEP_MODES:
        return Image.fromarray(np.asarray(image) != image.info["transparency"]).convert("L")
    alpha = (image if "A" in image.getbands() else image.convert("RGBA")).getchannel("A")
    return None if alpha.getextrema() == (255, 255) else alpha
