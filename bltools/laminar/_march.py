"""The exact laminar layer on any edge, by marching the full equations."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import slips
from .._core.checks import Array, count, number
from .._core.fields import attachment, quantity, result_class
from .._core.validity import quiet, warn
from ..errors import InputError
from ..flow._edge import Edge, checked_edge, outer_flow
from ..flow._more_stations import is_coarse
from ..flow._outer_flow import State
from ..gas import Gas
from ..gas._in_solvers import viscosity_at
from ..layer import Layer
from ..layer._assembly import assemble
from ..layer._marching import between_steps, stanton_number, temperature_ratio
from ..result import Result
from ._exact_plate import flat_plate
from ._march_steps import Forcing, Step, take_steps
from ._newton import Domain, attached_domain

_PROFILE_POINTS = 72


@result_class
class Profile(Result):
    """The layer at one station, from the wall outwards. Made by ``march(...).profile(x)``."""

    x: float = quantity("distance along the wall", "m")
    y: Array = quantity("height above the wall", "m", profile=True)
    velocity: Array = quantity("u/ue", profile=True)
    temperature: Array = quantity("T/Te", profile=True)
    re_x: float | None = attachment("Reynolds number on the distance from the first station", optional=True)
    viscous_length: float | None = attachment("√(νe x/ue), the unit of length for waves", "m", optional=True)
    mach: float | None = attachment("edge Mach number", optional=True)
    edge_temperature: float | None = attachment("Te", "K", optional=True)
    gas: Gas | None = attachment("the gas that it was computed for", optional=True)


@result_class
class MarchedLayer(Layer):
    """A Layer that keeps its profiles, made by ``march``.

    ``y``, ``velocity`` and ``temperature`` have a row for each station; ``profile`` picks one out.
    """

    thickness: Array = quantity("height at which u first reaches 0.995 ue", "m")
    enthalpy_thickness: Array = quantity("∫ ρu/(ρe ue) (1 − h0/h0e) dy", "m")
    steps: int = quantity("steps that the solver took")
    y: Array = attachment("height above the wall, with a row for each station", "m")
    velocity: Array = attachment("u/ue at the heights y")
    temperature: Array = attachment("T/Te at the heights y")

    def profile(self, x: float) -> Profile:
        """The profiles at the station nearest to ``x``, with no interpolation between stations.

        Parameters
        ----------
        x : float
            Distance along the wall in m. It must lie within the attached layer: from the first station to
            separation, or to the last station if there is none.

        Returns
        -------
        Profile
            u/ue and T/Te against the height in m. Its ``x`` is that of the station used.
        """
        if not len(self.x):
            raise InputError(
                "the layer ends before it reaches a station, so it has no profiles; give the edge more"
            )
        end = self.x[-1] if self.separation is None else self.separation
        i = np.argmin(np.abs(self.x - number("x", x, at_least=self.x[0], at_most=end)))
        edge, station = self.edge, np.searchsorted(self.edge.x, self.x[i])
        run, temperature = self.x[i] - edge.x[0], edge.temperature[station]
        re_x = edge.density[station] * edge.velocity[station] * run / viscosity_at(edge.gas, temperature)
        return Profile(
            x=self.x[i],
            y=self.y[i],
            velocity=self.velocity[i],
            temperature=self.temperature[i],
            re_x=re_x,
            viscous_length=run / np.sqrt(re_x) if re_x else 0.0,
            mach=edge.mach[station],
            edge_temperature=temperature,
            gas=edge.gas,
        )


def plate_recovery_factor(edge: Edge, kinetic: Array) -> Array:
    """The exact flat plate's recovery factor at each edge state. It varies slowly, so interpolate."""
    gas, level = edge.gas, np.log1p(kinetic)
    nodes = (
        level.min()
        + np.ptp(level) * (1 - np.cos(np.linspace(0, np.pi, 6 if np.ptp(level) > 1e-6 else 1))) / 2
    )
    with quiet():
        mach = np.sqrt(2 / (gas.gamma - 1) * np.expm1(nodes))
        temperature = edge.stagnation_temperature * np.exp(-nodes)
        factors = flat_plate(mach, edge_temperature=temperature, gas=gas, points=3).recovery_factor
    return np.polynomial.Chebyshev.fit(nodes, factors, 5)(level) if len(nodes) > 1 else factors + 0 * level


