"""Panels for a rocket's nozzle."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from .._applied.rocket_nozzle import METHODS, NozzleHeating, RocketNozzle
from .pictures import body_picture
from .plot import Curve, Panel

NAMES = dict(zip(METHODS, ("Bartz", "Kutateladze–Leont'ev", "marching"), strict=True))
FROM_THROAT = "from the throat [mm]"


def nozzle_picture(nozzle: RocketNozzle, **options: Any) -> Panel:
    """With the best layer that there is."""
    layer = next((one.layer for one in reversed(list(nozzle.values())) if one.layer), None)
    return body_picture(nozzle.edge, layer, **options)


def along_the_nozzle(
    results: Mapping[str, NozzleHeating], field: str, scale: float, label: str, **axes: Any
) -> Panel:
    curves = [
        Curve(1e3 * one.axial, scale * getattr(one, field), NAMES[name], colour=METHODS.index(name))
        for name, one in results.items()
    ]
    return replace(Panel(FROM_THROAT, label, curves, ylim=(0, None)), **axes)
