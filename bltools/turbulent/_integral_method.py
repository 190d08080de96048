"""Kutateladze and Leont'ev's integral method for any edge (sections 5.5 to 5.12)."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core.checks import Array, number, one_of, warn, warn_outside
from .._core.fields import quantity, result_class
from ..errors import InputError, NoSolutionError
from ..flow._edge import Edge, checked_edge, outer_flow
from ..flow._mesh import attached
from ..gas._in_solvers import warn_if_dissociating
from ..layer import Layer
from ..layer._assembly import assemble, wall_integral
from . import _blowing, _separation
from ._growth import COLDEST, HOTTEST, Grown, Injection, Wall
from ._isothermal import B, M, karman_friction
from ._limiting import similar_law
from ._pressure_gradient import LEAST_RE_THETA, interpolated_shape, relative_friction


@result_class
class TurbulentLayer(Layer):
    """A Layer with the turbulent method's own parameters. Blow-off counts as separation."""

    coolant_flow: float = quantity("mass that passes through the wall", "kg/s", planar_unit="kg/(m s)")
    thermal_thickness: Array = quantity("energy-loss thickness, on Taw − Tw", "m")
    f_ratio: Array = quantity("form parameter over its value at separation")
    blowing: Array = quantity("b = 2j/(ρe ue cf0)")
    mass_flux: Array = quantity("j, out of the wall", "kg/(m² s)")


def _wall(edge: Edge, start: float | None, friction_law: tuple[float, float]) -> Wall:
    offset = 0.0
    outer = outer_flow(edge)
    if start is not None:
        offset = number("start", start, at_least=checked_edge(edge).x[0], below=edge.x[-1]) - edge.x[0]
        nearest = outer.s[np.argmin(np.abs(outer.s[:-1] - offset))]
        offset = float(nearest) if abs(nearest - offset) < 1e-9 * outer.s[-1] else offset
    if np.shape(friction_law) != (2,):
        raise InputError(f"friction_law is {friction_law!r}; it must be the pair (B, m) of cf0 = B Re^-m")
    constant, exponent = (
        number("B", friction_law[0], above=0),
        number("m", friction_law[1], above=0, at_most=0.5),
    )
    return Wall(checked_edge(edge), offset, constant, exponent)


def _coolant(edge: Edge, molar_mass_ratio: float, coolant_cp: float | None) -> Injection:
    ratio = number("molar_mass_ratio", molar_mass_ratio, above=0)
    cp_ratio = 1 / ratio if coolant_cp is None else number("coolant_cp", coolant_cp, above=0) / edge.gas.cp
    return Injection(molar_mass_ratio=ratio, cp_ratio=cp_ratio)


def _compressible_shape(wall: Wall, psi: Array, incompressible: Any) -> Array:
    """Eq. 6.29, which is H times Tw/Te at low speed."""
    kinetic = wall.state.kinetic
    return kinetic + incompressible * (1 + kinetic - wall.psi_star + psi)


def _momentum(wall: Wall, psi: Array, injection: Injection, is_mild: bool, initial_theta: float) -> Grown:
    shape = (
        _compressible_shape(wall, psi, 1.3)
        if is_mild
        else _separation.critical(psi, wall.psi_star).shape_factor
    )
    return wall.momentum(psi, shape, injection, initial_theta)


def _mass_flux(wall: Wall, layer: Grown, cp_ratio: float = 1.0) -> Array:
    return layer.blowing * layer.plate * wall.mass_flux / cp_ratio


def _temperature_for_flux(
    wall: Wall,
    flux: Callable[[Array], Array],
    injection: Injection,
    is_mild: bool,
    initial: tuple[float, float],
) -> Array:
    """Tw/Te for a given heat flux. Blowing depends on it in turn, so then it is iterated."""
    cp, blown = wall.edge.gas.cp, np.zeros_like(wall.recovery)
    psi = wall.temperature_for(flux, initial[1], blown, blown + 1)
    if injection.is_solid:
        return psi
    for _ in range(400):
        mass_flux = injection.mass_flux
        if mass_flux is None:
            mass_flux = _mass_flux(wall, _momentum(wall, psi, injection, is_mild, initial[0]))
        heat = wall.energy(psi, replace(injection, b=None, mass_flux=mass_flux), initial[1])
        blown = injection.cp_ratio * cp * mass_flux * (wall.recovery - psi * wall.state.temperature)
        shield = np.maximum(heat.law / similar_law(psi, wall.psi_star), 1e-9)
        change = wall.temperature_for(flux, initial[1], blown, shield) - psi
        psi = psi + 0.7 * change
        if np.abs(change / psi).max() < 1e-7:
            return psi
    raise NoSolutionError("the wall temperature for this heat_flux and blowing did not converge")


