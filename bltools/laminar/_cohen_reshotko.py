"""Cohen and Reshotko's integral method, NACA Report 1294 (1956). Equation numbers are the report's."""

import numpy as np
from numpy.typing import ArrayLike

from .._core import slips
from .._core.checks import Array, flag, number, numbers, one_of
from .._core.fields import quantity, result_class
from .._core.validity import warn, warn_outside
from ..errors import InputError, NoSolutionError
from ..flow._edge import Edge, checked_edge, outer_flow
from ..flow._mesh import attached
from ..gas._in_solvers import viscosity_at
from ..layer._assembly import assemble
from ._correlations import COLDEST, HOTTEST, Lookup, WallLookup, lookup
from ._stewartson import Transformed, recovery_temperature
from ._thwaites import CorrelatedLayer, warn_beyond

MATCHINGS = ("stagnation", "small_gradient", "adverse", "stagnation_tangent")
_NAME = "Cohen and Reshotko's method"


@result_class
class CohenReshotkoLayer(CorrelatedLayer):
    """A Layer with the over-all thickness, and the line N = a + b n that the method used or began from.

    Made by ``cohen_reshotko``. Its symbols and Appendix D are those of NACA Report 1294, but ``cf`` is on
    the edge's density, as in every Layer, whereas the report's is on the wall's.
    """

    thickness: Array = quantity("height at which u = 0.995 ue", "m")
    a: float = quantity("A of N = A + Bn")
    b: float = quantity("B of N = A + Bn")
    starting_slope: float = quantity("dn/dx at the first station, Appendix D", "1/m")


def _stagnation_n(curves: Lookup, beta: float, s_w: float) -> float:
    if beta > curves.at_beta.x[-1]:
        raise NoSolutionError(f"at s_w = {s_w:.3g} the stagnation point's momentum thickness is not positive")
    return float(curves.at_beta(beta)[-1])


def matching_line(
    s_w: float, matching: str = "stagnation", *, closed_nose: bool = False
) -> tuple[float, float]:
    """A and B of the straight line N = A + B n in Cohen and Reshotko's linear method.

    Parameters
    ----------
    s_w : float
        S_w = Tw/T0 - 1, from -1 to 2: negative on a cooled wall, 0 on an insulated one. No unit.
    matching : {"stagnation", "small_gradient", "adverse", "stagnation_tangent"}
        "stagnation" passes through the flat plate and the stagnation point, "small_gradient" is tangent
        at the flat plate, "adverse" is a least-squares fit up to separation, and "stagnation_tangent" is
        tangent at the stagnation point.
    closed_nose : bool
        True takes the stagnation point of a body of revolution (beta = 1/2), not a plane one (beta = 1).

    Returns
    -------
    tuple of float
        (A, B), without units. ``cohen_reshotko`` accepts the pair as ``matching``.

    Notes
    -----
    The line stands in for the curve of the momentum parameter N = 2 [n (H_tr + 2) + l] against the
    correlation number n, as given by ``correlation``; H_tr is the transformed shape factor and l the
    shear parameter. A is the flat plate's 0.44, except for "stagnation_tangent". With n_sp the
    stagnation point's n, "stagnation" gives

        B = -A/n_sp (plane),    B = -A/n_sp - 2 (closed nose).

    On a hot wall N(n) turns back on itself, and "stagnation_tangent" raises NoSolutionError above an
    ``s_w`` of about 0.3, or 0.8 on a closed nose.

    References
    ----------
    C. B. Cohen and E. Reshotko, The Compressible Laminar Boundary Layer with Heat Transfer and
    Arbitrary Pressure Gradient, NACA Report 1294 (1956), eqs. 29 and 31, Figures 4 and 5, and Appendix C.

    Examples
    --------
    >>> [round(value, 2) for value in matching_line(0.0)]
    [0.44, 5.16]
    """
    curves = lookup(number("s_w", s_w, at_least=COLDEST, at_most=HOTTEST))
    beta = 0.5 if flag("closed_nose", closed_nose) else 1.0
    plate, slope = curves.tangent(0.0)
    if one_of("matching", matching, MATCHINGS) == "small_gradient":
        return plate, slope
    if matching == "adverse":
        return plate, curves.adverse_slope()
    n = _stagnation_n(curves, beta, s_w)
    if matching == "stagnation":
        return plate, 2 * (beta - 1) / beta - plate / n
    if beta >= curves.reversal_beta:
        raise NoSolutionError(
            f"at s_w = {s_w:.3g} the stagnation point lies where N(n) has turned back on itself"
        )
    return curves.tangent(beta)


