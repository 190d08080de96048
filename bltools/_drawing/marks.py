"""Guide lines and markers that many figures use."""

from typing import Any

import numpy as np

from ..flow import HotAir
from .plot import Curve

SPECIES = {"n2": "N₂", "o2": "O₂", "no": "NO", "o": "O", "n": "N", "electrons": "electrons"}
BLACK = 7  # the palette's last colour, kept for the case that the sliders set


def here(x: float, y: float, label: str = "your case") -> Curve:
    """The point that the sliders set."""
    return Curve(x, y, label, colour=BLACK, line="marker")


def level(value: float, across: Any, label: str = "") -> Curve:
    """A horizontal guide line."""
    return Curve([np.min(across), np.max(across)], value, label, line="guide")


def upright(value: float | None, label: str = "", **style: Any) -> Curve:
    """A vertical line through the whole panel, or nothing if ``value`` is None."""
    x = np.nan if value is None else value
    return Curve(x, [-np.inf, np.inf], label, fit=False, **(style or {"line": "guide"}))


def composition(air: HotAir, heights: Any) -> list[Curve]:
    """Each species' mole fraction across a layer, always in the same colour."""
    return [
        Curve(getattr(air, field), heights, name, colour=i) for i, (field, name) in enumerate(SPECIES.items())
    ]