def _on(space: Domain, steps: list[Step]) -> Array:
    """All steps' profiles on one grid, with the quantity along the first axis."""
    profiles = np.empty((len(steps), 3, len(space.eta)))
    for old in {id(step.space): step.space for step in steps}.values():
        rows = [i for i, step in enumerate(steps) if step.space is old]
        profiles[rows] = old.carry(np.array([steps[i].profiles for i in rows]), space)
    return np.moveaxis(profiles, 1, 0)


def _scaled_measures(edge: Edge, steps: list[Step]) -> Array:
    """Wall values and thicknesses in similarity units, which vary slowly enough to interpolate."""
    space = steps[-1].space
    u, s, response = _on(space, steps)
    state = outer_flow(edge).at(np.array([step.s for step in steps]))
    temperature, wall = temperature_ratio(u, s, state.kinetic), space.derivative[0]
    if space.grid.roughness(u).max() > 1e-3:
        warn("the layer is too thin near the wall for the finest grid, so expect errors of a percent or more")
    edge_weights = space.grid.crossing(u, u @ space.grid.derivative.T, 0.995)
    measures = [u @ wall, s @ wall, -response @ wall, s[:, 0]]
    measures += [integrand @ space.weights for integrand in (u * (1 - u), temperature - u, -u * s)]
    return np.transpose([*measures, np.vecdot(edge_weights, temperature @ space.integral.T)])


def _unit_height(forcing: Forcing, s: Array, state: State) -> Array:
    """dy/d(eta) at the edge."""
    return np.sqrt(2 * forcing.xi(s)) / (state.density * state.velocity * state.radius)


