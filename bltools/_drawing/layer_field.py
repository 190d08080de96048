"""A layer's speed and temperature over distance and height, on a small grid, for a picture."""

from typing import Any, NamedTuple

import numpy as np
from scipy.interpolate import make_interp_spline

from .._core.checks import Array
from ..laminar import MarchedLayer, Plate
from ..layer import Layer

# Heights over the layer's thickness. They crowd the wall, where a turbulent profile is steep.
HEIGHTS = np.concatenate([[0, 1e-4, 1e-3, 5e-3], np.linspace(0.15, 1, 15) ** 2, [1.1, 1.25, 1.5]])
_STATIONS = 45


class LayerField(NamedTuple):
    """A row for each station, and a column for each of ``HEIGHTS``. Lengths are in metres."""

    x: Array
    thickness: Array
    velocity: Array  # u/ue
    temperature: Array  # K
    edge_velocity: Array

    @property
    def y(self) -> Array:
        return self.thickness[:, None] * HEIGHTS

    @property
    def speed(self) -> Array:
        return self.velocity * self.edge_velocity[:, None]

    def resampled(self) -> "LayerField":
        """With a fixed number of rows, so that fields can be blended."""
        x = self.x[0] + np.ptp(self.x) * np.linspace(0, 1, _STATIONS) ** 1.3
        return LayerField(x, *(make_interp_spline(self.x, values, k=1)(x) for values in self[1:]))

    def take(self, rows: Any) -> "LayerField":
        return LayerField(*(values[rows] for values in self))


def plate_field(plate: Plate, reynolds: float) -> LayerField:
    """A plate 1 m long. Its speeds are over the stream's."""
    x, heights = np.linspace(0, 1, _STATIONS) ** 2, HEIGHTS * plate.delta_99_sqrt_re
    velocity, temperature = (
        np.tile(np.interp(heights, plate.y_sqrt_re, profile), (len(x), 1))
        for profile in (plate.velocity, plate.temperature * plate.edge_temperature)
    )
    return LayerField(
        x, plate.delta_99_sqrt_re * np.sqrt(x / reynolds), velocity, temperature, np.ones_like(x)
    )


def _some(count: int) -> Array:
    return np.unique(np.rint((count - 1) * np.linspace(0, 1, _STATIONS) ** 1.3).astype(int))


def _marched(layer: MarchedLayer) -> LayerField:
    rows, edge = _some(len(layer.x)), layer.edge
    sources = np.where(
        layer.y[rows, -1] > 0, rows, np.minimum(rows + 1, len(layer.x) - 1)
    )  # a sharp edge has no height
    velocity, temperature = (
        np.array([np.interp(HEIGHTS * layer.thickness[i], layer.y[i], profiles[i]) for i in sources])
        for profiles in (layer.velocity, layer.temperature)
    )
    thickness = np.nan_to_num(layer.thickness[rows], posinf=0.0)
    stations = np.searchsorted(edge.x, layer.x[rows])
    return LayerField(
        layer.x[rows],
        thickness,
        velocity,
        temperature * edge.temperature[stations, None],
        edge.velocity[stations],
    )


def crocco_busemann(velocity: Array, wall: Any, recovery: Any, edge: Any) -> Array:
    wall, recovery, edge = (np.asarray(one)[..., None] for one in (wall, recovery, edge))
    return wall + (recovery - wall) * velocity + (edge - recovery) * velocity**2


def _assumed(layer: Any) -> LayerField:
    """An integral method has no profiles, so give it the usual ones, as thick as its momentum thickness needs."""
    rows, inside = _some(len(layer.x)), np.minimum(HEIGHTS, 1)
    stations = np.searchsorted(layer.edge.x, layer.x[rows])
    edge_temperature = layer.edge.temperature[stations]
    if hasattr(
        layer, "f_ratio"
    ):  # from the 1/7 law to the book's profile at separation, and its bulge with blowing
        velocity = inside ** (1 / 7 + (0.43 - 1 / 7) * np.clip(layer.f_ratio[rows, None], 0, 1) ** 2)
        velocity -= np.clip(layer.blowing[rows, None] / 4, -1, 1) * velocity * (1 - velocity)
    else:  # Pohlhausen's quartic, with the method's shear
        shape = layer.pohlhausen[rows] if hasattr(layer, "pohlhausen") else 12 * (layer.l[rows] / 0.22 - 1)
        velocity = 1 - (1 - inside) ** 3 * (1 + inside - np.clip(shape, -12, 12)[:, None] / 6 * inside)
    temperature = crocco_busemann(
        velocity, layer.wall_temperature[rows], layer.recovery_temperature[rows], edge_temperature
    )
    deficit = np.trapezoid(edge_temperature[:, None] / temperature * velocity * (1 - velocity), HEIGHTS)
    thickness = np.nan_to_num(np.maximum(layer.theta[rows], 0) / deficit, posinf=0.0)
    return LayerField(layer.x[rows], thickness, velocity, temperature, layer.edge.velocity[stations])


def _parts(layer: Layer) -> list[Layer]:
    return [part for name in ("laminar", "turbulent") if (part := getattr(layer, name, None))] or [layer]


def is_assumed(layer: Layer) -> bool:
    return not all(isinstance(part, MarchedLayer) for part in _parts(layer))


def layer_field(layer: Layer) -> LayerField:
    fields = [
        _marched(part) if isinstance(part, MarchedLayer) else _assumed(part)
        for part in _parts(layer)
        if len(part.x)
    ]
    if len(fields) == 2:
        fields[0] = fields[0].take(fields[0].x < fields[1].x[0])
    return LayerField(*map(np.concatenate, zip(*fields, strict=True)))
