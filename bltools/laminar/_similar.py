"""Similar solutions with pressure gradient and heat transfer (Cohen and Reshotko, NACA Report 1293)."""

from dataclasses import replace

import numpy as np

from .._core import slips
from .._core.checks import Array, number, one_of
from .._core.fields import quantity, result_class
from ..errors import NoSolutionError
from ..result import Result
from ._newton import Point, Station, attached_domain, domain, first_guess, solve, solve_from_scratch
from ._similar_path import SIZE, adverse, fold, locate, walk


@result_class
class Similar(Result):
    """A solution of f''' + f f'' + beta (1 + S - f'^2) = 0 and S'' + Pr f S' = 0. Lengths are in eta.

    Made by ``similar``, ``similar_fold`` and ``similar_separation``.
    """

    beta: float = quantity("pressure-gradient parameter")
    s_w: float = quantity("Tw/T0 − 1")
    prandtl: float = quantity("Prandtl number")
    wall_shear: float = quantity("f″(0)")
    wall_heat: float = quantity("−S′(0)/S_w")
    theta: float = quantity("∫ f′(1 − f′) dη")
    delta_star: float = quantity("∫ (1 − f′ + S) dη")
    delta_995: float = quantity("∫ (1 + S) dη up to where f′ first reaches 0.995")
    n: float = quantity("correlation number, −β θ²")
    l: float = quantity("shear parameter, θ f″(0)")
    r: float = quantity("heat-transfer parameter")
    h_tr: float = quantity("transformed shape factor")
    momentum_parameter: float = quantity("N = 2[n(H + 2) + l]")
    analogy: float = quantity("Reynolds-analogy parameter, Cf Re/Nu")
    eta: Array = quantity("η", profile=True)
    velocity: Array = quantity("f′ = u/ue", profile=True)
    enthalpy: Array = quantity("S, total enthalpy over its edge value, minus 1", profile=True)


def integrals(point: Point, s_w: float) -> tuple[float, float, float, float, float]:
    """Wall shear, wall heat, and the momentum, displacement and 99.5% thicknesses."""
    space, (velocity, conduction) = point.space, point.profiles
    slopes = point.profiles @ space.derivative.T
    edge = space.grid.crossing(velocity[None], slopes[:1] * space.length, 0.995)[0]
    return (
        slopes[0, 0],
        -slopes[1, 0],
        space.weights @ (velocity * (1 - velocity)),
        space.weights @ (1 - velocity + s_w * conduction),
        edge @ space.integral @ (1 + s_w * conduction),
    )