def march(
    edge: Edge,
    wall_temperature: ArrayLike | None = None,
    *,
    tolerance: float = 2e-5,
    steps: int | None = None,
) -> MarchedLayer:
    """Solve the full compressible boundary-layer equations along an edge, up to separation.

    Parameters
    ----------
    edge : Edge
        The outer flow and its gas, planar or axisymmetric, as from ``bl.Edge.from_velocity``. Warns if
        air passes about 2500 K in the layer, as it would dissociate.
    wall_temperature : float or array or None
        Tw in K, above 0: a number, an array over ``edge.x``, or None for an insulated wall.
    tolerance : float
        Bound on the relative error of each step, 1e-8 to 1e-2. The solver chooses its own steps to meet
        it, and the default gives about four figures.
    steps : int or None
        Forces this many equal steps instead, 1 to 1e7, for convergence studies.

    Returns
    -------
    MarchedLayer
        Thicknesses in m, shear in Pa, heat flux into the wall in W/m², and profiles, at each station of
        the edge up to separation. ``separation`` is in m, or None if the layer stays attached.

    Notes
    -----
    The Levy-Lees variables take out most of the layer's growth. With R the body's radius (1 if planar),

        xi = int rho_e mu_e ue R^2 dx,    eta = ue R int rho dy/sqrt(2 xi).

    Write u = f' for u/ue, a prime for d/d(eta), and S for the total enthalpy over its edge value minus 1:

        (C u')' + f u' + beta (T - u^2) = 2 xi (u du/dxi - u' df/dxi)
        (C S'/Pr + e C u u')' + f S'    = 2 xi (u dS/dxi - S' df/dxi)

    Here C = rho mu/(rho mu)_e, beta = (2 xi/ue) due/dxi, k = (gamma - 1) M^2/2 at the edge,
    e = 2k (1 - 1/Pr)/(1 + k), and T = (1 + k)(1 + S) - k u^2 is the temperature over Te. At the wall
    f = u = 0, and S = Tw/T0 - 1 or, if insulated, S' = 0. Far from it u = 1 and S = 0.

    1. Integrate xi along the edge, and find beta, k and the wall's S at any x
       (``bltools.laminar._march_steps``, which also holds steps 3, 5 and 6).
    2. Start just past the first station from the similar solution, which has nothing on the right.
    3. Step downstream. Replace d/dxi by a fourth-order backward difference, which leaves ordinary
       differential equations in eta, and guess their solution by extrapolating the last few profiles.
       As separation nears, take the differences in the square root of the distance left to it.
    4. Correct the guess by Newton's method (``bltools.laminar._newton``) on Chebyshev points
       (``bltools._core.spectral``). The grid grows from 24 or 36 to as many as 162 points when it must.
    5. Take the size of that correction as the step's error. Repeat the step shorter if the error is too
       large, or if it jumped over a bump in beta or Tw; otherwise use the error to size the next step.
    6. Stop at the end of the edge, or just short of separation. The square of the wall shear falls
       linearly to zero there (Goldstein), so extrapolating it gives the separation point.
    7. Interpolate to the edge's stations and restore the units (``bltools.laminar._march``), then
       integrate the drag and the heat load (``bltools.layer._assembly``).

    Over a heated or cooled wall, the Stanton number's recovery temperature uses the exact flat
    plate's recovery factor at the local Mach number. Over an insulated wall, the Stanton number is
    that of a slight, uniform change in wall temperature.

    The layer is taken to be laminar at any Reynolds number. It warns if the finest grid cannot resolve
    the layer, and raises NoSolutionError where the edge changes too abruptly to be passed.

    References
    ----------
    C. B. Cohen and E. Reshotko, The Compressible Laminar Boundary Layer with Heat Transfer and
    Arbitrary Pressure Gradient, NACA Report 1294 (1956), eqs. 1 to 3, for the planar equations in x and y.

    Compressible Laminar Flow on a Flat Plate, lecture notes, author unknown, "Stagnation Point
    Heating", for the planar xi and eta.

    S. Goldstein (1948), for the behaviour of the shear near separation.

    Examples
    --------
    >>> import bltools as bl
    >>> round(march(bl.flow.bodies.howarth()).separation, 3)
    0.12
    """
    gas = checked_edge(edge).gas
    outer = outer_flow(edge)
    wall = (
        None
        if wall_temperature is None
        else outer.profile_of("wall_temperature", wall_temperature, above=0, slip=slips.KELVIN)
    )
    forcing = Forcing(edge, wall)
    tolerance = number("tolerance", tolerance, at_least=1e-8, at_most=1e-2)
    taken, separation = take_steps(forcing, tolerance, None if steps is None else count("steps", steps))

    nodes = outer.mesh.s[outer.mesh.first :]
    s = np.union1d(nodes[nodes <= taken[-1].s], [step.s for step in taken])
    state = outer.at(s)
    shear, heat, response, at_wall, *thicknesses = between_steps(
        [step.s for step in taken], _scaled_measures(edge, taken)
    )(s).T
    height, total = _unit_height(forcing, s, state), edge.stagnation_temperature
    temperature = total * (1 + at_wall) if wall is None else wall(s)
    conductance = (
        viscosity_at(gas, temperature) * state.temperature / (temperature * height)
    )  # mu d(eta)/dy at the wall
    mass_flux = state.density * state.velocity
    stanton = conductance * response / (gas.prandtl * mass_flux)
    heat_flux, recovery = np.zeros_like(s), temperature
    if wall is not None:
        heat_flux = conductance * gas.cp * total * heat / gas.prandtl
        rise = state.temperature * state.kinetic
        recovery = state.temperature + plate_recovery_factor(edge, state.kinetic) * rise
        flux = heat_flux / (mass_flux * gas.cp)
        stanton = stanton_number(
            edge.x[0] + s, flux, recovery - temperature, state.temperature, rise, stanton
        )
    names = ("theta", "delta_star", "enthalpy_thickness", "thickness")
    fine = {name: height * scaled for name, scaled in zip(names, thicknesses, strict=True)} | {
        "s": s,
        "wall_shear": conductance * state.velocity * shear,
        "stanton": stanton,
        "heat_flux": heat_flux,
        "wall_temperature": temperature,
        "recovery_temperature": recovery,
    }
    if is_coarse(outer.s, s[0], s[-1]):  # then a picture needs the profiles between the stations too
        fine, profiles = fine | _station_profiles(forcing, taken, s), {}
    else:
        profiles = _station_profiles(forcing, taken, np.maximum(outer.s[outer.s <= s[-1]], s[0]))
    return assemble(MarchedLayer, edge, fine, separation, method="march", steps=len(taken) - 1, **profiles)


def _station_profiles(forcing: Forcing, steps: list[Step], s: Array) -> dict[str, Any]:
    edge = forcing.edge
    outer = outer_flow(edge)
    space, state = attached_domain(_PROFILE_POINTS, edge.gas.prandtl), outer.at(s)
    solved_on = steps[-1].space
    interpolated = between_steps([step.s for step in steps], np.hstack(tuple(_on(solved_on, steps)[:2])))(s)
    velocity, enthalpy = solved_on.carry(np.array(np.hsplit(interpolated, 2)), space)
    velocity[:, 0] = 0.0
    temperature = temperature_ratio(velocity, enthalpy, state.kinetic)
    y = temperature @ space.integral.T * _unit_height(forcing, s, state)[:, None]
    y[0] *= outer.power >= 1
    return {"y": y, "velocity": velocity, "temperature": temperature}
