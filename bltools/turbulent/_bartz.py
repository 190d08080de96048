"""Bartz's formula for heat transfer in a nozzle, the usual yardstick for an integral method."""

import numpy as np
from numpy.typing import ArrayLike

from .._core.checks import Array, number
from ..errors import InputError
from ..flow._edge import Edge, checked_edge
from ..flow._outer_flow import along
from ..gas._in_solvers import viscosity_at


def bartz(edge: Edge, wall_temperature: ArrayLike, *, throat_curvature: float | None = None) -> Array:
    """The heat-transfer coefficient in W/(m² K) at each station of a nozzle, on Taw - Tw.

    It is the pipe law Nu = 0.026 Re^0.8 Pr^0.4 on the local diameter, with properties at the mean of the
    wall and stream temperatures for mu ~ T^0.6. ``throat_curvature``, the throat arc's radius in m,
    brings in Bartz's factor (throat diameter/that radius)^0.1.

    >>> import bltools as bl
    >>> nozzle = bl.flow.bodies.conical_nozzle(stagnation_temperature=800.0, stagnation_pressure=1e6)
    >>> round(float(bartz(nozzle, 400.0).max()), -1)
    2610.0
    """
    gas, total = checked_edge(edge).gas, edge.stagnation_temperature
    if edge.radius is None or edge.radius.min() <= 0:
        raise InputError("edge is not a duct; Bartz's formula needs a radius above zero at every station")
    mean = (along("wall_temperature", wall_temperature, edge.x, above=0) + edge.temperature) / 2
    diameter, viscosity = 2 * edge.radius, viscosity_at(gas, total) * (mean / total) ** 0.6
    reynolds = edge.density * edge.temperature / mean * edge.velocity * diameter / viscosity
    coefficient = 0.026 * reynolds**0.8 * gas.prandtl**-0.6 * gas.cp * viscosity / diameter
    if throat_curvature is not None:
        coefficient *= (diameter.min() / number("throat_curvature", throat_curvature, above=0)) ** 0.1
    return np.asarray(coefficient)