def _layer(
    wall: Wall,
    psi: Array,
    momentum: Grown,
    heat: Grown,
    coolant: Injection,
    is_fresh: bool,
    flux: Array | None = None,
) -> TurbulentLayer:
    edge, state = wall.edge, wall.state
    theta = momentum.reynolds * wall.viscosity / wall.mass_flux
    re_theta = momentum.reynolds * wall.viscosity / state.viscosity
    f_ratio = theta * state.gradient / state.velocity / _separation.critical(psi, wall.psi_star).f
    blown_off = momentum.blowing
    if blown_off.any():
        blown_off = blown_off / _blowing.critical(psi, np.full_like(psi, coolant.molar_mass_ratio))
    s = np.sqrt(karman_friction(np.maximum(re_theta, LEAST_RE_THETA)) / 2)
    temperature, stanton = psi * state.temperature, heat.law * heat.plate
    imposed = ["heat_flux"] * (flux is not None) + ["mass_flux"] * (coolant.mass_flux is not None)
    if flux is None:
        flux = stanton * wall.mass_flux * edge.gas.cp * (wall.recovery - temperature) * (psi != wall.psi_star)
    fine = {
        "s": wall.mesh.s,
        "theta": theta,
        "delta_star": theta * _compressible_shape(wall, psi, interpolated_shape(np.minimum(f_ratio, 1), s)),
        "wall_shear": momentum.law * momentum.plate * wall.mass_flux * state.velocity,
        "stanton": stanton,
        "heat_flux": flux,
        "wall_temperature": temperature,
        "recovery_temperature": wall.recovery,
        "thermal_thickness": heat.reynolds * wall.viscosity / wall.mass_flux,
        "f_ratio": f_ratio,
        "blowing": momentum.blowing,
        "mass_flux": _mass_flux(wall, momentum),
        "re_theta": re_theta,
        "radius": state.radius,
    }
    fine, separation = attached(wall.mesh, fine, np.maximum(f_ratio, blown_off) - 1)
    fine["wall_shear"] = fine["wall_shear"] * relative_friction(fine["f_ratio"], fine["re_theta"])
    width = fine.pop("radius") * (1.0 if edge.radius is None else 2 * np.pi)

    warn_if_dissociating(edge.gas, max(fine["wall_temperature"].max(), state.temperature.max()))
    if wall.m == M and fine["re_theta"].max() > 5e4:
        warn(
            f"Re_theta reaches {fine['re_theta'].max():.2g}, where m = 1/4 is low; try friction_law=(0.0131, 1/6)"
        )
    if fine["re_theta"].max() < 300:
        warn(f"Re_theta reaches only {fine['re_theta'].max():.3g}, too little for a layer to stay turbulent")
    if fine["blowing"].any():
        warn_outside("mach", edge.mach, 0, 1, "the book's laws of blowing")
    if fine["heat_flux"].min() < 0 < fine["heat_flux"].max():
        warn("the heat flux changes sign, and a heat-transfer law in one thickness is poor near there")
    return assemble(
        TurbulentLayer,
        edge,
        fine,
        separation,
        start=wall.start,
        friction_power=wall.m / (1 + wall.m) if is_fresh else None,
        imposed=imposed,
        method="kutateladze_leontev",
        coolant_flow=wall_integral(
            fine["s"], fine["mass_flux"] * width, wall.start, separation or fine["s"][-1]
        ),
    )


