"""Handing a laminar layer over to a turbulent method."""

import numpy as np
from numpy.typing import ArrayLike

from .._core.checks import Array
from .._core.fields import attachment, quantity, result_class
from .._core.slips import without_slips
from .._core.validity import collected, quiet, warn
from ..flow._chord import chord_share
from ..flow._edge import outer_flow
from ..layer import Layer
from ..layer._assembly import assemble, wall_integral
from ..layer._layer import fine_solution
from ..turbulent import MarchedTurbulentLayer, TurbulentLayer, kutateladze_leontev, march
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
    transition_x_over_c: float | None = quantity("the same as a share of the chord", optional=True)
    is_turbulent: Array = quantity("stations behind transition")
    laminar: Layer = attachment("the laminar solution, carried as far as it goes")
    turbulent: TurbulentLayer | MarchedTurbulentLayer | None = attachment(
        "the turbulent part, or None without transition; a march through transition covers the whole wall"
    )


def _hand_over(
    laminar: Layer, wall_temperature: ArrayLike | None, s: float, ahead: dict[str, Array], is_marched: bool
) -> TurbulentLayer | MarchedTurbulentLayer:
    """Start the turbulent layer with the laminar one's deficit of momentum, and for the book's method of energy."""
    edge, theta = laminar.edge, float(ahead["theta"][-1])
    outer = outer_flow(edge)
    state = outer.at(np.array(s))
    if theta <= 0:
        warn(
            f"at transition the hot gas by the wall outruns the stream, so the momentum thickness is {theta:.2g} m; "
            "the turbulent layer starts there from nothing"
        )
        theta = 0.0
    if is_marched:
        with without_slips():
            return march(edge, wall_temperature, start=edge.x[0] + s, initial_theta=theta)
    driving = (
        state.temperature * (1 + book_recovery_factor(edge.gas) * state.kinetic)
        - ahead["wall_temperature"][-1]
    )
    heat = wall_integral(ahead["s"], ahead["heat_flux"] * outer.at(ahead["s"]).radius, 0.0, s)
    thermal = theta
    if heat * driving > 0:
        # Close to the adiabatic temperature the ratio means nothing, and the two layers are alike.
        thermal = min(
            heat / (state.density * state.velocity * state.radius * edge.gas.cp * driving),
            100 * theta or np.inf,
        )
    with without_slips():
        return kutateladze_leontev(
            edge,
            wall_temperature,
            start=edge.x[0] + s,
            initial_theta=theta,
            initial_thermal_thickness=float(thermal),
        )


def _marched_through(
    laminar: Layer, wall_temperature: ArrayLike | None, s: float
) -> MarchedTurbulentLayer | None:
    """One march, with a gradual transition. None if the layer separates before that is over."""
    with without_slips(), collected() as heard:
        layer = march(laminar.edge, wall_temperature, transition=laminar.edge.x[0] + s)
    if layer.separation is not None and fine_solution(layer)["intermittency"][-1] < 0.9:
        warn(
            f"the layer would separate at x = {layer.separation:.4g} m, before transition is over, so it is "
            "taken to turn turbulent at once, as over a short bubble"
        )
        return None
    for warning in heard:
        warn(str(warning), type(warning))
    return layer


def with_transition(
    laminar: Layer,
    wall_temperature: ArrayLike | None,
    s: float | None,
    reattach: bool,
    is_marched: bool,
    is_sudden: bool = False,
) -> TransitionalLayer:
    """Join the two methods at distance ``s`` from the start, if the laminar layer gets that far."""
    edge, fine = laminar.edge, {name: fine_solution(laminar)[name] for name in _SHARED}
    separation = None if laminar.separation is None else laminar.separation - edge.x[0]
    is_gradual = is_marched and laminar.method == "march" and not is_sudden
    if separation is not None and (s is None or s > separation):
        is_gradual = False
        s = separation if reattach else None
        outcome = (
            "is taken to turn turbulent and reattach there"
            if reattach
            else "ends there; to go on as a turbulent layer, set reattach=True"
        )
        warn(
            f"the laminar layer separates at x = {laminar.separation:.4g} m, before transition, and {outcome}"
        )
    turbulent: TurbulentLayer | MarchedTurbulentLayer | None = None
    is_on_wall = s is not None and s < (1 - 1e-6) * outer_flow(edge).s[-1]
    friction_power = 0.5
    if s is not None and s <= fine["s"][0]:
        s, friction_power = 0.0, 0.5 if is_marched else 0.2
        turbulent = (
            march(edge, wall_temperature) if is_marched else kutateladze_leontev(edge, wall_temperature)
        )
    elif s is not None and is_on_wall and is_gradual:
        turbulent = _marched_through(laminar, wall_temperature, s)
    if turbulent is not None:
        fine = {name: fine_solution(turbulent)[name] for name in _SHARED}
    elif s is not None and is_on_wall:
        last = s * (1 - 1e-8)
        ahead = {
            name: np.append(values[fine["s"] < last], np.interp(last, fine["s"], values))
            for name, values in fine.items()
        }
        ahead["s"][-1] = last
        turbulent = _hand_over(laminar, wall_temperature, s, ahead, is_marched)
        fine = {name: np.append(ahead[name], fine_solution(turbulent)[name]) for name in _SHARED}
    if turbulent is not None:
        separation = None if turbulent.separation is None else turbulent.separation - edge.x[0]
    fine["is_turbulent"] = fine["s"] >= (np.inf if turbulent is None or s is None else s * (1 - 1e-9))
    place = None if turbulent is None or s is None else float(edge.x[0] + s)
    with quiet():  # each part has given its own warnings
        return assemble(
            TransitionalLayer,
            edge,
            fine,
            separation,
            friction_power=friction_power,
            method=f"{laminar.method}, then {'turbulent_march' if is_marched else 'kutateladze_leontev'}",
            transition=place,
            transition_x_over_c=chord_share(edge, place),
            laminar=laminar,
            turbulent=turbulent,
        )
