"""Drawing several methods' layers against distance along the wall."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ..layer import Layer
from .marks import upright
from .plot import Curve

EXACT = "exact (marching)"
MODELLED, MODELLED_COLOUR = "marching (Spalart–Allmaras)", 3
SCREEN_RESOLUTION = 0.6  # of the turbulent march: within about 1%
SCREEN_TOLERANCE = 3e-4  # finer than a line on the screen
DRAG_TOLERANCE = 3e-3  # about a line's width
Layers = Mapping[str, Layer | None]  # None holds a method's place in the legend while a slider moves


def along_wall(
    layers: Layers,
    quantity: Callable[[Any], Any],
    abscissa: Callable[[Any], Any] = lambda x: x,
    *,
    skip: float = 0.0,
    mark_separation: bool = False,
) -> list[Curve]:
    """A curve for each layer. The axes ignore the first ``skip`` of the wall, where values may soar."""
    curves = []
    for place, (name, layer) in enumerate(layers.items()):
        colour, line = (MODELLED_COLOUR, "solid") if name == MODELLED else (place, None)
        if layer is None or not len(layer.x):
            curves.append(Curve([], [], name, colour=colour, line=line))
        else:
            with np.errstate(invalid="ignore", divide="ignore"):  # 0 times infinity at the first station
                values = quantity(layer)
            fit = layer.x >= layer.x[0] + skip * (layer.x[-1] - layer.x[0])
            thin = slice(None, None, 1 + len(layer.x) // 2000)  # no more points than pixels
            curves.append(
                Curve(abscissa(layer.x[thin]), values[thin], name, colour=colour, line=line, fit=fit[thin])
            )
        if mark_separation:
            where = None if layer is None or layer.separation is None else abscissa(layer.separation)
            curves.append(upright(where, colour=colour, line="dotted"))
    return curves


def separations(layers: Layers, abscissa: Callable[[Any], Any] = lambda x: x) -> dict[str, Any]:
    """Readout entries that say where each layer separates."""

    def place(layer: Layer | None) -> Any:
        return "…" if layer is None else "none" if layer.separation is None else abscissa(layer.separation)

    return {f"separation, {name}": place(layer) for name, layer in layers.items()}
