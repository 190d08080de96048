"""Thwaites' method, extended to compressible and axisymmetric flow by Rott and Crabtree."""

import numpy as np

from .._core.checks import Array, number, warn
from .._core.fields import quantity, result_class
from ..flow._edge import Edge, checked_edge
from ..flow._mesh import attached
from ..layer import Layer
from ..layer._assembly import assemble
from ._stewartson import Transformed, insulated_wall, recovery_temperature

_MOST_FAVOURABLE = 0.25


@result_class
class CorrelatedLayer(Layer):
    """A Layer from a one-parameter method, with that parameter and the stations that lie outside its range."""

    n: Array = quantity("correlation number; Thwaites' λ is −n")
    l: Array = quantity("shear parameter")
    beyond_correlation: Array = quantity("stations at which the correlation was extended")


def warn_beyond(edge: Edge, s: Array, beyond: Array, method: str) -> None:
    if beyond.any():
        first, last = edge.x[0] + s[beyond][[0, -1]]
        warn(
            f"the acceleration between x = {first:.3g} and {last:.3g} m is beyond the correlation of {method}, "
            "which was extended there; see beyond_correlation"
        )


def thwaites_shear(pressure_parameter: Array) -> Array:
    """White's fit to Thwaites' table of l against lambda."""
    return np.maximum(pressure_parameter + 0.09, 0.0) ** 0.62


def thwaites(edge: Edge, *, separation_lambda: float = -0.09) -> CorrelatedLayer:
    """Thwaites' quadrature, theta^2 = 0.45 nu u^-6 int u^5 dx, for an insulated wall.

    Stewartson's and Mangler's transformations carry it to any Mach number and to bodies of
    revolution, taking Pr = 1. It gives no heat transfer, so ``stanton`` is zero. l and H are the
    fits in F. M. White's Viscous Fluid Flow, for lambda = theta^2 u'/nu from -0.09 to 0.25.

    >>> import bltools as bl
    >>> round(thwaites(bl.flow.bodies.howarth()).separation, 5)
    0.12314
    """
    limit = -number("separation_lambda", separation_lambda, at_least=-0.09, below=0)
    total = checked_edge(edge).stagnation_temperature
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
