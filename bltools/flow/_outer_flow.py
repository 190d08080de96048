"""An edge between its stations: smooth functions of the distance s from its start."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.interpolate import PPoly

from .._core.checks import Array, Values, numbers
from ..errors import InputError
from ..gas import Gas
from ..gas._in_solvers import viscosity_at
from ._curve import curve
from ._mesh import Mesh, mesh
from ._rounding import position_rounding, rounding, within_rounding


class State(NamedTuple):
    """The edge at any distance s from its start. The radius of a planar wall is 1."""

    velocity: Values
    gradient: Values
    temperature: Values
    kinetic: Values  # (gamma - 1) M^2/2
    density: Values
    viscosity: Values
    radius: Values


def along(name: str, values: object, x: Array, **bounds: Any) -> Array:
    """One checked value for each station; a single number stands for all of them."""
    array = numbers(name, values, item="station", **bounds)
    if array.ndim and array.shape != x.shape:
        unmatched = f", so station {min(array.size, x.size)} has no partner" if array.ndim == 1 else ""
        raise InputError(
            f"{name} has {' by '.join(map(str, array.shape))} values but x has {x.size}{unmatched}"
        )
    return array + np.zeros_like(x)


@dataclass(frozen=True, eq=False)
class OuterFlow:
    """The velocity is s**``power`` times ``velocity_curve``, unless ``power`` is 1: then it is the curve."""

    x: Array
    axial: Array | None
    gas: Gas
    stagnation_temperature: float
    stagnation_pressure: float
    power: float  # 0 at a sharp edge, and 1 at a stagnation point
    velocity_curve: PPoly
    radius_curve: PPoly | None

    @cached_property
    def s(self) -> Array:
        return self.x - self.x[0]

    @cached_property
    def mesh(self) -> Mesh:
        return mesh(self.velocity_curve.x)  # the stations, and in a nozzle more between them

    @property
    def is_closed_nose(self) -> bool:
        return self.radius_curve is not None and bool(self.radius_curve(0.0) == 0)

    def at(self, s: Any) -> State:
        gas, total = self.gas, self.stagnation_temperature
        velocity, gradient = velocity_at(self.velocity_curve, self.power, s)
        # The floors keep a rear stagnation point or a closed tail finite; layers separate before either.
        velocity = np.maximum(velocity, 1e-100)
        temperature = np.maximum(total - velocity**2 / (2 * gas.cp), 1e-9 * total)
        density = (
            self.stagnation_pressure
            / (gas.gas_constant * total)
            * (temperature / total) ** (1 / (gas.gamma - 1))
        )
        radius = (
            np.ones_like(velocity) if self.radius_curve is None else np.maximum(self.radius_curve(s), 1e-30)
        )
        kinetic = velocity**2 / (2 * gas.cp * temperature)
        return State(
            velocity, gradient, temperature, kinetic, density, viscosity_at(gas, temperature), radius
        )

    def axial_slope(self, s: Array) -> Array:
        """The cosine of the wall's angle to the axis or chord."""
        # A nozzle's radius is known between its stations too, and so gives the better slope.
        if self.axial is not None and len(self.velocity_curve.x) == len(self.x):
            return np.clip(curve(self.s, self.axial)(s, 1), -1, 1)
        if self.radius_curve is None:
            return np.ones_like(s)
        return np.sqrt(np.maximum(1 - self.radius_curve(s, 1) ** 2, 0))

    def profile_of(self, name: str, values: object, **bounds: Any) -> Callable[[Any], Array]:
        """A number or an array over x, such as a wall temperature, as a function of s."""
        array = along(name, values, self.x, **bounds)
        if np.ptp(array) == 0:
            return lambda s: np.full(np.shape(s), array[0])
        spline = curve(self.s, within_rounding(self.s, array, rounding(array), position_rounding(self.x)))
        floor = array.min() / 2 if array.min() >= 0 else -np.inf  # a spline's dip must not change the sign
        return lambda s: np.maximum(spline(s), floor)


def velocity_at(spline: PPoly, power: float, s: Any) -> tuple[Array, Array]:
    value, slope = spline(s), spline(s, 1)
    if power in (0, 1):
        return value, slope
    with np.errstate(divide="ignore"):  # the gradient at the tip of a wedge is truly infinite
        return value * s**power, np.power(s, power - 1) * (power * value + s * slope)
