"""Thwaites' method, extended to compressible and axisymmetric flow by Rott and Crabtree."""

import numpy as np

from .._core.checks import Array, number
from .._core.fields import quantity, result_class
from .._core.validity import warn, warn_outside
from ..flow._edge import Edge, checked_edge
from ..flow._mesh import attached
from ..layer import Layer
from ..layer._assembly import assemble
from ._stewartson import Transformed, insulated_wall, recovery_temperature

_MOST_FAVOURABLE = 0.25


@result_class
class CorrelatedLayer(Layer):
    """A Layer from a one-parameter method, with that parameter and the stations that lie outside its range.

    Made by ``thwaites``. ``cohen_reshotko`` makes a ``CohenReshotkoLayer``, which adds to it.
    """

    n: Array = quantity("correlation number; Thwaites' λ is −n")
    l: Array = quantity("shear parameter")
    beyond_correlation: Array = quantity("stations at which the correlation was extended")


def warn_beyond(edge: Edge, s: Array, beyond: Array, method: str) -> None:
    if beyond.any():
        first, last = edge.x[0] + s[beyond][[0, -1]]
        warn(
            f"the acceleration between x = {first:.3g} and {last:.3g} m is beyond the correlation of {method}, "
            "which was extended there; see beyond_correlation, and check with march"
        )


def thwaites_shear(pressure_parameter: Array) -> Array:
    """White's fit to Thwaites' table of l against lambda."""
    return np.maximum(pressure_parameter + 0.09, 0.0) ** 0.62


def thwaites(edge: Edge, *, separation_lambda: float = -0.09) -> CorrelatedLayer:
    """The laminar layer on an insulated wall by Thwaites' quadrature, planar or axisymmetric.

    Parameters
    ----------
    edge : Edge
        The outer flow and its gas, as from ``bl.Edge.from_velocity``. Warns, and flags the stations in
        ``beyond_correlation``, where an acceleration takes lambda above 0.25.
    separation_lambda : float
        The lambda at which the layer is taken to separate: at least -0.09, and below 0. No unit.

    Returns
    -------
    CorrelatedLayer
        Thicknesses in m and shear in Pa at each station up to ``separation``, which is in m or None.
        The method gives no heat transfer, so ``stanton`` is zero.

    Notes
    -----
    At low speed on a planar wall, with u the edge velocity and nu the kinematic viscosity,

        theta^2 = 0.45 nu u^-6 int u^5 dx,    lambda = theta^2 (du/dx)/nu.

    The shear parameter l = tau_w theta/(mu u) and the shape factor H are the fits in F. M. White's
    Viscous Fluid Flow, for lambda from -0.09 to 0.25. With z = 0.25 - lambda,

        l = (lambda + 0.09)^0.62,    H = 2 + 4.14 z - 83.5 z^2 + 854 z^3 - 3337 z^4 + 4576 z^5.

    Above 0.25, l follows the same formula and H stays at 2.

    Stewartson's and Mangler's transformations carry it to any Mach number and to bodies of revolution,
    taking Pr = 1 and a viscosity proportional to temperature. The formulas then hold in the transformed
    variables, and the true shape factor is H + (H + 1)(gamma - 1) M^2/2. The wall temperature reported
    uses a recovery factor of sqrt(Pr).
    It warns if air passes about 2500 K, as it would dissociate.

    On Howarth's retarded flow it separates 3% later than ``march``.

    References
    ----------
    B. Thwaites, Approximate Calculation of the Laminar Boundary Layer, Aeronautical Quarterly 1 (1949).

    N. Rott and L. F. Crabtree, Simplified Laminar Boundary-Layer Calculations for Bodies of Revolution
    and for Yawed Wings, Journal of the Aeronautical Sciences 19 (1952).

    C. B. Cohen and E. Reshotko, The Compressible Laminar Boundary Layer with Heat Transfer and
    Arbitrary Pressure Gradient, NACA Report 1294 (1956), eqs. 18, 21, 32, 40 and C1, used with A = 0.45
    and B = 6.

    F. M. White, Viscous Fluid Flow.

    Examples
    --------
    >>> import bltools as bl
    >>> round(thwaites(bl.flow.bodies.howarth()).separation, 5)
    0.12314
    """
    limit = -number("separation_lambda", separation_lambda, at_least=-0.09, below=0)
    total = checked_edge(edge).stagnation_temperature
    warn_outside("separation_lambda", -limit, -0.09, -0.06, "the values in use")
    warn_outside("prandtl", edge.gas.prandtl, 0.5, 2, "Thwaites' method")
    flow = Transformed(edge, lambda s: np.full_like(s, total))
    integral = flow.integral(0.45, 6.0)
    n = flow.correlation_number(integral)
    z = _MOST_FAVOURABLE + np.clip(n, -_MOST_FAVOURABLE, limit)
    l, shape = thwaites_shear(-n), np.polyval([4576, -3337, 854, -83.5, 4.14, 2], z)
    fine = flow.layer(integral, l, shape) | insulated_wall(recovery_temperature(edge, flow.state))
    fine |= {"n": n, "l": l, "beyond_correlation": n < -_MOST_FAVOURABLE}
    fine, separation = attached(flow.mesh, fine, n - limit)
    warn_beyond(edge, fine["s"], fine["beyond_correlation"], "Thwaites' method")
    return assemble(CorrelatedLayer, edge, fine, separation, method="thwaites")