def _line(edge: Edge, s_w: float, matching: str | tuple[float, float] | None) -> tuple[float, float]:
    outer = outer_flow(edge)
    if matching is None:
        matching = "stagnation" if outer.power else "small_gradient"
    if isinstance(matching, str):
        return matching_line(s_w, matching, closed_nose=outer.is_closed_nose)
    pair = numbers("matching", matching, above=0)
    if pair.shape != (2,):
        raise InputError(f"matching is {matching!r}; it must be a pair (A, B) or one of {MATCHINGS}")
    if pair[0] > pair[1]:
        warn(f"matching is {matching!r}, which looks like (B, A); it is taken as (A, B)", slips.SlipWarning)
    return float(pair[0]), float(pair[1])


def _starting_slope(edge: Edge, n: float, plate: float, slope: float) -> float:
    """Appendix D, where ``slope`` is dN/dn. D5's denominator is 3 + dN/dn, not 1 + dN/dn as printed."""
    outer = outer_flow(edge)
    u, radius = outer.velocity_curve, outer.radius_curve
    if outer.power == 0:
        return float(
            -plate / (3 if outer.is_closed_nose else 1) * u(0, 1) / u(0) * (1 + outer.at(0.0).kinetic)
        )
    if outer.power != 1:
        return 0.0  # a wedge flow is similar
    bend = u(0, 2) / u(0, 1)
    if radius is None:
        return float(n * bend / (1 + slope))
    if outer.is_closed_nose:
        return float(n * (2 * bend - radius(0, 2) / max(radius(0, 1), 1e-12)) / (3 + slope))
    return float(n * (bend - 2 * radius(0, 1) / radius(0)) / (1 + slope))


def _integrate_numerically(flow: Transformed, curves: WallLookup, a: float, b: float, on_line: bool) -> Array:
    """Appendix B: repeat the quadrature with the true N(n), carrying its departure from the line in A."""
    integral = flow.integral(a, b)
    unit, shift = integral / a, 10.0  # the shift keeps the integrand positive for its logarithm
    for done in range(200):
        n = flow.correlation_number(integral)
        held = np.clip(n, -10, curves.greatest)
        local_a = np.where(on_line & (n < 0), a, curves.at(held)[-1] - b * held)
        updated = flow.integral(np.maximum(local_a + shift, 1e-3), b) - shift * unit
        updated = np.maximum(updated, 1e-3 * integral)
        if done > 15:  # N(n) turns steep at separation, where the plain iteration can swing
            updated = (updated + integral) / 2
        wanted = slice(max(np.argmax(np.append(n > curves.greatest, True)) - (done > 60), 1))
        if np.abs(updated[wanted] / integral[wanted] - 1).max() < 1e-7:
            return updated
        integral = updated
    raise NoSolutionError(f"the numerical form of {_NAME} did not converge; try method='linear' or march")


def _warn_if_history_matters(wall: Array, recovery: Array) -> None:
    """The heat flux is out by about half of the wall's change so far, over the local difference."""
    change = np.maximum.accumulate(wall) - np.minimum.accumulate(wall)
    if np.any(change > 0.2 * np.abs(recovery - wall)):
        warn(
            f"the wall temperature changes by {change[-1]:.3g} K, and {_NAME} heeds only its local value, so the "
            "heat flux can be far out, or of the wrong sign; use the method march"
        )


