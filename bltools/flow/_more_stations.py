"""The same edge at more stations, so that a picture of a few points shows the curve that was solved."""

from dataclasses import replace

import numpy as np

from .._core.checks import Array
from ._curve import curve
from ._edge import Edge, _with_curves, outer_flow
from ._gas_dynamics import Totals


def is_coarse(stations: Array, start: float, end: float) -> bool:
    """Whether straight lines between the stations from start to end would misrepresent a curve."""
    inside = stations[(stations > start) & (stations < end)]
    return bool(np.diff(inside, prepend=start, append=end).max() > 0.05 * (end - start))


def edge_with_stations(edge: Edge, x: Array) -> Edge:
    outer, x = outer_flow(edge), np.union1d(edge.x, x)
    s = x - x[0]
    state = outer.at(s)
    carried = {
        name: None if (values := getattr(edge, name)) is None else curve(outer.s, values)(s)
        for name in ("axial", "height", "x_over_c", "wall_temperature")
    }
    totals = Totals(edge.stagnation_temperature, edge.stagnation_pressure, edge.gas)
    radius = None if outer.radius_curve is None else outer.radius_curve(s)
    curves = outer.power, outer.velocity_curve, outer.radius_curve
    finer = _with_curves(x, np.asarray(state.velocity), totals, radius, None, *curves)
    return replace(finer, is_duct=edge.is_duct, reading=edge.reading, **carried)  # type: ignore[arg-type]


def filled_in_edge(edge: Edge) -> Edge:
    """The edge itself, if it has enough stations."""
    start, end = edge.x[0], edge.x[-1]
    return edge_with_stations(edge, np.linspace(start, end, 121)) if is_coarse(edge.x, start, end) else edge
