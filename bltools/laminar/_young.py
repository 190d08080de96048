"""Young's momentum-integral method for an insulated planar wall (section 4 of his paper)."""

import numpy as np

from .._checks import number, warn, warn_outside
from ..errors import InputError
from ..flow._edge import Edge, checked_edge
from ..flow._mesh import attached
from ..layer import Layer, _assemble
from ..result import _quantity, _result
from ._reference_temperature import friction_factor
from ._stewartson import insulated_wall, recovery_temperature


@_result
class YoungLayer(Layer):
    """A Layer with the constants and the shape parameter of Young's method."""

    reference_mach: float = _quantity("M0, the undisturbed stream's Mach number")
    f: float = _quantity("thickness over theta, eq. 58")
    g: float = _quantity("exponent of the velocity, eq. 59")
    pohlhausen: np.ndarray = _quantity("Λ; the layer separates at −12")


def young(edge: Edge, *, reference_mach: float | None = None) -> YoungLayer:
    """One quadrature for theta (eq. 57), then the shear of Pohlhausen's quartic profile (eq. 62).

    The shape factor is frozen at a flat plate's for ``reference_mach``, the undisturbed stream's Mach
    number. That defaults to the sharp edge's own, or after a stagnation point to the mean along the
    edge. The method gives no heat transfer, so ``stanton`` is zero.

    >>> import bltools as bl
    >>> round(young(bl.flow.bodies.howarth()).separation, 3)
    0.165
    """
    gas, mesh = checked_edge(edge).gas, edge._mesh
    if edge.radius is not None:
        raise InputError(
            "edge is axisymmetric, and Young's method is for planar walls; use thwaites or march"
        )
    if reference_mach is None:
        reference_mach = np.trapezoid(edge.mach, edge.x) / edge._s[-1] if edge._power else edge.mach[0]
    reference_mach = number("reference_mach", reference_mach, at_least=0)
    warn_outside("reference_mach", reference_mach, 0, 10, "Young's method")
    kinetic = (gas.gamma - 1) / 2 * reference_mach**2
    stream = np.asarray(edge.stagnation_temperature / (1 + kinetic))
    mu, rise = gas._mu(stream), np.sqrt(gas.prandtl) * kinetic
    shape = 2.59 + 3.59 * kinetic  # eq. 51
    f = 9.072 / friction_factor(gas, stream, 1 + 0.73 * rise) ** 2
    g = 2 * (shape + 2) - f / 3 * gas._mu(stream * (1 + rise)) / mu

    state, points = edge._at(mesh.s), edge._at(mesh.points)
    integral = mesh.log_integral(np.log(points.density) + (g - 1) * np.log(points.velocity))
    theta = (
        np.sqrt(4 * mu / f * np.exp(np.minimum(integral - g * np.log(state.velocity), 400))) / state.density
    )
    wall = recovery_temperature(edge, state)  # eq. 63
    pohlhausen = state.gradient * (f * theta) ** 2 * state.density * gas._mu(wall) / mu**2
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
    return _assemble(
        YoungLayer, edge, fine, separation, method="young", reference_mach=reference_mach, f=f, g=g
    )