def cohen_reshotko(
    edge: Edge,
    wall_temperature: ArrayLike | None = None,
    *,
    method: str | None = None,
    matching: str | tuple[float, float] | None = None,
    prandtl_exponent: float | None = None,
) -> CohenReshotkoLayer:
    """The laminar layer with heat transfer and any pressure gradient, planar or axisymmetric.

    This is Cohen and Reshotko's integral method. ``march`` solves the same problem exactly.

    Parameters
    ----------
    edge : Edge
        The outer flow and its gas, as from ``bl.Edge.from_velocity``. Warns for a Prandtl number outside
        0.5 to 2, and in air if the layer passes about 2500 K, as it would dissociate.
    wall_temperature : float or array or None
        Tw in K: a number, an array over ``edge.x``, or None for an insulated wall. Above 0 and at most
        three times the stagnation temperature T0; warns above 2 T0.
    method : {"linear", "numerical"} or None
        "linear" is eq. 33, and warns if Tw varies by more than 0.1 T0; "numerical" is Appendix B. None
        takes "linear" for a uniform wall or when ``matching`` is given, and otherwise "numerical".
    matching : str or (float, float) or None
        The line N = A + B n, refused with "numerical": "stagnation", "small_gradient", "adverse" or
        "stagnation_tangent" (see ``matching_line``), or your own (A, B), both above 0. None takes
        "stagnation" if the layer starts from one, else "small_gradient".
    prandtl_exponent : float or None
        alpha, any finite number: the Nusselt number is multiplied by Pr^alpha (eq. 38). None takes 0.4
        after a stagnation point, and 1/3 otherwise.

    Returns
    -------
    CohenReshotkoLayer
        Thicknesses in m, shear in Pa and heat flux into the wall in W/m², at each station of the edge up
        to separation. ``separation`` is in m, or None if the layer stays attached.

    Notes
    -----
    Stewartson's transformation replaces ue by U = ue sqrt(T0/Te), and dx by dX = c (Te/T0)^K dx, where
    K = (3 gamma - 1)/(2 gamma - 2) and c = (mu_w/mu0)(T0/Tw); 0 marks stagnation conditions. With R the
    body's radius (1 if planar) and t the transformed momentum thickness, the momentum integral is

        U d(R^2 t^2)/dX = nu0 R^2 N(n, S_w),    n = -(t^2/nu0) dU/dX,    S_w = Tw/T0 - 1.

    The linear method puts N = A + B n, which integrates to

        t^2 = A nu0 int U^(B-1) R^2 dX/(U^B R^2)    (eqs. 32, 33 and C1)

    The numerical method repeats that quadrature with the true N until it settles. The similar solutions of
    ``correlation`` then give the shear parameter l, the shape factor H_tr and ``heat`` at each n:

        theta = t (T0/Te)^((gamma + 1)/(2 gamma - 2))                     (eq. 18)
        delta_star = theta [H_tr + (H_tr + 1)(gamma - 1) M^2/2]           (eq. 40)
        wall_shear = mu_w l ue Te/(theta Tw)                              (eq. 21)
        heat_flux = mu_w cp Pr^(alpha-1) heat (Taw - Tw) Te/(theta Tw)    (eq. 38)

    The recovery temperature Taw uses a factor of sqrt(Pr). An insulated wall is solved as S_w = 0.

    The layer separates where n reaches the greatest value of the similar solutions, which is 5 to 26%
    early. Where n is more favourable than they reach, the correlation is extended, the stations are
    flagged in ``beyond_correlation``, and it warns. There the heat flux can be 70% out, or of the wrong
    sign. On a very cold wall in air, the answer can be a third out.

    References
    ----------
    C. B. Cohen and E. Reshotko, The Compressible Laminar Boundary Layer with Heat Transfer and
    Arbitrary Pressure Gradient, NACA Report 1294 (1956), eqs. 5, 7, 18, 21, 22, 28 to 33, 38, 40 and 41,
    and Appendices B to D.

    Examples
    --------
    >>> import bltools as bl
    >>> round(cohen_reshotko(bl.flow.bodies.howarth()).separation, 3)
    0.107
    """
    gas, total = checked_edge(edge).gas, edge.stagnation_temperature
    given = total if wall_temperature is None else wall_temperature
    outer = outer_flow(edge)
    wall = outer.profile_of(
        "wall_temperature", given, above=0, at_most=(1 + HOTTEST) * total, slip=slips.KELVIN
    )
    flow = Transformed(edge, wall)
    s_w, state = np.minimum(flow.wall / total - 1, HOTTEST), flow.state
    is_uniform = np.ptp(s_w) < 1e-9
    one_of("method", method, (None, "linear", "numerical"))
    method = method or ("linear" if is_uniform or matching is not None else "numerical")
    if method == "numerical" and matching is not None:
        raise InputError("matching applies to the linear method only; leave it out with method='numerical'")
    if method == "linear" and np.ptp(s_w) > 0.1:
        warn("the linear method assumes a nearly uniform wall temperature; method='numerical' does not")
    warn_outside("s_w", s_w, COLDEST, 1, "the report's correlations")
    warn_outside("prandtl", gas.prandtl, 0.5, 2, _NAME)
    if prandtl_exponent is None:
        prandtl_exponent = 0.4 if outer.power else 1 / 3
    warn_outside(
        "prandtl_exponent",
        number("prandtl_exponent", prandtl_exponent),
        0.25,
        0.6,
        "Pr^n in the Nusselt number",
    )
    prandtl_factor = gas.prandtl ** (prandtl_exponent - 1)

    a, b = _line(edge, float(s_w[0]), matching)
    curves, first = WallLookup(s_w), lookup(float(s_w[0]))
    # On a hot wall n turns back before beta reaches its stagnation value, so n no longer fixes the profile.
    start_beta = 0.5 if outer.is_closed_nose else 1.0
    starts_reversed = outer.power == 1 and start_beta > first.reversal_beta
    is_linear = method == "linear"
    integral = (
        flow.integral(a, b) if is_linear else _integrate_numerically(flow, curves, a, b, starts_reversed)
    )
    n = flow.correlation_number(integral)
    values, beyond = curves.at(np.maximum(n, -1e6)), n < curves.least
    if starts_reversed:  # read the profile at the beta of the similar flow with the same n and N
        favourable = np.minimum(n, 0)
        beta = 2 * favourable / np.minimum((2 - b) * favourable - a, -1e-9)
        values = np.where(n < 0, first.at_beta(np.minimum(beta, first.at_beta.x[-1]))[:5], values)
        beyond |= beta > first.reversal_beta
    l, heat, h_tr, thickness_ratio, _ = values

    fine = flow.layer(integral, l, h_tr)
    recovery = recovery_temperature(edge, state)
    conductance = (
        viscosity_at(gas, flow.wall) * heat * prandtl_factor * state.temperature / (fine["theta"] * flow.wall)
    )
    temperature = recovery if wall_temperature is None else flow.wall
    fine |= {
        "thickness": fine["theta"] * (thickness_ratio + state.kinetic * (h_tr + 1)),  # eq. 41
        "stanton": conductance / (state.density * state.velocity),
        "heat_flux": conductance * gas.cp * (recovery - temperature),
        "wall_temperature": temperature,
        "recovery_temperature": recovery,
        "n": n,
        "l": l,
        "beyond_correlation": beyond,
    }
    fine, separation = attached(flow.mesh, fine, n - curves.greatest)
    warn_beyond(edge, fine["s"], fine["beyond_correlation"], _NAME)
    if not is_uniform:
        _warn_if_history_matters(fine["wall_temperature"], fine["recovery_temperature"])
    slope = b if is_linear or starts_reversed else first.tangent(start_beta if outer.power else 0.0)[1]
    starting_slope = _starting_slope(edge, fine["n"][0], a, slope)
    name = f"cohen_reshotko ({method})"
    return assemble(
        CohenReshotkoLayer, edge, fine, separation, method=name, a=a, b=b, starting_slope=starting_slope
    )