def kutateladze_leontev(
    edge: Edge,
    wall_temperature: ArrayLike | None = None,
    *,
    heat_flux: ArrayLike | None = None,
    blowing: ArrayLike | None = None,
    mass_flux: ArrayLike | None = None,
    molar_mass_ratio: float = 1.0,
    coolant_cp: float | None = None,
    start: float | None = None,
    initial_theta: float = 0.0,
    initial_thermal_thickness: float | None = None,
    form: str | None = None,
    friction_law: tuple[float, float] = (B, M),
) -> TurbulentLayer:
    """A turbulent layer, planar or axisymmetric, subsonic or supersonic, up to separation or blow-off.

    The wall has a ``wall_temperature`` in K, or takes a ``heat_flux`` in W/m², or is insulated. Through it
    may pass a ``mass_flux`` in kg/(m² s), or the amount that gives the parameter ``blowing``. Each is a
    number or an array over ``edge.x``. ``coolant_cp`` defaults to the stream's over ``molar_mass_ratio``.
    Close to blow-off, a given heat flux may have no steady wall temperature: NoSolutionError says so.

    The layer begins at x = ``start`` with ``initial_theta`` in m, and by default an equal thermal thickness.
    ``form`` is "critical" (eq. 5.37, with H at its separation value; the default on a solid wall) or "mild"
    (eq. 5.40, with a flat plate's). ``friction_law`` is (B, m) in cf0 = B Re_theta^-m.

    >>> import bltools as bl
    >>> round(kutateladze_leontev(bl.flow.bodies.howarth(0.1, extent=0.9)).separation, 2)
    0.46
    """
    wall = _wall(edge, start, friction_law)
    if wall_temperature is not None and heat_flux is not None:
        raise InputError("give wall_temperature or heat_flux, not both")
    if blowing is not None and mass_flux is not None:
        raise InputError("give blowing or mass_flux, not both")
    theta = number("initial_theta", initial_theta, at_least=0)
    thermal = theta if initial_thermal_thickness is None else initial_thermal_thickness
    initial = theta, number("initial_thermal_thickness", thermal, at_least=0)
    outer = outer_flow(edge)
    if outer.power and not wall.start and (theta or heat_flux is not None or mass_flux is not None):
        name = "initial_theta" if theta else "mass_flux" if heat_flux is None else "heat_flux"
        raise InputError(
            f"{name} cannot apply at a stagnation point, where the flow is at rest; give a later start"
        )

    def at_nodes(name: str, values: ArrayLike | None, **bounds: float) -> Array | None:
        return None if values is None else outer.profile_of(name, values, **bounds)(wall.mesh.s)

    coolant = _coolant(edge, molar_mass_ratio, coolant_cp)
    injection = replace(coolant, b=at_nodes("blowing", blowing), mass_flux=at_nodes("mass_flux", mass_flux))
    is_mild = one_of("form", form, (None, "critical", "mild")) == "mild" or (
        form is None and not injection.is_solid
    )
    psi, flux = wall.psi_star, at_nodes("heat_flux", heat_flux)
    if wall_temperature is not None:
        psi = at_nodes("wall_temperature", wall_temperature, above=0) / wall.state.temperature
    elif flux is not None and flux.any():
        psi = _temperature_for_flux(
            wall, outer.profile_of("heat_flux", heat_flux), injection, is_mild, initial
        )
        if (failed := (psi < 1.01 * COLDEST * wall.psi_star) | (psi > 0.99 * HOTTEST * wall.psi_star)).any():
            x = edge.x[0] + wall.mesh.s[failed][0]
            raise NoSolutionError(
                f"no wall temperature lets the layer carry this heat_flux at x = {x:.4g} m", x
            )
    momentum = _momentum(wall, psi, injection, is_mild, theta)
    through = injection if injection.b is None else replace(coolant, mass_flux=_mass_flux(wall, momentum))
    return _layer(wall, psi, momentum, wall.energy(psi, through, initial[1]), injection, not theta, flux)


def transpiration_cooling(
    edge: Edge,
    wall_temperature: ArrayLike,
    coolant_temperature: float | None = None,
    *,
    latent_heat: float = 0.0,
    molar_mass_ratio: float = 1.0,
    coolant_cp: float | None = None,
    load_factor: float = 1.0,
    start: float | None = None,
    friction_law: tuple[float, float] = (B, M),
) -> TurbulentLayer:
    """The layer whose ``mass_flux`` holds the wall at ``wall_temperature`` (section 5.12).

    The coolant warms from ``coolant_temperature`` (K) to the wall's. If it evaporates or sublimes, it takes up
    ``latent_heat`` (J/kg) as well. ``load_factor`` is the heat that it must remove over the convected heat:
    above 1 with incoming radiation, below 1 if the structure conducts some away (eq. 4.23).

    >>> import bltools as bl
    >>> plate = bl.flow.bodies.plate(0.05, temperature=2273.0)
    >>> round(transpiration_cooling(plate, 773.0, 303.0).coolant_flow, 3)
    0.062
    """
    wall, coolant = _wall(edge, start, friction_law), _coolant(edge, molar_mass_ratio, coolant_cp)
    temperature = outer_flow(edge).profile_of("wall_temperature", wall_temperature, above=0)(wall.mesh.s)
    driving, cp = wall.recovery - temperature, coolant.cp_ratio * edge.gas.cp
    if driving.min() <= 0:
        i = np.argmin(driving)
        raise InputError(
            f"wall_temperature is {temperature[i]:.5g} K; "
            f"above the recovery temperature, {wall.recovery[i]:.5g} K, it needs no cooling"
        )
    supply = temperature
    if coolant_temperature is not None:
        supply = np.array(
            number("coolant_temperature", coolant_temperature, above=0, at_most=temperature.min())
        )
    uptake = cp * (temperature - supply) + number("latent_heat", latent_heat, at_least=0)
    if uptake.min() <= 0:
        raise InputError(
            "the coolant takes up no heat; give a coolant_temperature below the wall's, or a latent_heat"
        )
    psi = temperature / wall.state.temperature
    capacity = uptake / (cp * driving * number("load_factor", load_factor, above=0))
    limit = _blowing.critical(psi, np.full_like(psi, coolant.molar_mass_ratio))
    heat = wall.energy(
        psi,
        replace(coolant, b=_blowing.balanced_blowing(capacity, similar_law(psi, wall.psi_star), limit)),
        0.0,
    )
    momentum = _momentum(
        wall, psi, replace(coolant, mass_flux=_mass_flux(wall, heat, coolant.cp_ratio)), True, 0.0
    )
    return _layer(wall, psi, momentum, heat, coolant, True)
