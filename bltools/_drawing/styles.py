"""Colours and line styles. Widths and dashes are in pixels, at 100 to the inch."""

from typing import Any

import numpy as np

from .._core.checks import Array

INK = "ink"  # black on paper, and the colour of the text on a screen
DARK = "#17222e"  # what is drawn over a field, whose colours are the same in any theme
# Okabe and Ito's colours for colour-blind readers, with their yellow swapped for a darker olive.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#8A7D1E", INK)
DASHES = ((), (10, 4), (12, 3, 2, 3), (2, 3), (20, 4), (8, 3, 2, 3, 2, 3), (5, 3), ())
LINES: dict[str, dict[str, Any]] = {
    "solid": {"dash": DASHES[0]},
    "dashed": {"dash": DASHES[1]},
    "dashdot": {"dash": DASHES[2]},
    "dotted": {"dash": DASHES[3]},
    "points": {"kind": "points"},
    "marker": {"kind": "marker"},
    "guide": {"dash": (), "width": 1.1, "colour": "#888888"},
    "shade": {"kind": "fill", "opacity": 0.18},
    "edge": {"dash": (7, 4), "width": 1.5, "colour": DARK, "halo": True},
    "sketch": {"dash": (), "width": 1.5, "colour": DARK, "halo": True},
}
# In both, the undisturbed stream is pale and the layer is dark.
SCALES = {
    "heat": ("#e3eef8", "#fcf0b4", "#fdb45c", "#ec6a2c", "#b8202e", "#5c0c3c"),
    "speed": ("#173a6b", "#1f72a8", "#3fa9c0", "#9bd6c8", "#eef6e8"),
}
_REVERSED = "#d1479b"


def band_colours(scale: str, levels: Array) -> list[str]:
    stops = np.array([list(bytes.fromhex(colour[1:])) for colour in SCALES[scale]])
    backwards = int(np.sum(levels[1:] <= 1e-12)) if scale == "speed" else 0
    places = np.linspace(0, len(stops) - 1, len(levels) - 1 - backwards)
    channels = np.transpose([np.interp(places, range(len(stops)), channel) for channel in stops.T])
    return [_REVERSED] * backwards + ["#" + bytes(row).hex() for row in channels.round().astype(np.uint8)]
