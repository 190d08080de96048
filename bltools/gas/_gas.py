"""The gas and its two viscosity laws."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import slips
from .._core.checks import Array, Values, number, numbers, plain
from ..errors import InputError


def _store(instance: object, name: str, **bounds: Any) -> None:
    object.__setattr__(instance, name, number(name, getattr(instance, name), **bounds))


@dataclass(frozen=True)
class Sutherland:
    """Sutherland's law of viscosity. Call it with a temperature in K to get Pa s.

    Parameters
    ----------
    constant : float
        S in K, at least 0. The defaults are for air.
    reference_viscosity : float
        mu_ref in Pa s, above 0.
    reference_temperature : float
        T_ref in K, above 0.

    Notes
    -----
        mu = mu_ref (T/T_ref)^1.5 (T_ref + S)/(T + S)

    References
    ----------
    W. Sutherland, The Viscosity of Gases and Molecular Force (1893).

    Examples
    --------
    >>> f"{Sutherland()(288.15):.4e}"
    '1.7893e-05'
    """

    constant: float = 110.4
    reference_viscosity: float = 1.716e-5
    reference_temperature: float = 273.15

    def __post_init__(self) -> None:
        _store(self, "constant", at_least=0)
        _store(self, "reference_viscosity", above=0, slip=slips.VISCOSITY)
        _store(self, "reference_temperature", above=0, slip=slips.STREAM_KELVIN)

    def __call__(self, temperature: ArrayLike) -> Values:
        return plain(self._evaluate(numbers("temperature", temperature, above=0, slip=slips.STREAM_KELVIN)))

    def _evaluate(self, temperature: Array) -> Array:
        reference = self.reference_temperature
        scale = self.reference_viscosity * (reference + self.constant) / reference**1.5
        return scale * temperature * np.sqrt(temperature) / (temperature + self.constant)


@dataclass(frozen=True)
class PowerLaw:
    """The power law of viscosity. Call it with a temperature in K to get Pa s.

    Parameters
    ----------
    exponent : float
        omega, at least 0. For air, 0.76 is usual; 1 makes rho mu constant.
    reference_viscosity : float
        mu_ref in Pa s, above 0.
    reference_temperature : float
        T_ref in K, above 0.

    Notes
    -----
        mu = mu_ref (T/T_ref)^omega

    References
    ----------
    A. D. Young, Skin Friction in the Laminar Boundary Layer in Compressible Flow.

    Examples
    --------
    >>> PowerLaw(1.0)(2 * 273.15)
    3.432e-05
    """

    exponent: float
    reference_viscosity: float = 1.716e-5
    reference_temperature: float = 273.15

    def __post_init__(self) -> None:
        _store(self, "exponent", at_least=0, slip=slips.EXPONENT)
        _store(self, "reference_viscosity", above=0, slip=slips.VISCOSITY)
        _store(self, "reference_temperature", above=0, slip=slips.STREAM_KELVIN)

    def __call__(self, temperature: ArrayLike) -> Values:
        return plain(self._evaluate(numbers("temperature", temperature, above=0, slip=slips.STREAM_KELVIN)))

    def _evaluate(self, temperature: Array) -> Array:
        return self.reference_viscosity * (temperature / self.reference_temperature) ** self.exponent


_SUTHERLAND_AIR = Sutherland()


@dataclass(frozen=True)
class Gas:
    """A calorically perfect gas. The defaults are air.

    Parameters
    ----------
    gamma : float
        Ratio of specific heats, above 1.
    prandtl : float
        Prandtl number, mu cp/k, above 0.
    gas_constant : float
        R for a kilogram of this gas, in J/(kg K), above 0.
    viscosity : callable
        Any function from K to Pa s, such as ``Sutherland()`` or ``PowerLaw(0.76)``.

    Notes
    -----
        p = rho R T,    cp = gamma R/(gamma - 1)

    Examples
    --------
    >>> round(Gas().cp, 1)
    1004.7
    """

    gamma: float = 1.4
    prandtl: float = 0.72
    gas_constant: float = 287.05
    viscosity: Callable[[Any], Any] = _SUTHERLAND_AIR

    def __post_init__(self) -> None:
        _store(self, "gamma", above=1, slip=slips.GAMMA)
        _store(self, "prandtl", above=0, slip=slips.PRANDTL)
        _store(self, "gas_constant", above=0, slip=slips.GAS_CONSTANT)
        if not callable(self.viscosity) or isinstance(self.viscosity, type):
            raise InputError(
                f"viscosity is {self.viscosity!r}; it must be a function of temperature, "
                "such as Sutherland() or PowerLaw(0.76)"
            )

    @property
    def cp(self) -> float:
        """Specific heat at constant pressure, J/(kg K)."""
        return self.gamma * self.gas_constant / (self.gamma - 1)

    def speed_of_sound(self, temperature: ArrayLike) -> Values:
        """The speed of sound, a = sqrt(gamma R T).

        Parameters
        ----------
        temperature : float or array
            Static temperature in K, above 0.

        Returns
        -------
        float or array
            a in m/s.
        """
        return plain(
            np.sqrt(
                self.gamma
                * self.gas_constant
                * numbers("temperature", temperature, above=0, slip=slips.STREAM_KELVIN)
            )
        )


AIR = Gas()
