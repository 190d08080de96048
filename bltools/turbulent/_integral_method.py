"""Kutateladze and Leont'ev's integral method for any edge (sections 5.5 to 5.12)."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import slips
from .._core.checks import Array, flag, number, one_of
from .._core.fields import quantity, result_class
from .._core.validity import warn, warn_outside
from ..errors import InputError, NoSolutionError
from ..flow._edge import Edge, checked_edge, outer_flow
from ..flow._mesh import attached
from ..layer import Layer
from ..layer._assembly import assemble, wall_integral
from ..layer._onset import start_offset
from . import _blowing, _separation
from ._growth import COLDEST, HOTTEST, Grown, Injection, Wall
from ._history import swings_back
from ._isothermal import B, M, karman_friction
from ._limiting import similar_law
from ._pressure_gradient import LEAST_RE_THETA, interpolated_shape, relative_friction


@result_class
class TurbulentLayer(Layer):
    """A Layer with the turbulent method's own parameters. Blow-off counts as separation.

    ``kutateladze_leontev`` and ``transpiration_cooling`` make it.
    """

    coolant_flow: float = quantity("mass that passes through the wall", "kg/s", planar_unit="kg/(m s)")
    thermal_thickness: Array = quantity("energy-loss thickness, on Taw − Tw", "m")
    f_ratio: Array = quantity("form parameter over its value at separation")
    blowing: Array = quantity("b = 2j/(ρe ue cf0)")
    mass_flux: Array = quantity("j, out of the wall", "kg/(m² s)")


def _wall(edge: Edge, start: float | None, friction_law: tuple[float, float]) -> Wall:
    offset = start_offset(edge, start)
    if np.shape(friction_law) != (2,):
        raise InputError(f"friction_law is {friction_law!r}; it must be the pair (B, m) of cf0 = B Re^-m")
    constant, exponent = (
        number("B", friction_law[0], above=0),
        number("m", friction_law[1], above=0, at_most=0.5),
    )
    if not 0.6 < constant * 3000.0**-exponent / (B * 3000.0**-M) < 1.4:
        warn(
            f"friction_law is {friction_law!r}, which looks like a law for cf/2 or in Re_x; it is taken as "
            "(B, m) in cf0 = B Re_theta^-m",
            slips.SlipWarning,
        )
    return Wall(checked_edge(edge), offset, constant, exponent)


def _coolant(edge: Edge, molar_mass_ratio: float, coolant_cp: float | None) -> Injection:
    ratio = number("molar_mass_ratio", molar_mass_ratio, above=0, slip=slips.MOLAR_MASS_RATIO)
    cp_ratio = (
        1 / ratio
        if coolant_cp is None
        else number("coolant_cp", coolant_cp, above=0, slip=slips.SPECIFIC_HEAT) / edge.gas.cp
    )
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


def _is_superposed(wall: Wall, psi: Array, superposition: bool | None) -> bool:
    if superposition is not None and flag("superposition", superposition):
        return True
    temperature = psi * wall.state.temperature
    if not swings_back(temperature, wall.recovery - temperature):
        return False
    outcome = (
        "is a sum of unheated starts (eq. 3.70) instead"
        if superposition is None
        else "may have the wrong sign"
    )
    warn(
        "the wall swings back towards its recovery temperature, where the book's energy integral fails, "
        f"so the turbulent heat flux {outcome}"
    )
    return superposition is None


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

    if wall.m == M and fine["re_theta"].max() > 5e4:
        warn(
            f"Re_theta reaches {fine['re_theta'].max():.2g}, where m = 1/4 is low; "
            "in Python, kutateladze_leontev takes friction_law=(0.0131, 1/6)"
        )
    if fine["re_theta"].max() < 300:
        warn(f"Re_theta reaches only {fine['re_theta'].max():.3g}, too little for a layer to stay turbulent")
    if fine["blowing"].any():
        warn_outside("mach", edge.mach, 0, 1, "the book's laws of blowing")
    if (momentum.law + momentum.blowing)[momentum.blowing < 0].min(initial=1) <= 0:
        warn("the suction is beyond the limit at which the layer stops growing, so Psi is taken as -b")
    warn_outside("prandtl", edge.gas.prandtl, 0.5, 2, "the book's heat-transfer law")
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
    superposition: bool | None = None,
) -> TurbulentLayer:
    """A turbulent layer, planar or axisymmetric, subsonic or supersonic, up to separation or blow-off.

    The wall has a given temperature, or takes a given heat flux, or with neither is insulated. Gas may be
    blown or sucked through it.

    Parameters
    ----------
    edge : Edge
        The outer flow and its gas, as from ``bl.Edge.from_velocity`` or ``bl.flow.bodies``.
    wall_temperature : float or array, optional
        Tw in K, a number or an array over ``edge.x``; above 0. Not with ``heat_flux``.
    heat_flux : float or array, optional
        q into the wall in W/m², so negative when it heats the gas; a number or an array over ``edge.x``.
    blowing : float or array, optional
        b = 2 j/(rho_e ue cf0), dimensionless and negative for suction; a number or an array over
        ``edge.x``. Not with ``mass_flux``. Either of them warns if the edge passes Mach 1.
    mass_flux : float or array, optional
        j out of the wall in kg/(m² s), negative for suction; a number or an array over ``edge.x``.
    molar_mass_ratio : float
        The injected gas's molar mass over the stream's, such as 4/29 for helium into air; above 0.
    coolant_cp : float, optional
        The injected gas's specific heat in J/(kg K); above 0. It defaults to the stream's over
        ``molar_mass_ratio``.
    start : float, optional
        The x in m at which the layer begins: from the first station, the default, to short of the last. At
        a stagnation point ``heat_flux``, ``mass_flux`` and ``initial_theta`` are refused: start later.
    initial_theta : float
        Momentum thickness at the start in m; at least 0.
    initial_thermal_thickness : float, optional
        Thermal (energy-loss) thickness at the start in m; at least 0. It defaults to ``initial_theta``.
    form : str, optional
        The H in the momentum equation: "critical" takes its value at separation (eq. 5.37), and "mild" a
        flat plate's (eq. 5.40). The default is "critical" on a solid wall, and "mild" on a porous one.
    friction_law : (float, float)
        (B, m) in cf0 = B Re_theta^-m; both above 0, and m at most 0.5. The default, (0.0258, 1/4), is low
        beyond Re_theta = 1e4, and m = 1/4 warns beyond 5e4: use (0.0131, 1/6) there.
    superposition : bool, optional
        Whether a varying ``wall_temperature`` is taken as a sum of unheated starts (eq. 3.70), and not by
        the book's energy integral. By default it is, with a warning, only where that integral fails: when
        the wall brings Taw - Tw below half of an earlier value.

    Returns
    -------
    TurbulentLayer
        Thicknesses in m, shear in Pa, heat flux in W/m² and the rest, at the stations from ``start`` up to
        separation or blow-off.

    Raises
    ------
    NoSolutionError
        If no steady wall temperature passes the given heat flux, as can happen close to blow-off, or if
        the suction is too strong for the iteration.

    Warns
    -----
    ValidityWarning
        If Re_theta never reaches 300, if the heat flux changes sign, if suction stops the layer growing,
        or if air passes about 2500 K.

    Notes
    -----
    This is an integral method. Let r be the radius (1 if planar), mu0 the viscosity at the stagnation
    temperature, R = rho_e ue theta/mu0, Rt the same on the thermal thickness, and dT = Taw - Tw.

    1. The edge is put on a fine mesh (``bltools.flow._mesh``). Taw has a recovery factor of Pr^(1/3),
       rounded to two figures.

    2. A low-speed, isothermal plate is the reference (``bltools.turbulent._isothermal``). With Re_theta
       and the thermal Re_t on the edge's viscosity::

           cf0 = B Re_theta^-m,   St0 = (B/2) Pr^-0.75 Re_t^-m

    3. Heating and Mach number multiply both by the limiting law (``bltools.turbulent._limiting``), and
       blowing by a parabola that vanishes at b_cr (``bltools.turbulent._blowing``). With u the velocity
       over ue::

           Psi(b) = (1 - b/b_cr)^2 [integral of sqrt(Te/T) du from 0 to 1]^2
           T = Tw + (Taw - Tw) u + (Te - Taw) u^2

       For heat, b is replaced by bt = cp_coolant j/(cp rho_e ue St0). Suction can stop the layer growing,
       and no more: Psi is never below -b.

    4. The momentum and energy integrals are linear in R^(1 + m) and Rt^(1 + m), so each is one quadrature
       (``bltools.turbulent._growth``)::

           d(R r)/dx + (1 + H) (R r/ue) due/dx = r (rho_e ue/mu0) [Psi(b) + b] cf0/2
           d(Rt r dT)/dx = r dT (rho_e ue/mu0) [Psi(bt) + bt] St0

       H is the local value at separation (``bltools.turbulent._separation``), or for "mild" the plate's
       1.3, corrected for heating and Mach number by eq. 6.29. A given mass flux makes b depend on the
       thickness, so the quadrature is repeated. For a given heat flux, the energy integral yields Tw.

    5. The layer ends where f = (theta/ue) due/dx falls to f_cr, which is about -0.01 if isothermal
       (``bltools.turbulent._separation``), or where b reaches b_cr.

    6. A rising pressure lowers the friction by a factor Psi_f, from 1 on a plate to 0 at separation
       (``bltools.turbulent._pressure_gradient``). It leaves the heat-transfer law alone::

           cf = Psi_f Psi(b) cf0,   St = Psi(bt) St0,   q = St rho_e ue cp dT

       The shape factor in the result is not the H of step 4: it follows f/f_cr by eq. 5.24, and is then
       corrected by eq. 6.29. ``bltools.turbulent._integral_method`` runs these steps.

    In a pressure rise its friction can be from a fifth too high to 70% too low, and with blowing it is about
    half too low: ``march`` is better for both. It does not relaminarise. In two tests of a cooled nozzle its
    heat transfer is 13% and 15% rms from the measurements.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), sections 5.5 to 5.12: eqs. 5.37, 5.40, 5.65, 5.74 and 5.97 for momentum;
    5.68 to 5.73 and 5.85 for energy; 5.77 for friction.

    Examples
    --------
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
    if (
        not wall.start
        and (outer.is_closed_nose or outer.power)
        and any(initial)
        and not (outer.power and theta)
    ):
        warn(
            "the layer starts from a point with no flow through it, so its initial thicknesses have no effect"
        )
    in_millimetres = slips.layer_thickness(outer.s[-1])
    in_millimetres.check("initial_theta" if theta >= thermal else "initial_thermal_thickness", max(initial))
    if outer.power and not wall.start and (theta or heat_flux is not None or mass_flux is not None):
        name = "initial_theta" if theta else "mass_flux" if heat_flux is None else "heat_flux"
        raise InputError(
            f"{name} cannot apply at a stagnation point, where the flow is at rest; give a later start"
        )

    def at_nodes(name: str, values: ArrayLike | None, **bounds: Any) -> Array | None:
        return None if values is None else outer.profile_of(name, values, **bounds)(wall.mesh.s)

    coolant = _coolant(edge, molar_mass_ratio, coolant_cp)
    injection = replace(
        coolant,
        b=at_nodes("blowing", blowing, slip=slips.BLOWING),
        mass_flux=at_nodes("mass_flux", mass_flux),
    )
    is_mild = one_of("form", form, (None, "critical", "mild")) == "mild" or (
        form is None and not injection.is_solid
    )
    psi, flux = wall.psi_star, at_nodes("heat_flux", heat_flux)
    if wall_temperature is not None:
        psi = (
            at_nodes("wall_temperature", wall_temperature, above=0, slip=slips.KELVIN)
            / wall.state.temperature
        )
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
    is_superposed = wall_temperature is not None and _is_superposed(wall, psi, superposition)
    heat = (wall.superposed_energy if is_superposed else wall.energy)(psi, through, initial[1])
    layer = _layer(wall, psi, momentum, heat, injection, not theta, flux)
    if not is_superposed and layer.heat_flux.min(initial=0) < 0 < layer.heat_flux.max(initial=0):
        warn("the heat flux changes sign, and a heat-transfer law in one thickness is poor near there")
    return layer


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
    """The turbulent layer whose ``mass_flux`` of coolant holds a porous wall at a given temperature.

    Parameters
    ----------
    edge : Edge
        The outer flow and its gas, as from ``bl.flow.bodies``. It warns if the flow passes Mach 1.
    wall_temperature : float or array
        Tw in K, a number or an array over ``edge.x``; above 0, and below the recovery temperature.
    coolant_temperature : float, optional
        Tc in K, from which the coolant warms to the wall's; above 0, and at most the least Tw. By default
        it arrives at Tw. Wherever it does, ``latent_heat`` must be above 0.
    latent_heat : float
        L in J/kg, which the coolant takes up as well if it evaporates or sublimes; at least 0.
    molar_mass_ratio : float
        The coolant's molar mass over the stream's, such as 4/29 for helium into air; above 0.
    coolant_cp : float, optional
        The injected gas's specific heat in J/(kg K); above 0. It defaults to the stream's over
        ``molar_mass_ratio``.
    load_factor : float
        The heat that the coolant must remove over the convected heat; above 0. It is above 1 with incoming
        radiation, and below 1 if the structure conducts some away.
    start : float, optional
        The x in m at which the layer begins: from the first station, the default, to short of the last.
    friction_law : (float, float)
        (B, m) in cf0 = B Re_theta^-m; both above 0, and m at most 0.5. The default, (0.0258, 1/4), is low
        beyond Re_theta = 1e4, and m = 1/4 warns beyond 5e4: use (0.0131, 1/6) there.

    Returns
    -------
    TurbulentLayer
        The layer up to separation or blow-off. ``mass_flux`` is the coolant needed in kg/(m² s), and
        ``coolant_flow`` its total in kg/s, or kg/(m s) if planar. ``heat_flux`` is the convected heat alone.

    Warns
    -----
    ValidityWarning
        If Re_theta never reaches 300, or if air passes about 2500 K.

    Notes
    -----
    At each point the wall's heat balance fixes the thermal blowing parameter bt::

        St/St0 = Psi (1 - bt/b_cr)^2 = K bt                                       (eq. 5.92)
        K = [cp_coolant (Tw - Tc) + L]/[load_factor cp_coolant (Taw - Tw)]
        j = bt St0 rho_e ue cp/cp_coolant                                         (eq. 5.86)

    Psi is the solid wall's ``limiting_law``, and b_cr is ``critical_blowing``. St0 = (B/2) Pr^-0.75 Re_t^-m,
    where Re_t, on the thermal thickness, grows by the energy integral (eq. 5.85). The mass flux j then
    gives the momentum thickness and the friction, as in the "mild" form of ``kutateladze_leontev``.

    The laws of blowing are for low speed, and overstate its effect. Check an air-cooled design with ``march``.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), section 5.12, eqs. 5.83 to 5.98; section 4.4, eq. 4.23, for the load
    factor; appendix II, example B.

    Examples
    --------
    >>> import bltools as bl
    >>> plate = bl.flow.bodies.plate(0.05, temperature=2273.0)
    >>> round(transpiration_cooling(plate, 773.0, 303.0).coolant_flow, 3)
    0.062
    """
    wall, coolant = _wall(edge, start, friction_law), _coolant(edge, molar_mass_ratio, coolant_cp)
    temperature = outer_flow(edge).profile_of(
        "wall_temperature", wall_temperature, above=0, slip=slips.KELVIN
    )(wall.mesh.s)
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
            number(
                "coolant_temperature",
                coolant_temperature,
                above=0,
                at_most=temperature.min(),
                slip=slips.STREAM_KELVIN,
            )
        )
    uptake = cp * (temperature - supply) + number(
        "latent_heat", latent_heat, at_least=0, slip=slips.LATENT_HEAT
    )
    if uptake.min() <= 0:
        raise InputError(
            "the coolant takes up no heat; give a coolant_temperature below the wall's, or a latent_heat"
        )
    psi = temperature / wall.state.temperature
    capacity = uptake / (cp * driving * number("load_factor", load_factor, above=0, slip=slips.FACTOR))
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
