"""A turbulent layer on any edge, by marching the full equations with a model of the eddies."""

import numpy as np
from numpy.typing import ArrayLike

from .._core import slips
from .._core.checks import number, one_of
from .._core.validity import quiet, warn
from ..errors import InputError
from ..flow._edge import Edge, checked_edge, outer_flow
from ..laminar import march as laminar_march
from ..layer._layer import fine_solution
from ..layer._onset import checked_critical_n, placed, predicted, start_offset
from ._march_forcing import Along, Forcing
from ._march_grid import heights
from ._march_start import given_start, similar_start
from ._march_steps import take_steps
from ._marched_layer import MarchedTurbulentLayer, marched_layer

MODELS = ("spalart_allmaras", "cebeci_smith")
_SPACING = 0.1


def march(
    edge: Edge,
    wall_temperature: ArrayLike | None = None,
    *,
    model: str = "spalart_allmaras",
    transition: float | str | None = None,
    mass_flux: ArrayLike | None = None,
    heat_flux: ArrayLike | None = None,
    initial_theta: float | None = None,
    initial_shape_factor: float | None = None,
    start: float | None = None,
    resolution: float = 1.0,
    critical_n: float = 9.0,
) -> MarchedTurbulentLayer:
    """Solve the full compressible boundary-layer equations with a model of turbulence, up to separation.

    The wall has a given temperature, or takes a given heat flux, or with neither is insulated. The layer is
    turbulent from its start, unless ``transition`` is given. The answer is a model's, and is not exact.

    Parameters
    ----------
    edge : Edge
        The outer flow and its gas, planar or axisymmetric, as from ``bl.Edge.from_velocity``.
    wall_temperature : float or array, optional
        Tw in K, above 0: a number, or an array over ``edge.x``. Not with ``heat_flux``.
    model : str
        "spalart_allmaras", which remembers the turbulence upstream, or "cebeci_smith", which is algebraic.
    transition : float or str, optional
        The x in m at which a laminar layer begins to turn turbulent. On an aerofoil, text such as "0.3c"
        gives it as x/c. "envelope" and "michel" predict it as in ``bl.solve``, at low speed on a solid wall.
    mass_flux : float or array, optional
        j out of the wall in kg/(m² s), negative for suction; a number or an array over ``edge.x``. It is the
        stream's own gas, at the wall's temperature.
    heat_flux : float or array, optional
        q conducted into the wall in W/m², so negative when it heats the gas; a number or an array over
        ``edge.x``.
    initial_theta : float, optional
        Momentum thickness in m, at least 0, of a layer that is already turbulent at the start. Not with
        ``transition``, nor at a stagnation point or a pointed nose.
    initial_shape_factor : float, optional
        That layer's δ*/θ, which includes the effect of density: 1.3 to 1.5 on a slow plate, and 5 at Mach 3.
        By default it is a plate's. A value that no attached layer has is refused, with the range.
    start : float, optional
        The x in m at which the layer begins: from the first station, the default, to short of the last.
    resolution : float
        How finely to solve, 0.4 to 8. The default is right to 0.5% on a plate. 2 doubles the points both
        ways, and so quarters the error.
    critical_n : float
        The N at which "envelope" puts transition, above 0.

    Returns
    -------
    MarchedTurbulentLayer
        Thicknesses in m, shear in Pa, heat flux into the wall in W/m², and profiles, at each station up to
        ``separation``. That is in m, or None; ``is_blown_off`` says whether blowing caused it.

    Raises
    ------
    NoSolutionError
        If the ``heat_flux`` takes Tw outside 0.01 to 50 T0, if blowing lifts the layer at its very start, or
        where the edge changes too abruptly to be passed.

    Warns
    -----
    ValidityWarning
        If Re_theta never reaches 300, if the acceleration would turn a real layer laminar, if the layer
        fills a duct or outgrows a tail, or if air passes about 2500 K.

    Notes
    -----
    The eddies add a viscosity mu_t to the gas's own. With D = u d/dx + v d/dy, the total enthalpy h0, the
    body's radius R (1 if planar) and k = mu/Pr + mu_t/0.9, the mean flow obeys

        d(rho u R)/dx + d(rho v R)/dy = 0
        rho Du  = rho_e ue due/dx + d[(mu + mu_t) du/dy]/dy
        rho Dh0 = d[k dh0/dy + (mu + mu_t - k) u du/dy]/dy

    1. Find mu_t (``bltools.turbulent._eddy_viscosity``). Spalart and Allmaras carry it downstream by one
       more equation, in which shear makes it and the wall destroys it. Cebeci and Smith take a damped mixing
       length near the wall, and a constant further out. Behind ``transition``, at x_t, it is multiplied by

           gamma = 1 - exp[-0.412 ((x - x_t)/lambda)^2],    Re_lambda = 9 Re_xt^0.75

    2. Start from the laminar march's similar solution, or from Coles' profile with the given thickness and
       shape and Crocco's temperature (``bltools.turbulent._march_start``). Without ``transition`` the
       eddies grow at once, but matter only from about Re_x = 1e4.
    3. Lay 80 to 200 heights across the layer (``bltools.turbulent._march_grid``). They stretch with it,
       and more are added at the wall to keep the first below y+ = 1.
    4. Step in ln x with second-order backward differences (``bltools.turbulent._march_steps``). At each
       step solve all the equations together by Newton's method (``bltools.turbulent._march_equations``).
       The size of the correction sets the next step.
    5. Stop at the end of the edge; at separation, found by extrapolating the shear to zero; or at blow-off,
       taken as where the shear falls for good below 1% of j ue.

    The recovery temperature is that of an insulated wall under the same flow; ahead of transition on a solid
    wall of given temperature, it is as in ``bl.laminar.march``. Over an insulated wall, the Stanton number
    is that of a slight, uniform change in wall temperature.

    Neither model knows of roughness, of the wall's curvature, or of a return to laminar flow.

    References
    ----------
    P. R. Spalart and S. R. Allmaras, La Recherche Aérospatiale 1 (1994), without its trip and ft2 terms.

    T. Cebeci and A. M. O. Smith, Analysis of Turbulent Boundary Layers (1974).

    S. Dhawan and R. Narasimha, Journal of Fluid Mechanics 3 (1958), for the transition region.

    Examples
    --------
    >>> import bltools as bl
    >>> round(1e3 * float(march(bl.flow.bodies.plate(0.2)).cf[-1]), 2)
    2.73
    >>> round(march(bl.flow.bodies.howarth(0.1, extent=0.9)).separation, 2)
    0.44
    """
    outer, offset = outer_flow(edge), start_offset(checked_edge(edge), start)
    has_n = one_of("model", model, MODELS) == MODELS[0]
    fineness = number("resolution", resolution, at_least=0.4, at_most=8)
    if wall_temperature is not None and heat_flux is not None:
        raise InputError("give wall_temperature or heat_flux, not both")

    def along(name: str, values: ArrayLike | None, **bounds: object) -> Along | None:
        function = None if values is None else outer.profile_of(name, values, **bounds)
        return function if np.any(values) else None

    wall = along("wall_temperature", wall_temperature, above=0, slip=slips.KELVIN)
    flux, blown = along("heat_flux", heat_flux), along("mass_flux", mass_flux)
    theta, shape_factor = _initial(edge, offset, initial_theta, initial_shape_factor, transition)

    def solved(onset: float | None) -> MarchedTurbulentLayer:
        forcing = Forcing(edge, offset, 30 * theta, wall, flux, blown, onset)
        s, grid = float(forcing.mesh.s[forcing.mesh.first]), heights(3, _SPACING / fineness)
        with np.errstate(all="ignore"):  # a trial step may overflow, and is then taken again shorter
            first = (
                given_start(forcing, s, grid, fineness, has_n, theta, shape_factor)
                if theta
                else similar_start(forcing, s, grid, fineness, has_n)
            )
            marched = take_steps(forcing, s, first, fineness)
        return marched_layer(forcing, marched, model)

    length, place = float(outer.s[-1]), None if transition is None else placed(edge, transition)
    critical_n = checked_critical_n(critical_n, place)
    if isinstance(place, str):
        name = "Michel's criterion" if place == "michel" else "the envelope method"
        if offset:
            raise InputError(f"{name} needs the layer from its first station, so leave out start")
        if blown is not None:
            warn(f"{name} is for a solid wall; with a mass_flux, give the place of transition")
        with quiet():
            # The envelope hangs on H, which the laminar march gives more exactly.
            is_plain = place == "envelope" and flux is None and blown is None
            laminar = laminar_march(edge, wall_temperature) if is_plain else solved(length)
        layer = solved(predicted(place, laminar, critical_n) or length)
    elif place is None or place - edge.x[0] - offset <= 1e-6 * length:
        layer = solved(None)
    else:
        layer = solved(place - edge.x[0])
    _warn_of_limits(layer)
    return layer


