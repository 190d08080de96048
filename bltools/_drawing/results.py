"""What ``.plot()`` draws for each kind of result."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from .._applied.aerofoil import Aerofoil, Polar
from .._applied.nose_cone import NoseCone
from .._applied.rocket_nozzle import RocketNozzle
from ..errors import InputError
from ..flow import Edge
from ..flow._more_stations import filled_in_edge
from ..laminar import Plate
from ..layer import Layer
from ..layer._more_stations import filled_in
from ..published import Comparison
from ..stability import Amplification, GrowthCurve, NeutralCurve, Wave
from ..turbulent import TurbulentPlate
from .along_wall import along_wall
from .figure import figure_of
from .layer_field import plate_field
from .marks import composition, level
from .nose import TIME, heated_span, history_panel, hottest_picture
from .pictures import SPEED, TEMPERATURE, body_picture, over_a_wall, thickness_mark
from .plot import Curve, Panel, Plot
from .rocket import along_the_nozzle, nozzle_picture
from .wing import along_the_chord, polar_panels, pressure_panel, wing_picture

_X = "x along the wall [m]"
_HEIGHT = "height  (y/x) √Re"
_MOST_CURVES = 12


def _profile_panels(
    plate: Plate | TurbulentPlate, height: Any, label: str, names: list[str], top: float
) -> list[Panel]:
    if not 0 < len(names) <= _MOST_CURVES:
        raise InputError(f"this result holds {len(names)} plates; plot 1 to {_MOST_CURVES} at a time")
    heights = np.reshape(height, (len(names), -1))
    return [
        Panel(
            xlabel,
            label,
            [
                Curve(*row, fit=row[1] <= top)
                for row in zip(values.reshape(heights.shape), heights, names, strict=True)
            ],
            ylim=(0, top),
        )
        for xlabel, values in (("velocity  u/ue", plate.velocity), ("temperature  T/Te", plate.temperature))
    ]


def plate_figure(plate: Plate) -> Figure:
    cases = zip(np.ravel(plate.mach), np.ravel(plate.wall_ratio), strict=True)
    names = [f"Mach {mach:.3g}, Tw/Te = {wall:.3g}" for mach, wall in cases]
    top = 1.3 * np.max(plate.delta_99_sqrt_re, initial=0)
    panels = _profile_panels(plate, plate.y_sqrt_re, _HEIGHT, names, top)
    if not np.ndim(plate.mach):
        field = plate_field(plate, 1e6)
        values, scale = (
            (field.temperature, TEMPERATURE) if np.ptp(plate.temperature) > 0.02 else (field.velocity, SPEED)
        )
        caption = "A plate 1 m long at Re = 10⁶. Height is greatly exaggerated."
        marks = thickness_mark(field, 0.94)
        panels.append(
            over_a_wall(
                field, values, scale, top=top, profiles_at=(0.1, 0.4, 0.75), marks=marks, caption=caption
            )
        )
    return figure_of(Plot(panels))


def turbulent_plate_figure(plate: TurbulentPlate) -> Figure:
    names = [f"1000 cf = {1e3 * cf:.3g}" for cf in np.ravel(plate.cf)]
    return figure_of(Plot(_profile_panels(plate, plate.y_over_delta, "height  y/δ", names, 1.0)))


def hot_figure(layer: Any) -> Figure:
    is_plate = hasattr(layer, "y_sqrt_re")
    y, label = (layer.y_sqrt_re, _HEIGHT) if is_plate else (1e3 * layer.y, "height  y [mm]")
    curves = {
        "velocity  u/ue": [Curve(layer.velocity, y, colour=7, line="solid")],
        "temperature [K]": [Curve(layer.air.temperature, y, colour=7, line="solid")],
        "mole fraction": composition(layer.air, y),
    }
    top = 1.5 * y[np.argmax(layer.velocity > 0.99)]
    return figure_of(Plot([Panel(name, label, drawn, ylim=(0, top)) for name, drawn in curves.items()]))


def wave_figure(wave: Wave) -> Figure:
    sizes = {"along": wave.u_amplitude, "from the wall": wave.v_amplitude}
    panels = [
        Panel("size of the wave's velocity", _HEIGHT, [Curve(v, wave.y, name) for name, v in sizes.items()])
    ]
    if wave.temperature_amplitude.any():
        panels.append(
            Panel("size of its T/Te", _HEIGHT, [Curve(wave.temperature_amplitude, wave.y, colour=2)])
        )
    panels.append(Panel("steady u/ue", _HEIGHT, [Curve(wave.velocity, wave.y, colour=7, line="solid")]))
    return figure_of(Plot([replace(panel, ylim=(0, wave.y[-1])) for panel in panels]))


def neutral_figure(curve: NeutralCurve) -> Figure:
    def loops(values: Any) -> list[Curve]:
        return [
            Curve(curve.reynolds[curve.loop == loop], values[curve.loop == loop], "neutral")
            for loop in np.unique(curve.loop)
        ]

    columns = {"wavenumber  α": curve.alpha, "frequency  10⁶ F = 10⁶ ω/R": 1e6 * curve.frequency}
    return figure_of(
        Plot([Panel("R = √Re_x", name, loops(v), ylim=(0, None)) for name, v in columns.items()])
    )


def growth_figure(curve: GrowthCurve) -> Figure:
    drawn = [Curve(curve.omega, 1e3 * curve.growth_rate), level(0, curve.omega)]
    low = -1e3 * max(curve.growth_rate.max(), 5e-4)
    return figure_of(Plot([Panel("frequency  ω", "growth rate  −1000 Im α", drawn, ylim=(low, None))]))


def amplification_figure(growth: Amplification) -> Figure:
    place, label = (growth.reynolds, "R = √Re_x") if growth.x is None else (growth.x, _X)
    waves = [Curve(place, np.where(n > 0, n, np.nan), "one frequency", line="guide") for n in growth.n]
    return figure_of(
        Plot([Panel(label, "N", [*waves, Curve(place, growth.envelope, "envelope")], ylim=(0, None))])
    )


def edge_figure(edge: Edge) -> Figure:
    given, thin = edge, slice(None, None, 1 + len(edge.x) // 2000)
    edge = filled_in_edge(given)
    is_few = edge is not given
    columns = {
        "velocity [m/s]": ("velocity", 1),
        "Mach number": ("mach", 1),
        "pressure [kPa]": ("pressure", 1e-3),
    }
    panels = [
        Panel(
            _X,
            label,
            [Curve(edge.x[thin], scale * getattr(edge, name)[thin])]
            + [Curve(given.x, scale * getattr(given, name), "stations", colour=0, line="points")] * is_few,
        )
        for label, (name, scale) in columns.items()
    ]
    has_shape = edge.radius is not None or edge.height is not None
    return figure_of(Plot(panels + [body_picture(edge, None)] * has_shape))


def _scaled(name: str, scale: float, layer: Layer) -> Any:
    return scale * getattr(layer, name)


def layers_figure(layers: Mapping[str, Layer]) -> Figure:
    """The first method's picture, over every method's curves."""
    layers = {name: filled_in(layer) for name, layer in layers.items()}
    first = next(iter(layers.values()))
    columns = {"θ [mm]": ("theta", 1e3), "wall shear [Pa]": ("wall_shear", 1.0)}
    is_heated = any(layer.heat_load for layer in layers.values())
    columns |= (
        {"heat flux [kW/m²]": ("heat_flux", 1e-3)} if is_heated else {"shape factor": ("shape_factor", 1.0)}
    )
    panels = [
        Panel(
            _X,
            label,
            along_wall(layers, partial(_scaled, name, scale), skip=0.04, mark_separation=True),
            xlim=(first.edge.x[0], first.edge.x[-1]),
        )
        for label, (name, scale) in columns.items()
    ]
    return figure_of(Plot([*panels, body_picture(first.edge, first, caption=f"By {first.method}.")]))


def aerofoil_figure(wing: Aerofoil) -> Figure:
    def friction(layer: Layer) -> Any:
        return 1e3 * layer.cf

    panels = [wing_picture(wing), pressure_panel(wing)]
    if wing.upper is not None:
        panels += [
            along_the_chord(wing, "friction  1000 cf", friction),
            along_the_chord(wing, "1000 θ/c", partial(_scaled, "theta", 1e3)),
        ]
    return figure_of(Plot(panels))


def polar_figure(polar: Polar) -> Figure:
    return figure_of(Plot(polar_panels(polar)))


def nozzle_figure(nozzle: RocketNozzle) -> Figure:
    panels = [nozzle_picture(nozzle), along_the_nozzle(nozzle, "heat_flux", 1e-6, "heat flux [MW/m²]")]
    if any(np.ptp(one.wall_temperature) for one in nozzle.values()):
        panels.append(along_the_nozzle(nozzle, "wall_temperature", 1, "gas side of the wall [K]"))
    return figure_of(Plot(panels))


def nose_cone_figure(nose: NoseCone) -> Figure:
    flown = {"Mach number": nose.mach, "altitude [km]": nose.altitude / 1e3}
    panels = [
        Panel(TIME, label, [Curve(nose.time, values, colour=7, line="solid")], xlim=heated_span(nose))
        for label, values in flown.items()
    ]
    return figure_of(Plot([hottest_picture(nose), *panels, history_panel(nose)]))


def table_figure(comparison: Comparison) -> Figure:
    """Each printed cell's departure from the computed value, in tolerances."""
    curves = []
    for status, colour, line in (
        ("agrees", 0, "points"),
        ("erratum", 4, "marker"),
        ("mismatch", 1, "marker"),
    ):
        cells = [cell for cell in comparison.cells if cell.status == status]
        misses = []
        for cell in cells:
            tolerance = comparison.table.tolerances[cell.column]
            allowed = max(tolerance.absolute, tolerance.relative * abs(cell.computed), 1e-300)
            misses.append(
                max(abs(comparison.table[cell.column][cell.row - 1] - cell.computed) / allowed, 1e-2)
            )
        curves += [Curve([cell.row for cell in cells], misses, status, colour=colour, line=line)] * bool(
            cells
        )
    curves.append(Curve([0, len(comparison.table.rows) + 1], 1, "tolerance", line="guide"))
    label = "|printed − computed| / tolerance"
    return figure_of(
        Plot([Panel("row", label, curves, ylog=True, ylim=(0.008, None), caption=comparison.table.title)])
    )
