"""Air up to 15,000 K, from a table that ``tools/make_air_table.py`` makes with NASA's CEA.

The pressure is constant across a boundary layer, so a solver needs only one isobar of it.
"""

from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.interpolate import BSpline, make_interp_spline

from .._core.checks import Array
from ..errors import InputError
from ._gas import AIR
from ._in_solvers import viscosity_at

MODELS = ("equilibrium", "thermally_perfect", "perfect")
SPECIES = ("N2", "O2", "Ar", "NO", "N", "O", "ions", "e-")
PRESSURES, TEMPERATURES = np.geomspace(1, 1e7, 29), np.geomspace(200, 15000, 160)
TABLE_FILE = Path(__file__).with_name("air_table.npz")
_COLD = np.geomspace(20, 200, 24)[:-1]  # below the table, air is a perfect gas


class Properties(NamedTuple):
    temperature: Array
    gas_constant: Array  # p/(rho T), which rises as molecules split
    viscosity: Array
    prandtl: Array


def _logarithms(table: Array) -> Array:
    """Columns ln h, ln T, ln R, ln mu and ln Pr, with the cold rows in front."""
    temperatures = np.append(_COLD, TEMPERATURES)
    cold = np.ones((len(_COLD), 4))
    cold[:, 0], cold[:, 2] = _COLD / 200, viscosity_at(AIR, _COLD) / viscosity_at(AIR, 200.0)
    whole = np.concatenate([table[..., :1, :] * cold, table], axis=-2)
    return np.log(np.insert(whole, 1, temperatures, axis=-1))


@cache
def _stored() -> dict[str, Array]:
    with np.load(TABLE_FILE) as file:
        return {name: values.astype(float) for name, values in file.items()}


@cache
def _across_pressures(name: str) -> BSpline:
    table = _stored()[name]
    return make_interp_spline(
        np.log(PRESSURES), _logarithms(table) if name == "equilibrium" else table / 60000
    )


def _rows(model: str, pressure: float) -> Array:
    if model == "equilibrium":
        return _across_pressures(model)(np.log(pressure))
    if model == "thermally_perfect":
        return _logarithms(_stored()[model])
    t = np.geomspace(_COLD[0], 1e6, 120)
    columns = np.broadcast_arrays(AIR.cp * t, t, AIR.gas_constant, viscosity_at(AIR, t), AIR.prandtl)
    return np.log(columns).T


class Isobar:
    """One model of air at one pressure, by cubic splines in logarithms."""

    def __init__(self, model: str, pressure: float) -> None:
        self._model, self._pressure, self._rows = model, pressure, _rows(model, pressure)
        self._by_enthalpy = make_interp_spline(
            self._rows[:, 0], self._rows[:, 1:].T, axis=1, check_finite=False
        )
        self.enthalpy_range, self.temperature_range = np.exp(self._rows[[0, -1], :2]).T

    def at(self, enthalpy: Array | float) -> Properties:
        """A trial enthalpy beyond the table takes its end; callers check their answers with ``require``."""
        low, high = self.enthalpy_range
        return Properties(*np.exp(self._by_enthalpy(np.log(np.minimum(np.maximum(enthalpy, low), high)))))

    def enthalpy(self, temperature: Array | float) -> Array:
        wanted = np.log(temperature)
        found = np.interp(wanted, self._rows[:, 1], self._rows[:, 0])
        for _ in range(3):  # Newton's method, so that ``at`` gives this temperature back
            found = found - (self._by_enthalpy(found)[0] - wanted) / self._by_enthalpy(found, 1)[0]
        return np.exp(found)

    def specific_heat(self, enthalpy: Array) -> Array:
        return enthalpy / (self.at(enthalpy).temperature * self._by_enthalpy(np.log(enthalpy), 1)[0])

    @cached_property
    def _fractions(self) -> BSpline:
        fractions = _across_pressures("parts_in_60000")(np.log(self._pressure))
        return make_interp_spline(np.log(TEMPERATURES), fractions.T, axis=1)

    def mole_fractions(self, temperature: Array) -> dict[str, Array]:
        reacting = np.maximum(temperature, 200) if self._model == "equilibrium" else 200 + 0 * temperature
        return dict(zip(SPECIES, np.maximum(self._fractions(np.log(reacting)), 0), strict=True))

    def require(self, enthalpy: float, place: str) -> None:
        if enthalpy > self.enthalpy_range[1]:
            advice = ", or use the equilibrium model" * (self._model == "thermally_perfect")
            raise InputError(
                f"{place} would pass {self.temperature_range[1]:,.0f} K, where the table of "
                f"{self._model.replace('_', ' ')} air ends; lower the velocity{advice}"
            )


@lru_cache(maxsize=16)
def _isobar(model: str, pressure: float) -> Isobar:
    return Isobar(model, pressure)


def isobar(model: str, pressure: float, name: str = "pressure") -> Isobar:
    """Only air that reacts depends on the pressure."""
    if model != "equilibrium":
        return _isobar(model, 1e5)
    if not PRESSURES[0] <= pressure <= PRESSURES[-1]:
        raise InputError(f"{name} is {pressure:.4g} Pa; the table of equilibrium air covers 1 Pa to 10 MPa")
    return _isobar(model, pressure)
