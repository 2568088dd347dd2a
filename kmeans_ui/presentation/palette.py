"""A cluster's colour, the same on every chart and page."""

# The first six are from Okabe and Ito's colour-blind-safe set, its blue lightened for dark themes.
BASE_COLORS = (
    "#1a7fc4",
    "#e69f00",
    "#009e73",
    "#cc79a7",
    "#56b4e9",
    "#d55e00",
    "#8a63d2",
    "#a6b400",
    "#b5396b",
    "#2fc4b2",
    "#a0703c",
)
# Later rounds of the palette are mixed with white (above 0) or black (below).
SHADES = (0.0, 0.35, -0.25, 0.18, -0.12)

# These read well on the light and on the dark background.
ACCENT = "#6a63f0"
NEUTRAL = "#8b91a5"
ALERT = "#e5304f"

WHITE_TEXT_UP_TO = 0.21
"""A luminance. By the formula black wins from 0.18, but on the blue it looks like gaps in dots."""


def cluster_color(cluster: int) -> str:
    """The colour of a cluster, counted from 0, as #rrggbb. Below 0 it is grey, for no cluster."""
    if cluster < 0:
        return NEUTRAL
    turn, position = divmod(cluster, len(BASE_COLORS))
    shade = SHADES[turn % len(SHADES)]
    target = 255 if shade > 0 else 0
    channels = bytes.fromhex(BASE_COLORS[position][1:])
    return "#" + bytes(round(value + (target - value) * abs(shade)) for value in channels).hex()


def text_color_on(fill: str) -> str:
    """Black or white, whichever reads better on the fill."""
    # Relative luminance, as the accessibility guidelines (WCAG) define it.
    red, green, blue = (((value / 255 + 0.055) / 1.055) ** 2.4 for value in bytes.fromhex(fill[1:]))
    luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue
    return "#000000" if luminance > WHITE_TEXT_UP_TO else "#ffffff"