def resolved(
    point: Point | None, station: Station, constraint: str = "beta", roughness: float = 3e-9
) -> Point:
    """Repeat on finer grids until the profiles are resolved."""
    while point is not None:
        old = point.space
        if old.grid.roughness(point.profiles + np.array([[0], [1]])).max() < roughness:
            return point
        if len(old.eta) > 300:
            break
        space = domain(3 * len(old.eta) // 2, old.length, old.grid.spread)
        held = {
            "beta": None,
            "displacement": (-space.weights, point.displacement - space.length),
            "shear": (space.derivative[0], 0.0),
        }
        point = solve(
            space, replace(station, beta=point.beta), old.carry(point.profiles, space), held[constraint]
        )
    raise NoSolutionError(
        f"the similar solution at beta = {station.beta:g} and Prandtl number {station.prandtl:g} cannot be resolved"
    )


def _result_of(point: Point, s_w: float, prandtl: float) -> Similar:
    shear, heat, theta, delta_star, delta = integrals(point, s_w)
    n, l = -point.beta * theta**2, theta * shear
    smooth = domain(161, point.space.length, point.space.grid.spread)
    velocity, conduction = point.space.carry(point.profiles, smooth)
    velocity[0] = 0.0
    return Similar(
        beta=point.beta,
        s_w=s_w,
        prandtl=prandtl,
        wall_shear=shear,
        wall_heat=heat,
        theta=theta,
        delta_star=delta_star,
        delta_995=delta,
        n=n,
        l=l,
        r=-s_w * n * theta * heat,
        h_tr=delta_star / theta,
        momentum_parameter=2 * (-point.beta * theta * (delta_star + 2 * theta) + l),
        analogy=2 * shear / heat,
        eta=smooth.eta,
        velocity=velocity,
        enthalpy=s_w * conduction,
    )


def _station(beta: float, s_w: float, prandtl: float) -> Station:
    # The unknown is S/S_w, so that an insulated wall is no special case.
    return Station(
        beta,
        number("prandtl", prandtl, above=0, slip=slips.PRANDTL),
        1.0,
        number("s_w", s_w, at_least=-1, slip=slips.TEMPERATURE_RATIO),
    )


def favourable(station: Station) -> Point | None:
    def eased(share: float) -> Station:
        return replace(station, beta=np.expm1(share * np.log1p(station.beta)) if share < 1 else station.beta)

    return solve_from_scratch(attached_domain(SIZE, station.prandtl), eased)


def similar(beta: float, s_w: float = 0.0, *, prandtl: float = 1.0, branch: str = "upper") -> Similar:
    """The similar solution for an edge velocity U ~ X^(beta/(2 - beta)) and a uniform wall temperature.

    U and X are the velocity and the distance after Stewartson's transformation; at low speed, ue and x.

    Parameters
    ----------
    beta : float
        Pressure-gradient parameter 2m/(m + 1), for U ~ X^m: 0 on a plate, 1 at a plane stagnation point.
        Below the least beta (see ``similar_fold``), NoSolutionError carries that beta as ``limit``.
    s_w : float
        S_w = Tw/T0 - 1, at least -1: negative on a cooled wall, 0 on an insulated one. No unit.
    prandtl : float
        Prandtl number, above 0. Unless it is 1, the solution holds at low speed only.
    branch : {"upper", "lower"}
        A negative beta has two solutions: the "upper", and past the fold the "lower", which goes on into
        reversed flow. "lower" raises NoSolutionError unless beta is below 0.

    Returns
    -------
    Similar
        Wall values, thicknesses in eta, Cohen and Reshotko's parameters and profiles, without units.

    Notes
    -----
    Newton's method on Chebyshev points, refined until the profiles are resolved, solves

        f''' + f f'' + beta (1 + S - f'^2) = 0,    S'' + Pr f S' = 0,

    with f = f' = 0 and S = S_w at the wall, and f' = 1 and S = 0 far from it. Here f' = u/ue, S is the
    total enthalpy over its edge value minus 1, and a prime is d/d(eta), eta being the scaled height.
    That is, eta = Y sqrt((m + 1) U/(2 nu0 X)), with Y the transformed height and nu0 the kinematic
    viscosity at stagnation conditions.

    With rho mu constant, it holds at any Mach number if ``prandtl`` is 1, and at low speed otherwise.
    The lower branch cannot be resolved as beta tends to 0, where the layer lifts far off the wall: for
    S_w = -1 it ends near beta = -0.096, with NoSolutionError.

    References
    ----------
    C. B. Cohen and E. Reshotko, Similar Solutions for the Compressible Laminar Boundary Layer with
    Heat Transfer and Pressure Gradient, NACA Report 1293 (1956).

    C. B. Cohen and E. Reshotko, The Compressible Laminar Boundary Layer with Heat Transfer and
    Arbitrary Pressure Gradient, NACA Report 1294 (1956), eqs. 7 to 11 and Table II.

    Examples
    --------
    >>> round(similar(1.0).wall_shear, 6)  # Hiemenz's stagnation point
    1.232588
    >>> round(similar(-0.1, branch="lower").wall_shear, 4)
    -0.1405
    """
    station = _station(number("beta", beta), s_w, prandtl)
    one_of("branch", branch, ("upper", "lower"))
    point = None
    if station.beta >= 0:
        if branch == "lower":
            raise NoSolutionError(f"the lower branch exists only for beta below 0, not {station.beta:g}", 0.0)
        return _result_of(resolved(favourable(station), station), station.scale, station.prandtl)
    if branch == "upper":  # from the Blasius side, Newton's method nearly always goes straight there
        space = attached_domain(SIZE, station.prandtl)
        point = solve(space, station, first_guess(space, station), iterations=7)
    if point is None or space.weights @ point.tangent[0] <= 0 or point.profiles[0, 1:].min() <= 0:
        point = adverse(station, branch)
    is_at_fold = abs(point.beta_tangent) < 1e-3 or np.abs(point.tangent).max() > 1e3
    point = resolved(point, station, "displacement" if is_at_fold else "beta")
    return _result_of(point._replace(beta=station.beta), station.scale, station.prandtl)


def similar_fold(s_w: float = 0.0, *, prandtl: float = 1.0) -> Similar:
    """The similar solution with the least beta, where the two branches meet.

    Parameters
    ----------
    s_w : float
        S_w = Tw/T0 - 1, at least -1: negative on a cooled wall, 0 on an insulated one. No unit.
    prandtl : float
        Prandtl number, above 0. Unless it is 1, the solution holds at low speed only.

    Returns
    -------
    Similar
        The solution there, without units. No similar layer exists below its ``beta``.

    Notes
    -----
    It finds the least pressure-gradient parameter beta for which there is a solution of

        f''' + f f'' + beta (1 + S - f'^2) = 0,    S'' + Pr f S' = 0,

    with f = f' = 0 and S = S_w at the wall, and f' = 1 and S = 0 far from it. Here f' = u/ue, S is the
    total enthalpy over its edge value minus 1, and a prime is d/d(eta), eta being the scaled height.

    The solutions are followed from Blasius' in steps of the displacement, int (1 - f') d(eta), until
    beta stops falling. The wall shear there is positive on a cooled wall, zero on an insulated one, and
    slightly negative on a heated one.

    References
    ----------
    C. B. Cohen and E. Reshotko, Similar Solutions for the Compressible Laminar Boundary Layer with
    Heat Transfer and Pressure Gradient, NACA Report 1293 (1956).

    C. B. Cohen and E. Reshotko, The Compressible Laminar Boundary Layer with Heat Transfer and
    Arbitrary Pressure Gradient, NACA Report 1294 (1956), Table II.

    Examples
    --------
    >>> round(similar_fold(-1.0).beta, 4)
    -0.3878
    """
    station = _station(0.0, s_w, prandtl)
    return _result_of(resolved(fold(station), station, "displacement"), station.scale, station.prandtl)


def wall_shear_of(point: Point) -> float:
    return float(point.space.derivative[0] @ point.profiles[0])


def similar_separation(s_w: float = 0.0, *, prandtl: float = 1.0) -> Similar:
    """The similar solution with no wall shear. On a cooled wall it lies past the fold.

    Parameters
    ----------
    s_w : float
        S_w = Tw/T0 - 1, at least -1: negative on a cooled wall, 0 on an insulated one. No unit.
    prandtl : float
        Prandtl number, above 0. Unless it is 1, the solution holds at low speed only.

    Returns
    -------
    Similar
        The solution there, without units. Its ``beta`` is the pressure gradient at separation.

    Notes
    -----
    It finds the pressure-gradient parameter beta that gives f''(0) = 0 in

        f''' + f f'' + beta (1 + S - f'^2) = 0,    S'' + Pr f S' = 0,

    with f = f' = 0 and S = S_w at the wall, and f' = 1 and S = 0 far from it. Here f' = u/ue, S is the
    total enthalpy over its edge value minus 1, and a prime is d/d(eta), eta being the scaled height.

    The solutions are followed from Blasius' in steps of the displacement, int (1 - f') d(eta), until the
    wall shear changes sign. rho mu is taken as constant across the layer.

    References
    ----------
    C. B. Cohen and E. Reshotko, Similar Solutions for the Compressible Laminar Boundary Layer with
    Heat Transfer and Pressure Gradient, NACA Report 1293 (1956).

    C. B. Cohen and E. Reshotko, The Compressible Laminar Boundary Layer with Heat Transfer and
    Arbitrary Pressure Gradient, NACA Report 1294 (1956), the rows of Table II with l = 0.

    Examples
    --------
    >>> round(similar_separation().beta, 6)
    -0.198838
    """
    station = _station(0.0, s_w, prandtl)
    for before, after in walk(station):
        if wall_shear_of(after) <= 0:
            point = resolved(locate(station, before, after, wall_shear_of), station, "shear")
            return _result_of(point, station.scale, station.prandtl)
    raise NoSolutionError("the similar solutions could not be followed as far as separation")
