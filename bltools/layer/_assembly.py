"""From a method's solution on the fine mesh to a Layer at the user's stations."""

from collections.abc import Collection, Mapping
from typing import Any, TypeVar

import numpy as np

from .._core.checks import Array
from .._core.validity import warn_if_not_thin
from ..flow import Edge
from ..flow._chord import chord_share
from ..flow._edge import outer_flow
from ..flow._outer_flow import State
from ..gas._in_solvers import hottest, warn_if_dissociating
from ._layer import Layer

_AnyLayer = TypeVar("_AnyLayer", bound=Layer)
_THICKNESSES = (
    "theta",
    "delta_star",
    "thickness",
    "enthalpy_thickness",
    "thermal_thickness",
    "sublayer_thickness",
)


def wall_integral(s: Array, per_length: Array, start: float, end: float) -> float:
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


def derived_from(fine: Mapping[str, Array], state: State) -> dict[str, Array]:
    mass_flux = state.density * state.velocity
    return {
        "shape_factor": fine["delta_star"] / fine["theta"],
        "re_theta": mass_flux * fine["theta"] / state.viscosity,
        "cf": 2 * fine["wall_shear"] / (mass_flux * state.velocity),
    }


def assemble(
    kind: type[_AnyLayer],
    edge: Edge,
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
    outer = outer_flow(edge)
    state = outer.at(s)
    mass_flux = state.density * state.velocity
    warn_if_dissociating(
        edge.gas, hottest(fine["wall_temperature"], state.temperature, fine["recovery_temperature"])
    )
    warn_if_not_thin(np.max(mass_flux * outer.s[-1] / state.viscosity))
    stations = np.flatnonzero((outer.s >= start) & (outer.s <= s[-1]))
    nodes = np.searchsorted(s, outer.s[stations])
    values: dict[str, Any] = {
        name: array[nodes] for name, array in {**fine, **derived_from(fine, state)}.items() if name != "s"
    }
    if friction_power is not None and stations.size and outer.s[stations[0]] == start:
        free = {name: array for name, array in values.items() if name not in imposed}
        _apply_starting_limits(free, outer.power if start == 0 else 0.0, friction_power)
    width = 1.0 if edge.radius is None else 2 * np.pi * state.radius
    end = s[-1] if separation is None else separation
    return kind(
        separation=None if separation is None else float(edge.x[0] + separation),
        drag=wall_integral(s, fine["wall_shear"] * width * outer.axial_slope(s), start, end),
        heat_load=wall_integral(s, fine["heat_flux"] * width, start, end),
        x=edge.x[stations],
        x_over_c=None if edge.x_over_c is None else edge.x_over_c[stations],
        separation_x_over_c=chord_share(edge, None if separation is None else edge.x[0] + separation),
        edge=edge,
        _fine=fine,
        **values,
        **others,
    )
