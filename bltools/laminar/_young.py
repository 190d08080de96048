"""Young's momentum-integral method for an insulated planar wall (section 4 of his paper)."""

import numpy as np

from .._core.checks import number
from .._core.fields import quantity, result_class
from .._core.validity import warn, warn_outside
from ..errors import InputError
from ..flow._edge import Edge, outer_flow
from ..flow._mesh import attached
from ..gas._in_solvers import viscosity_at
from ..layer import Layer
from ..layer._assembly import assemble
from ._reference_temperature import friction_factor
from ._stewartson import insulated_wall, recovery_temperature


@result_class
class YoungLayer(Layer):
    """A Layer with the constants and the shape parameter of Young's method, made by ``young``.

    Equation numbers are those of his paper. ``cf`` is on local edge conditions, as in every Layer, whereas
    his eq. 62 is on the undisturbed stream's.
    """

    reference_mach: float = quantity("M0, the undisturbed stream's Mach number")
    f: float = quantity("thickness over theta, eq. 58")
    g: float = quantity("exponent of the velocity, eq. 59")
    pohlhausen: np.ndarray = quantity("Λ; the layer separates at −12")


def young(edge: Edge, *, reference_mach: float | None = None) -> YoungLayer:
    """The laminar layer on an insulated planar wall, by Young's momentum-integral method.

    Parameters
    ----------
    edge : Edge
        The outer flow and its gas, as from ``bl.Edge.from_velocity``. An axisymmetric one is refused.
        Warns where an acceleration takes Lambda above 12, as the quartic profile then overshoots.
    reference_mach : float or None
        M0, the undisturbed stream's Mach number, at least 0; warns above 10. None takes the sharp edge's
        own, or after a stagnation point the mean along the edge.

    Returns
    -------
    YoungLayer
        Thicknesses in m and shear in Pa at each station up to ``separation``, which is in m or None.
        The method gives no heat transfer, so ``stanton`` is zero.

    Notes
    -----
    One quadrature gives theta, and Pohlhausen's quartic profile then gives the shear. With u and rho at
    the edge, mu0 the undisturbed stream's viscosity, and mu_w that at the local recovery temperature,

        (rho theta)^2 = 4 mu0/(f u^g) int rho u^(g-1) dx                                       (eq. 57)
        Lambda = (du/dx) (f theta)^2 rho mu_w/mu0^2,  tau_w = mu0 (12 + Lambda) u/(6 f theta)  (eq. 62)

    The layer separates at Lambda = -12. The shape factor H and the constants f and g are frozen at a flat
    plate's for M0. With k = (gamma - 1) M0^2/2, and for mu ~ T^omega,

        H = 2.59 + 3.59 k                                  (eq. 51)
        f = 9.072 (1 + 0.73 k sqrt(Pr))^(1 - omega)        (eq. 58)
        g = 2 (H + 2) - (f/3) (1 + k sqrt(Pr))^omega       (eq. 59)

    Each bracket raised to a power is a temperature ratio, so any other viscosity law is evaluated there.

    It is meant for slender bodies, and at low speed it separates 30 to 40% late.
    It warns if air passes about 2500 K, as it would dissociate.

    References
    ----------
    A. D. Young, Skin Friction in the Laminar Boundary Layer in Compressible Flow, sections 4 and 5,
    eqs. 47 to 64.

    Examples
    --------
    >>> import bltools as bl
    >>> round(young(bl.flow.bodies.howarth()).separation, 3)
    0.165
    """
    outer = outer_flow(edge)
    gas, mesh = edge.gas, outer.mesh
    if edge.radius is not None:
        raise InputError(
            "edge is axisymmetric, and Young's method is for planar walls; use thwaites or march"
        )
    if reference_mach is None:
        reference_mach = np.trapezoid(edge.mach, edge.x) / outer.s[-1] if outer.power else edge.mach[0]
    reference_mach = number("reference_mach", reference_mach, at_least=0)
    warn_outside("reference_mach", reference_mach, 0, 10, "Young's method")
    warn_outside("prandtl", gas.prandtl, 0.5, 2, "Young's method")
    if not 0.5 * edge.mach.min() - 0.3 < reference_mach < 2 * edge.mach.max() + 0.3:
        warn(f"reference_mach is {reference_mach:g}, far from any Mach number along this edge")
    kinetic = (gas.gamma - 1) / 2 * reference_mach**2
    stream = np.asarray(edge.stagnation_temperature / (1 + kinetic))
    mu, rise = viscosity_at(gas, stream), np.sqrt(gas.prandtl) * kinetic
    shape = 2.59 + 3.59 * kinetic  # eq. 51
    f = 9.072 / friction_factor(gas, stream, 1 + 0.73 * rise) ** 2
    g = 2 * (shape + 2) - f / 3 * viscosity_at(gas, stream * (1 + rise)) / mu

    state, points = outer.at(mesh.s), outer.at(mesh.points)
    integral = mesh.log_integral(np.log(points.density) + (g - 1) * np.log(points.velocity))
    theta = (
        np.sqrt(4 * mu / f * np.exp(np.minimum(integral - g * np.log(state.velocity), 400))) / state.density
    )
    wall = recovery_temperature(edge, state)  # eq. 63
    pohlhausen = state.gradient * (f * theta) ** 2 * state.density * viscosity_at(gas, wall) / mu**2
    fine = insulated_wall(wall) | {
        "s": mesh.s,
        "theta": theta,
        "delta_star": shape * theta,
        "wall_shear": mu * (12 + pohlhausen) * state.velocity / (6 * f * theta),
        "pohlhausen": pohlhausen,
    }
    fine, separation = attached(mesh, fine, -12 - pohlhausen)
    if fine["pohlhausen"].max() > 12:
        warn(
            f"Λ reaches {fine['pohlhausen'].max():.3g}; above 12 the quartic profile of Young's method overshoots"
        )
    return assemble(
        YoungLayer, edge, fine, separation, method="young", reference_mach=reference_mach, f=f, g=g
    )