def _initial(
    edge: Edge, offset: float, theta: float | None, shape_factor: float | None, transition: object
) -> tuple[float, float | None]:
    outer = outer_flow(edge)
    in_millimetres = slips.layer_thickness(outer.s[-1])
    theta = 0.0 if theta is None else number("initial_theta", theta, at_least=0, slip=in_millimetres)
    if shape_factor is not None and not theta:
        raise InputError("initial_shape_factor needs an initial_theta above 0")
    if theta and transition is not None:
        raise InputError(
            "give transition or initial_theta, not both: a layer of a given thickness starts turbulent"
        )
    if theta and not offset and (outer.power or outer.is_closed_nose):
        raise InputError(
            f"initial_theta cannot apply at a {edge.start}, which has no flow through it; give a later start"
        )
    there = outer.at(np.array(offset))
    if 0 < (re_theta := theta * there.density * there.velocity / there.viscosity) < 10:
        warn(
            f"Re_theta is only {re_theta:.2g} at the start, so the turbulent layer starts there from nothing"
        )
        return 0.0, None
    return theta, None if shape_factor is None else number("initial_shape_factor", shape_factor)


def _warn_of_limits(layer: MarchedTurbulentLayer) -> None:
    edge, fine = layer.edge, fine_solution(layer)
    state = outer_flow(edge).at(fine["s"])
    unit_reynolds, x = state.density * state.velocity / state.viscosity, edge.x[0] + fine["s"]
    re_theta, is_turbulent = unit_reynolds * fine["theta"], fine["intermittency"] > 0.5
    if is_turbulent.any() and re_theta.max() < 300 and fine["mass_flux"].min() >= 0:
        warn(f"Re_theta reaches only {re_theta.max():.3g}, too little for a layer to stay turbulent")
    is_sudden = is_turbulent & (np.maximum.accumulate(re_theta) > 300)
    is_sudden &= state.gradient / (unit_reynolds * state.velocity) > 3e-6
    if is_sudden.any():
        warn(
            f"(ν/u²) du/dx exceeds 3e-6 at x = {x[is_sudden][0]:.3g} m, so a real layer may turn laminar there, "
            "which the model cannot follow"
        )
    if edge.is_duct and (is_full := fine["thickness"] > state.radius).any():
        warn(
            f"the layer fills the duct at x = {x[is_full][0]:.3g} m, so the core that the edge describes is gone"
        )
    is_tail = state.radius < np.maximum.accumulate(state.radius)
    if (
        edge.radius is not None
        and not edge.is_duct
        and (is_thick := is_tail & (fine["thickness"] > state.radius)).any()
    ):
        warn(
            f"from x = {x[is_thick][0]:.3g} m the layer is thicker than the body, so its equations no longer hold"
        )
