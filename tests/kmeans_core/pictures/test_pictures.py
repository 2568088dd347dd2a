import io
import struct
import zlib

import numpy as np
import pytest
from PIL import Image, ImageCms

from kmeans_core import trace
from kmeans_core.algorithm import lloyd
from kmeans_core.pictures import PictureError, median_cut_error, palette_png, read_photo
from kmeans_core.pictures.palette import bits_a_pixel, error_of

NOISE = np.random.default_rng(0).integers(256, size=(150, 200, 3), dtype=np.uint8)
RED, BLUE = (200, 30, 30), (20, 40, 220)


def saved(image, kind="PNG", **options):
    file = io.BytesIO()
    (image if isinstance(image, Image.Image) else Image.fromarray(image)).save(
        file, kind, **options
    )
    return file.getvalue()


def flag():
    """Red on the left and blue on the right."""
    image = Image.new("RGB", (64, 32), BLUE)
    image.paste(RED, (0, 0, 32, 32))
    return image


def png_of(width, height, depth, kind, rows):
    def chunk(content):
        return (
            struct.pack(">I", len(content) - 4) + content + struct.pack(">I", zlib.crc32(content))
        )

    header = b"IHDR" + struct.pack(">IIBBBBB", width, height, depth, kind, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        map(chunk, [header, b"IDAT" + zlib.compress(rows), b"IEND"])
    )


def corners(photo):
    return photo.preview[[0, -1], [0, -1], :3].astype(int)


@pytest.mark.parametrize(
    ("mode", "kind"),
    [
        *(("RGB", kind) for kind in ("JPEG", "PNG", "WEBP", "GIF", "TIFF", "BMP")),
        *[("CMYK", "JPEG"), ("CMYK", "TIFF"), ("RGBA", "PNG"), ("P", "PNG")],
    ],
)
def test_colours_survive_every_format_and_mode(mode, kind):
    photo = read_photo(saved(flag().convert(mode, palette=Image.Palette.ADAPTIVE), kind))
    np.testing.assert_allclose(corners(photo), [RED, BLUE], atol=4)
    assert (photo.size, photo.has_transparency) == ((64, 32), False)


@pytest.mark.parametrize(
    ("content", "greys"),
    [
        (saved(np.array([[10, 200]], np.uint8)), [10, 200]),
        (saved(np.array([[False, True]])), [0, 255]),
        (saved(np.array([[2570, 51400]], np.uint16)), [10, 200]),
        (saved(np.array([[2570, 51400]], ">u2"), "TIFF"), [10, 200]),
        (saved(np.array([[2570, 10280]], np.uint16)), [10, 40]),
        (saved(np.array([[819, 4095]], np.uint16), "TIFF"), [51, 255]),
        (saved(np.array([[0.2, 0.8]], np.float32), "TIFF"), [51, 204]),
        (png_of(2, 1, 16, 2, b"\0" + b"\x0a" * 6 + b"\xc8" * 6), [10, 200]),
    ],
    ids=[
        "grey",
        "1 bit",
        "16 bits",
        "big-endian",
        "dark",
        "12 of 16 bits",
        "floats",
        "16-bit colour",
    ],
)
def test_grey_and_deep_files_keep_their_levels(content, greys):
    assert read_photo(content).sample.tolist() == [[grey] * 3 for grey in greys]
    assert bool(read_photo(content).notes) == (greys == [51, 255])


@pytest.mark.parametrize(
    ("orientation", "size", "first"),
    [(1, (64, 32), RED), (3, (64, 32), BLUE), (6, (32, 64), RED), (8, (32, 64), BLUE)],
)
def test_a_phones_photo_is_turned_upright_and_so_is_its_download(orientation, size, first):
    note = Image.Exif()
    note[0x0112] = orientation
    photo = read_photo(saved(flag(), "JPEG", exif=note))
    np.testing.assert_allclose(corners(photo)[0], first, atol=4)
    painted = Image.open(io.BytesIO(palette_png(photo, [RED, BLUE])))
    assert (photo.size, painted.size, painted.convert("RGB").getpixel((0, 0))) == (
        size,
        size,
        first,
    )


@pytest.mark.parametrize(
    "profile",
    [b"broken", ImageCms.ImageCmsProfile(ImageCms.createProfile("LAB")).tobytes()],
    ids=["broken", "unfit"],
)
def test_a_colour_profile_that_cannot_apply_is_passed_over(profile):
    assert corners(read_photo(saved(flag(), icc_profile=profile))).tolist() == [[*RED], [*BLUE]]


