"""Following the similar solutions from Blasius through the fold and into reversed flow.

Neither beta nor the wall shear is monotonic along the way, but the displacement is, so it is
the parameter that is stepped.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
from scipy.optimize import brentq

from ..errors import NoSolutionError
from ._newton import Domain, Point, Station, attached_domain, domain, first_guess, solve

SIZE = 44
_GREATEST_DISPLACEMENT = 40.0


def _domain_for(displacement: float, prandtl: float) -> Domain:
    attached = attached_domain(SIZE, prandtl)
    if displacement <= 3.6:
        return attached
    extra = 2.0 ** np.ceil(np.log2(displacement - 2.6))
    return domain(int(SIZE + 4 + 3.5 * extra), attached.length + extra, 4.0 if prandtl > 0.3 else 1.0)


def at_displacement(station: Station, near: Point, displacement: float) -> Point | None:
    """The solution with this displacement, from a nearby one. Its tangents are per unit displacement."""
    space = _domain_for(displacement, station.prandtl)
    step = displacement - near.displacement
    guess = near.space.carry(near.profiles + step * near.tangent, space)
    constraint = (-space.weights, displacement - space.length)
    return solve(space, replace(station, beta=near.beta + step * near.beta_tangent), guess, constraint, 1e-5)


def walk(station: Station, longest_step: float = 1.0) -> Iterator[tuple[Point, Point]]:
    """Neighbouring solutions, from a slightly favourable gradient onwards."""
    space = attached_domain(SIZE, station.prandtl)
    flat = replace(station, beta=0.0)
    point = solve(space, flat, first_guess(space, flat), (-space.weights, 1.2 - space.length), 1e-3)
    step = min(0.45, longest_step)
    while point is not None and point.displacement < _GREATEST_DISPLACEMENT and step > 1e-3:
        following = at_displacement(station, point, point.displacement + step)
        if following is None:
            step /= 2
        else:
            yield point, following
            point, step = following, min(1.4 * step, longest_step)


def locate(station: Station, before: Point, after: Point, excess: Callable[[Point], float]) -> Point:
    """The solution between two neighbours at which ``excess`` is zero."""
    known = {before.displacement: before, after.displacement: after}

    def evaluate(displacement: float) -> float:
        if displacement not in known:
            nearest = known[min(known, key=lambda other: abs(other - displacement))]
            point = at_displacement(station, nearest, displacement)
            if point is None:
                raise NoSolutionError(f"the similar solution near beta = {nearest.beta:.4g} did not converge")
            known[displacement] = point
        return excess(known[displacement])

    root = brentq(evaluate, before.displacement, after.displacement, xtol=1e-9)
    evaluate(root)
    return known[root]


def _at_beta(station: Station, before: Point, after: Point) -> Point:
    """The solution at ``station.beta`` between two neighbours on one side of the fold."""
    nearer = min(before, after, key=lambda point: abs(point.beta - station.beta))
    share = (station.beta - before.beta) / (after.beta - before.beta)
    guess = nearer.profiles + nearer.tangent * (share - (nearer is after)) * (
        after.displacement - before.displacement
    )
    point = solve(nearer.space, station, guess, iterations=5)
    if point is not None and before.displacement <= point.displacement <= after.displacement:
        return point
    return locate(station, before, after, lambda point: point.beta - station.beta)


def fold(station: Station) -> Point:
    """The solution with the least beta."""
    for before, after in walk(station):
        if after.beta_tangent >= 0:
            return locate(station, before, after, lambda point: point.beta_tangent)
    raise NoSolutionError("the similar solutions could not be followed as far as their fold")


def adverse(station: Station, branch: str) -> Point:
    """The solution at a negative ``station.beta``, before the fold or past it."""
    target, last = station.beta, 0.0
    for before, after in walk(station):
        last = after.beta
        if (
            before.beta_tangent < 0 <= after.beta_tangent
            and target <= (after if branch == "upper" else before).beta
        ):
            least = locate(station, before, after, lambda point: point.beta_tangent)
            if target < least.beta - 1e-9:
                raise NoSolutionError(
                    f"there is no similar solution at beta = {target:.7g}: with s_w = {station.scale:g} and "
                    f"Prandtl number {station.prandtl:g} the least beta is {least.beta:.6f}",
                    least.beta,
                )
            if target <= least.beta + 1e-12:
                return least
            before, after = (before, least) if branch == "upper" else (least, after)
        if after.beta <= target <= before.beta if branch == "upper" else before.beta <= target <= after.beta:
            return _at_beta(station, before, after)
    raise NoSolutionError(
        f"the {branch} branch can be resolved only up to beta = {last:.4g}, not {target:.7g}; "
        "beyond that its reversed region is too thick",
        last,
    )
