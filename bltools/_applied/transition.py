"""Handing a laminar layer over to the turbulent method."""

import numpy as np
from numpy.typing import ArrayLike

from .._core.checks import Array, warn, warn_outside
from .._core.fields import attachment, quantity, result_class
from ..flow._edge import outer_flow
from ..flow._mesh import first_crossing
from ..layer import Layer
from ..layer._assembly import assemble, wall_integral
from ..layer._layer import fine_solution
from ..turbulent import TurbulentLayer, kutateladze_leontev
from ..turbulent._limiting import book_recovery_factor

_SHARED = (
    "s",
    "theta",
    "delta_star",
    "wall_shear",
    "stanton",
    "heat_flux",
    "wall_temperature",
    "recovery_temperature",
)


@result_class
class TransitionalLayer(Layer):
    """A Layer from ``solve`` that is laminar up to ``transition`` and turbulent after it.

    Its totals cover both parts.
    """

    transition: float | None = quantity("x at which the layer turns turbulent", "m")
    is_turbulent: Array = quantity("stations behind transition")
    laminar: Layer = attachment("the laminar solution, carried as far as it goes")
    turbulent: TurbulentLayer | None = attachment("the turbulent part, or None without transition")


def michel(laminar: Layer) -> float | None:
    """Distance at which Re_theta = 1.174 (1 + 22400/Re_x) Re_x^0.46: Michel's line, as Cebeci and Smith fit it."""
    s, edge = fine_solution(laminar)["s"], laminar.edge
    state = outer_flow(edge).at(s)
    unit_reynolds = state.density * state.velocity / state.viscosity
    re_x = unit_reynolds * s
    size, where = first_crossing(
        s, unit_reynolds * fine_solution(laminar)["theta"] / (1.174 * (1 + 22400 / re_x) * re_x**0.46) - 1
    )
    mach = np.sqrt(2 * state.kinetic[: size + 1].max() / (edge.gas.gamma - 1))
    if mach > 0.5:
        warn(
            f"Michel's criterion is for low speed, and this edge reaches Mach {mach:.2g}; give a location instead"
        )
    if where is not None:
        warn_outside("Re_x at transition", np.interp(where, s, re_x), 1e5, 4e7, "Michel's criterion")
    return where


def _hand_over(
    laminar: Layer, wall_temperature: ArrayLike | None, s: float, ahead: dict[str, Array]
) -> TurbulentLayer:
    """Start the turbulent layer with the laminar one's deficits of momentum and of energy."""
    edge, theta = laminar.edge, float(ahead["theta"][-1])
    outer = outer_flow(edge)
    state = outer.at(np.array(s))
    driving = (
        state.temperature * (1 + book_recovery_factor(edge.gas) * state.kinetic)
        - ahead["wall_temperature"][-1]
    )
    heat = wall_integral(ahead["s"], ahead["heat_flux"] * outer.at(ahead["s"]).radius, 0.0, s)
    thermal = theta
    if heat * driving > 0:
        # Close to the adiabatic temperature the ratio means nothing, and the two layers are alike.
        thermal = min(
            heat / (state.density * state.velocity * state.radius * edge.gas.cp * driving), 100 * theta
        )
    return kutateladze_leontev(
        edge,
        wall_temperature,
        start=edge.x[0] + s,
        initial_theta=theta,
        initial_thermal_thickness=float(thermal),
    )


def with_transition(
    laminar: Layer, wall_temperature: ArrayLike | None, s: float | None, reattach: bool
) -> TransitionalLayer:
    """Join the two methods at distance ``s`` from the start, if the laminar layer gets that far."""
    edge, fine = laminar.edge, {name: fine_solution(laminar)[name] for name in _SHARED}
    separation = None if laminar.separation is None else laminar.separation - edge.x[0]
    if separation is not None and (s is None or s > separation):
        s = separation if reattach else None
        outcome = (
            "is taken to turn turbulent and reattach there"
            if reattach
            else "ends there unless reattach is set"
        )
        warn(
            f"the laminar layer separates at x = {laminar.separation:.4g} m, before transition, and {outcome}"
        )
    turbulent, friction_power = None, 0.5
    if s is not None and s <= fine["s"][0]:
        s, friction_power, turbulent = 0.0, 0.2, kutateladze_leontev(edge, wall_temperature)
        fine = {name: fine_solution(turbulent)[name] for name in _SHARED}
    elif s is not None and s < (1 - 1e-6) * outer_flow(edge).s[-1]:
        last = s * (1 - 1e-8)
        ahead = {
            name: np.append(values[fine["s"] < last], np.interp(last, fine["s"], values))
            for name, values in fine.items()
        }
        ahead["s"][-1] = last
        turbulent = _hand_over(laminar, wall_temperature, s, ahead)
        fine = {name: np.append(ahead[name], fine_solution(turbulent)[name]) for name in _SHARED}
    if turbulent is not None:
        separation = None if turbulent.separation is None else turbulent.separation - edge.x[0]
    fine["is_turbulent"] = fine["s"] >= (np.inf if turbulent is None or s is None else s * (1 - 1e-9))
    return assemble(
        TransitionalLayer,
        edge,
        fine,
        separation,
        friction_power=friction_power,
        method=f"{laminar.method}, then kutateladze_leontev",
        transition=None if turbulent is None or s is None else float(edge.x[0] + s),
        laminar=laminar,
        turbulent=turbulent,
    )