def test_a_colour_profile_is_judged_by_its_colours_and_not_by_its_name():
    srgb = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    assert corners(read_photo(saved(flag(), icc_profile=srgb))).tolist() == [[*RED], [*BLUE]]
    # Still called sRGB, but with the blue primary in the place of the red one.
    swapped = srgb.replace(b"rXYZ", b"....").replace(b"bXYZ", b"rXYZ").replace(b"....", b"bXYZ")
    shown = corners(read_photo(saved(flag(), icc_profile=swapped)))
    np.testing.assert_allclose(shown, [RED[::-1], BLUE[::-1]], atol=2)


def test_what_phones_call_50_megapixels_is_accepted():
    assert read_photo(saved(Image.new("1", (8192, 6144)))).size == (8192, 6144)


def test_transparent_pixels_are_not_clustered_and_stay_transparent():
    image = flag().convert("RGBA")
    image.paste((0, 255, 0, 0), (0, 0, 8, 32))
    photo = read_photo(saved(image))
    assert (photo.n_visible, {*map(tuple, photo.sample)}) == (56 * 32, {RED, BLUE})
    painted = np.array(Image.open(io.BytesIO(palette_png(photo, [RED, BLUE]))).convert("RGBA"))
    np.testing.assert_array_equal(painted[..., 3], np.array(image)[..., 3])
    np.testing.assert_array_equal(photo.preview[..., 3], painted[..., 3])


def test_the_download_has_every_pixel_in_its_nearest_colour():
    photo = read_photo(saved(NOISE))
    centers = trace(photo.sample, 5, max_iter=3, random_state=0)[-1].centers.round()
    painted = Image.open(io.BytesIO(palette_png(photo, centers)))
    assert (painted.mode, len(photo.sample)) == ("P", 20_000)
    nearest = lloyd.assign(NOISE.reshape(-1, 3).astype(float), centers)
    np.testing.assert_array_equal(np.array(painted.convert("RGB")).reshape(-1, 3), centers[nearest])


def test_the_figures():
    assert [bits_a_pixel(n) for n in (1, 2, 3, 4, 5, 64)] == [1, 1, 2, 2, 3, 6]
    assert error_of(wcss=2 * 3 * 10**2, n_pixels=2) == 10
    small = NOISE[:50]
    reduced = Image.fromarray(small).quantize(8, dither=Image.Dither.NONE).convert("RGB")
    expected = np.sqrt(np.mean((np.array(reduced) - small.astype(float)) ** 2))
    assert median_cut_error(read_photo(saved(small)), 8) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "no picture"),
        (b"x,y\n1,2\n", "no picture"),
        (b"%!PS-Adobe-3.0 EPSF-3.0\n", "no picture"),
        (b"\0\0\0\x18ftypheic" + bytes(50), "HEIC"),
        (b"II*\0" + bytes(50), "This TIFF is damaged, or of a rare kind"),
        (saved(NOISE, "JPEG")[:3000], "cut short"),
        (saved(Image.new("RGBA", (4, 4))), "transparent all over"),
        # These two have no pixels, so they would be called damaged if they were decoded.
        (png_of(8000, 6300, 8, 2, b""), "50.4 megapixels"),
        (png_of(60_000, 60_000, 8, 2, b""), "too many megapixels"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_its_cause(content, cause):
    with pytest.raises(PictureError, match=cause):
        read_photo(content)


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "WEBP", "GIF", "TIFF", "BMP"])
def test_a_damaged_file_is_read_or_refused(kind):
    rng, whole, refused = np.random.default_rng(0), saved(flag(), kind), 0
    for _ in range(40):
        content = np.frombuffer(whole, np.uint8).copy()
        content[rng.integers(min(len(content), 150), size=3)] = rng.integers(256, size=3)
        try:
            assert read_photo(content.tobytes()).sample.shape[1] == 3
        except PictureError:
            refused += 1
    assert refused


@pytest.mark.parametrize("background", ["white", "shaded"])
def test_small_dots_keep_their_colours(background):
    dots = [(0, 0, 0), (0, 0, 255), (0, 128, 0), (255, 0, 0), (128, 0, 128)]
    pixels = np.full((900, 900, 3), 255, np.uint8)
    if background == "shaded":
        pixels -= np.random.default_rng(0).integers(8, size=pixels.shape, dtype=np.uint8)
    for place, color in enumerate(dots):
        pixels[100 * place + 50, 7] = color
    photo = read_photo(saved(pixels))
    assert len(photo.sample) == 20_000
    assert set(dots) <= set(map(tuple, photo.sample.tolist()))
    if background == "white":
        palette = trace(photo.sample, 6, random_state=0)[-1].centers
        painted = Image.open(io.BytesIO(palette_png(photo, palette))).convert("RGB")
        np.testing.assert_array_equal(painted, pixels)
