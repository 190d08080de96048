"""The result that every method gives for a layer along a wall."""

from collections.abc import Collection, Mapping
from dataclasses import Field
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from ._checks import Array
from .result import Result, _quantity, _result

if TYPE_CHECKING:
    from .flow import Edge

__all__ = ["Layer"]


@_result
class Layer(Result):
    """A layer at the edge's stations, up to separation. Coefficients are on local edge conditions.

    Values at the first station are true limits: the shear is infinite at a sharp edge, and ``cf``
    and ``stanton`` are infinite wherever the layer begins.
    """

    method: str = _quantity("how it was solved")
    separation: float | None = _quantity("x at which the layer separates", "m")
    drag: float = _quantity("friction drag up to separation or the end", "N")
    heat_load: float = _quantity("heat into the wall up to separation or the end", "W")
    x: Array = _quantity("distance along the wall", "m")
    theta: Array = _quantity("momentum thickness", "m")
    delta_star: Array = _quantity("displacement thickness", "m")
    shape_factor: Array = _quantity("delta_star/theta")
    re_theta: Array = _quantity("Reynolds number on theta")
    cf: Array = _quantity("skin-friction coefficient")
    wall_shear: Array = _quantity("shear stress", "Pa")
    stanton: Array = _quantity("Stanton number, on recovery minus wall temperature")
    heat_flux: Array = _quantity("heat flux into the wall", "W/m²")
    wall_temperature: Array = _quantity("wall temperature", "K")
    recovery_temperature: Array = _quantity("adiabatic wall temperature", "K")
    edge: "Edge"
    _fine: Mapping[str, Array]  # what _assemble was given, so that layers can be joined

    def _unit(self, declared: Field[Any]) -> str:
        per_span = declared.name in ("drag", "heat_load", "coolant_flow") and self.edge.radius is None
        unit = super()._unit(declared)
        return unit if not per_span else "kg/(m s)" if unit == "kg/s" else f"{unit}/m"

    def _conditions(self) -> dict[str, Any]:
        return {
            "stagnation_temperature [K]": self.edge.stagnation_temperature,
            "stagnation_pressure [Pa]": self.edge.stagnation_pressure,
            "geometry": "planar" if self.edge.radius is None else "axisymmetric",
        } | self.edge._conditions()


_AnyLayer = TypeVar("_AnyLayer", bound=Layer)
_THICKNESSES = ("theta", "delta_star", "thickness", "enthalpy_thickness", "thermal_thickness")


def _total(s: Array, per_length: Array, start: float, end: float) -> float:
    """Integrate from ``start`` in the square root of distance, in which a leading edge is regular."""
    root = np.sqrt(s - start)
    integrand = 2 * root * per_length
    return float(np.trapezoid(integrand, root) + integrand[0] * root[0] + per_length[-1] * (end - s[-1]))


def _apply_starting_limits(values: dict[str, Array], power: float, friction_power: float) -> None:
    """Replace the first entry, computed just past the start, by its limit.

    With u ~ s^power and cf ~ Re^-friction_power, each quantity goes as a known power of s.
    """
    coefficient = -friction_power * (1 + power)
    exponents = dict.fromkeys(_THICKNESSES, 1 + coefficient) | {
        "re_theta": 1.0,
        "cf": coefficient,
        "stanton": coefficient,
        "wall_shear": coefficient + 2 * power,
        "heat_flux": coefficient + power,
        "mass_flux": coefficient + power,
    }
    for name, exponent in exponents.items():
        if name in values and abs(exponent) > 1e-6 and values[name][0] != 0:
            values[name][0] = 0.0 if exponent > 0 else np.copysign(np.inf, values[name][0])


def _assemble(
    kind: type[_AnyLayer],
    edge: "Edge",
    fine: Mapping[str, Array],
    separation: float | None,
    *,
    start: float = 0.0,
    friction_power: float | None = 0.5,
    imposed: Collection[str] = (),
    **others: Any,
) -> _AnyLayer:
    """Pick the edge's stations out of a solution on a fine mesh, and integrate its loads.

    ``fine`` holds ``s``, the distance from the first station, whose first node stands in for
    ``start``. ``friction_power`` is None when the layer already has a thickness there.
    Fields that the caller ``imposed`` keep their values at the start.
    """
    s = fine["s"]
    state = edge._at(s)
    mass_flux = state.density * state.velocity
    derived = {
        "shape_factor": fine["delta_star"] / fine["theta"],
        "re_theta": mass_flux * fine["theta"] / state.viscosity,
        "cf": 2 * fine["wall_shear"] / (mass_flux * state.velocity),
    }
    stations = np.flatnonzero((edge._s >= start) & (edge._s <= s[-1]))
    nodes = np.searchsorted(s, edge._s[stations])
    values = {name: array[nodes] for name, array in {**fine, **derived}.items() if name != "s"}
    if friction_power is not None and stations.size and edge._s[stations[0]] == start:
        free = {name: array for name, array in values.items() if name not in imposed}
        _apply_starting_limits(free, edge._power if start == 0 else 0.0, friction_power)
    width = 1.0 if edge.radius is None else 2 * np.pi * state.radius
    end = s[-1] if separation is None else separation
    return kind(
        separation=None if separation is None else float(edge.x[0] + separation),
        drag=_total(s, fine["wall_shear"] * width * edge._axial_slope(s), start, end),
        heat_load=_total(s, fine["heat_flux"] * width, start, end),
        x=edge.x[stations],
        edge=edge,
        _fine=fine,
        **values,
        **others,
    )
