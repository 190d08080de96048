"""Bartz's formula for heat transfer in a nozzle, the usual yardstick for an integral method."""

import numpy as np
from numpy.typing import ArrayLike

from .._core import slips
from .._core.checks import Array, number
from .._core.validity import warn_outside
from ..errors import InputError
from ..flow._edge import Edge, checked_edge
from ..flow._outer_flow import along
from ..gas._in_solvers import viscosity_at, warn_if_dissociating


def bartz(edge: Edge, wall_temperature: ArrayLike, *, throat_curvature: float | None = None) -> Array:
    """The heat-transfer coefficient at each station of a nozzle, by Bartz's formula.

    Parameters
    ----------
    edge : Edge
        The flow in a round duct, as from ``bl.Edge.nozzle``; its radius must be above 0 at every station.
    wall_temperature : float or array
        Tw in K, one value or one for each of ``edge.x``; above 0.
    throat_curvature : float, optional
        The radius of the throat's arc in m (not its inverse); above 0. It brings in the factor
        (throat diameter/that radius)^0.1.

    Returns
    -------
    array
        h in W/(m² K) at each of ``edge.x``. The heat flux into the wall is h (Taw - Tw).

    Notes
    -----
    It is the pipe law on the local diameter D, with properties at the mean of the wall and stream
    temperatures, Tm = (Tw + Te)/2::

        Nu = h D Pr/(cp mu) = 0.026 Re^0.8 Pr^0.4,   Re = rho ue D/mu
        rho = rho_e Te/Tm,   mu = mu(T0) (Tm/T0)^0.6

    T0 is the stagnation temperature, and the throat diameter is the least at any station.

    The formula ignores the layer's history. In two tests of Back, Massier and Gier's nozzle it is 33% and
    44% high on average.

    References
    ----------
    D. R. Bartz, "A Simple Equation for Rapid Estimation of Rocket Nozzle Convective Heat Transfer
    Coefficients" (1957).

    Examples
    --------
    >>> import bltools as bl
    >>> nozzle = bl.flow.bodies.conical_nozzle(stagnation_temperature=800.0, stagnation_pressure=1e6)
    >>> round(float(bartz(nozzle, 400.0).max()), -1)
    2610.0
    """
    gas, total = checked_edge(edge).gas, edge.stagnation_temperature
    if edge.radius is None or edge.radius.min() <= 0:
        raise InputError("edge is not a duct; Bartz's formula needs a radius above zero at every station")
    mean = (
        along("wall_temperature", wall_temperature, edge.x, above=0, slip=slips.KELVIN) + edge.temperature
    ) / 2
    diameter, viscosity = 2 * edge.radius, viscosity_at(gas, total) * (mean / total) ** 0.6
    reynolds = edge.density * edge.temperature / mean * edge.velocity * diameter / viscosity
    coefficient = 0.026 * reynolds**0.8 * gas.prandtl**-0.6 * gas.cp * viscosity / diameter
    warn_if_dissociating(gas, np.maximum(2 * mean - edge.temperature, edge.temperature))
    warn_outside("prandtl", gas.prandtl, 0.5, 2, "Bartz's formula")
    warn_outside("reynolds at the throat", reynolds.max(), 1e4, np.inf, "turbulent pipe flow")
    if throat_curvature is not None:
        advice = (
            "looks like throat radii, as conical_nozzle takes it, or millimetres; here it is taken in metres"
        )
        too_large = slips.Slip(4 * diameter.min(), np.inf, advice)
        coefficient *= (
            diameter.min() / number("throat_curvature", throat_curvature, above=0, slip=too_large)
        ) ** 0.1
    return np.asarray(coefficient)
