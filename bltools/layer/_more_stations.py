"""A layer at the solver's own points, for drawing one whose edge has few stations."""

from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from ..flow._edge import outer_flow
from ..flow._more_stations import edge_with_stations, is_coarse
from ._assembly import derived_from
from ._layer import Layer

_AnyLayer = TypeVar("_AnyLayer", bound=Layer)


def filled_in(layer: _AnyLayer) -> _AnyLayer:
    """The layer itself, if it has enough stations. Its own stations keep their values."""
    fine, outer = layer._fine, outer_flow(layer.edge)
    s = fine["s"]
    parts: dict[str, Any] = {
        name: filled_in(part) for name in ("laminar", "turbulent") if (part := getattr(layer, name, None))
    }
    if len(s) < 2 or not is_coarse(outer.s, s[0], s[-1]):
        return replace(layer, **parts) if parts else layer
    wanted = np.searchsorted(s, s[0] + (s[-1] - s[0]) * np.linspace(0, 1, 121)[1:] ** 1.5)
    jumps = np.flatnonzero(np.diff(fine.get("is_turbulent", [0])))
    nodes = np.minimum(np.r_[0, wanted, jumps, jumps + 1], len(s) - 1)
    x, order = np.unique(
        np.r_[layer.x, np.minimum(layer.edge.x[0] + s[nodes], layer.edge.x[-1])], return_index=True
    )
    values: dict[str, Any] = {
        name: np.concatenate([getattr(layer, name), array[nodes]])[order]
        for name, array in {**fine, **derived_from(fine, outer.at(s))}.items()
        if name != "s"
    }
    return replace(layer, x=x, x_over_c=None, edge=edge_with_stations(layer.edge, x), **values | parts)
