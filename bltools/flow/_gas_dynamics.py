"""Isentropic, shock and turning relations without argument checks, for use inside the package."""

from typing import NamedTuple

import numpy as np

from .._core.checks import Array, Values
from ..errors import NoSolutionError
from ..gas import Gas
from ._rounding import rounding


class Totals(NamedTuple):
    """The stagnation state of a gas, and the speeds that it reaches as it expands."""

    temperature: float
    pressure: float
    gas: Gas

    @property
    def greatest_speed(self) -> float:
        return float(np.sqrt(2 * self.gas.cp * self.temperature))

    @property
    def pressure_error(self) -> float:
        """The relative rounding of the pressure, as it was typed."""
        return float(rounding(np.array([self.pressure]))[0] / self.pressure)

    def at_mach(self, mach: Array) -> Array:
        return self.greatest_speed * mach / np.sqrt(2 / (self.gas.gamma - 1) + mach**2)

    def at_pressure(self, ratio: Array) -> Array:
        """The speed at a ratio p/p0, which is zero from 1 up."""
        drop = -np.expm1((1 - 1 / self.gas.gamma) * np.log(np.clip(ratio, 1e-300, 1.0)))
        return self.greatest_speed * np.sqrt(np.where(drop > 1e-14, drop, 0.0))


def total_over_static(mach: Values, gamma: float) -> Values:
    """T0/T."""
    return 1 + (gamma - 1) / 2 * mach**2


def total_pressure_ratio(mach: Values, gamma: float) -> Values:
    """p0/p."""
    return total_over_static(mach, gamma) ** (gamma / (gamma - 1))


def shock_loss(normal_mach: Values, gamma: float) -> Values:
    """Total pressure behind a shock over that ahead; 1 if the flow is subsonic."""
    square = np.maximum(normal_mach, 1.0) ** 2
    density = (gamma + 1) * square / ((gamma - 1) * square + 2)
    pressure = (2 * gamma * square - gamma + 1) / (gamma + 1)
    return (density**gamma / pressure) ** (1 / (gamma - 1))


def _prandtl_meyer(mach: Values, gamma: float) -> Values:
    scale, root = np.sqrt((gamma + 1) / (gamma - 1)), np.sqrt(mach**2 - 1)
    return scale * np.arctan(root / scale) - np.arctan(root)


def turned(mach: float, expansion: Array, gamma: float) -> Array:
    """Mach numbers after turning a supersonic stream isentropically through angles in radians."""
    target = _prandtl_meyer(mach, gamma) + expansion
    if target.min() <= 0 or target.max() >= _prandtl_meyer(1e3, gamma):
        end = "sonic speed" if target.min() <= 0 else "a vacuum"
        raise NoSolutionError(f"the surface turns a stream at mach {mach:.3g} as far as {end}; curve it less")
    low, high = np.zeros_like(target), np.full_like(target, np.log(1e3))
    for _ in range(50):
        middle = (low + high) / 2
        short = _prandtl_meyer(np.exp(middle), gamma) < target
        low, high = np.where(short, middle, low), np.where(short, high, middle)
    return np.exp((low + high) / 2)
