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


def cluster_color(cluster: int) -> str:
    turn, position = divmod(cluster, len(BASE_COLORS))
    shade = SHADES[turn % len(SHADES)]
    target = 255 if shade > 0 else 0
    channels = bytes.fromhex(BASE_COLORS[position][1:])
    return "#" + bytes(round(value + (target - value) * abs(shade)) for value in channels).hex()
