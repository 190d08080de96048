"""One very long turbulent plate. A plate has no length of its own, so it serves every Reynolds number."""

from typing import NamedTuple

import numpy as np

from .. import turbulent
from .._core.checks import Array
from .._drawing.along_wall import SCREEN_RESOLUTION
from ..flow import Edge
from ..flow._gas_dynamics import total_over_static, total_pressure_ratio
from ..gas import AIR
from ._slow import Slow


class LongPlate(NamedTuple):
    layer: turbulent.MarchedTurbulentLayer
    reynolds: float  # on its length, which is 1 m
    sublayer_share: Array  # of the thickness
    sublayer_speed: Array  # over ue

    def at(self, re_theta: Array | float, values: Array) -> Array:
        """Values at the stations, interpolated to these Re_theta."""
        return np.exp(np.interp(np.log(re_theta), np.log(self.layer.re_theta[1:]), np.log(values[1:])))

    def profile(self, re_theta: float) -> turbulent.TurbulentProfile:
        return self.layer.profile(float(self.at(re_theta, self.layer.x)))


@Slow
def long_plate(
    mach: float, wall_ratio: float | None, temperature: float, re_theta: float, model: str = "spalart_allmaras",
    blowing: float = 0.0,
) -> LongPlate:  # fmt: skip
    """It goes somewhat past the given Re_theta. ``blowing`` is j/(rho_e ue)."""
    reynolds = (
        300 * re_theta**1.15 * (1 + 0.1 * mach**2) * max(1.0, (wall_ratio or 1.0) / (1 + 0.2 * mach**2))
    )
    mach = max(mach, 0.05)
    stream = reynolds * AIR.viscosity(temperature)
    pressure = stream / (mach * AIR.speed_of_sound(temperature)) * AIR.gas_constant * temperature
    edge = Edge.from_mach(
        np.append(0, np.geomspace(1e3 / reynolds, 1, 500)),
        mach,
        stagnation_temperature=temperature * total_over_static(mach, AIR.gamma),
        stagnation_pressure=pressure * total_pressure_ratio(mach, AIR.gamma),
    )
    wall = wall_ratio and wall_ratio * temperature
    layer = turbulent.march(edge, wall, model=model, mass_flux=blowing * stream, resolution=SCREEN_RESOLUTION)
    speeds = [np.interp(*row) for row in zip(layer.sublayer_thickness, layer.y, layer.velocity, strict=True)]
    return LongPlate(
        layer, reynolds, np.append(1.0, layer.sublayer_thickness[1:] / layer.thickness[1:]), np.array(speeds)
    )


def slow_plate() -> LongPlate:
    return long_plate(0.0, None, 288.15, 1.3e6)
