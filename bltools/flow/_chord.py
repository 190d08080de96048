"""Between distance along an aerofoil's surface and the share of its chord, x/c."""

import numpy as np

from ..errors import InputError
from ._edge import Edge


def chord_share(edge: Edge, x: float | None) -> float | None:
    """x/c at a distance along the wall, if there is one and the edge has a chord."""
    return None if x is None or edge.x_over_c is None else float(np.interp(x, edge.x, edge.x_over_c))


def distance_at(edge: Edge, share: float) -> float:
    """The x of an x/c. A layer may run forwards to the nose first, and that part is passed over."""
    if edge.x_over_c is None:
        raise InputError(
            "transition is a share of the chord, but this edge is no aerofoil; give it in metres"
        )
    nose = int(np.argmin(edge.x_over_c))
    return float(np.interp(share, np.maximum.accumulate(edge.x_over_c[nose:]), edge.x[nose:]))
