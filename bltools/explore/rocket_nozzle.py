"""Figures for the project on a rocket nozzle."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy.constants import gas_constant
from scipy.interpolate import make_interp_spline

from .._applied.rocket_nozzle import METHODS, RocketNozzle, rocket_nozzle
from .._drawing.layer_field import HEIGHTS, layer_field
from .._drawing.marks import level, upright
from .._drawing.plot import Curve, Panel, Plot
from .._drawing.rocket import NAMES, along_the_nozzle, nozzle_picture
from .._drawing.shapes import Field
from ..errors import InputError
from ..flow._rocket_contour import SHAPES
from ..gas import Gas, PowerLaw
from ..gas._propellants import PROPELLANTS
from ..laminar import MarchedLayer
from ._calls import written_call
from ._engine.controls import Choice, Slider, Toggle, Upload, UploadedFile
from ._engine.definition import explorer
from ._slow import Remembered

__all__ = ["design", "picture", "throat"]

_SHORT_NAMES = dict(zip(METHODS, ("Bartz", "book", "marching"), strict=True))
_OWN, _SCALED = "your file", "your file, scaled"
_ANY_GAS, _COOLED = {"gas": "any gas"}, {"wall": "cooled"}
_PRESSURE = Slider("Pressure p0", 0.5, 20, 5, step=0.05, unit="MPa")
_GAS_CONTROLS: dict[str, Any] = {
    "gas": Choice("Gas", (*PROPELLANTS, "any gas"), "LOX/methane"),
    "gamma": Slider("γ", 1.1, 1.67, 1.2, step=0.005, when=_ANY_GAS),
    "molar_mass": Slider("Molar mass", 2, 44, 21.6, step=0.1, unit="g/mol", when=_ANY_GAS),
    "prandtl": Slider("Prandtl number", 0.5, 1, 0.675, step=0.005, when=_ANY_GAS),
    "viscosity": Slider("Viscosity at T0", 10, 150, 112, step=1, unit="µPa s", when=_ANY_GAS),
    "total": Slider("Chamber T0", 500, 4000, 3510, step=10, unit="K", when=_ANY_GAS),
}
_GAS_PRESETS: dict[str, dict[str, Any]] = {name: {"gas": name} for name in PROPELLANTS} | {
    "Air at 1500 K": _ANY_GAS
    | {"gamma": 1.4, "molar_mass": 29, "prandtl": 0.72, "viscosity": 53, "total": 1500}
}


def _chamber(
    pressure: float, gas: str, gamma: float, molar_mass: float, prandtl: float, viscosity: float, total: float
) -> dict[str, Any]:
    if gas in PROPELLANTS:
        return {"chamber_pressure": 1e6 * pressure, "propellant": gas}
    law = PowerLaw(0.7, round(1e-6 * viscosity, 12), total)
    own = Gas(gamma, prandtl, round(1e3 * gas_constant / molar_mass, 2), law)
    return {"chamber_pressure": 1e6 * pressure, "gas": own, "chamber_temperature": total}


def _for_the_page(warning: str) -> str:
    return warning.replace("throat_radius scales the contour", f"you choose '{_SCALED}'")


# Apart, so that a drag does not push the marches out.
_marched, _quick = Remembered(24, _for_the_page), Remembered(1, _for_the_page)


def _solved(
    contour: str | UploadedFile, options: dict[str, Any], *, marched: bool
) -> tuple[RocketNozzle, str]:
    """The nozzle, and the call that gives it."""
    options = options if marched else options | {"methods": METHODS[:2]}
    nozzle = (_marched if marched else _quick)(
        (contour, *options.items()),
        lambda: rocket_nozzle(contour if isinstance(contour, str) else contour.open(), **options),
    )
    code = written_call("bl.rocket_nozzle", (contour,), options)
    return nozzle, code.replace("Gas(", "bl.Gas(").replace("PowerLaw(", "bl.PowerLaw(")


def _by_method(nozzle: RocketNozzle, label: str, field: str, scale: float, methods: Any) -> dict[str, Any]:
    """A readout whose entries keep their places while the march is put off."""
    absent = {name: "left out" if name in nozzle.skipped else "…" for name in methods}
    return {
        label.format(_SHORT_NAMES[name]): scale * getattr(nozzle[name], field) if name in nozzle else text
        for name, text in absent.items()
    }


def _flux_panel(nozzle: RocketNozzle, **axes: Any) -> Panel:
    panel = along_the_nozzle(nozzle, "heat_flux", 1e-6, "heat flux [MW/m²]", ylim=(None, None), **axes)
    return replace(panel, curves=[upright(0), *panel.curves], yhold=(0, 60))


def _drawn(nozzle: RocketNozzle, **axes: Any) -> Panel:
    panel = nozzle_picture(nozzle, most=3)
    levels = np.linspace(0, 4000, 21)
    shapes = [replace(one, levels=levels) if isinstance(one, Field) else one for one in panel.shapes]
    return replace(panel, shapes=shapes, **axes)


@explorer(
    "Inside a rocket nozzle",
    presets=_GAS_PRESETS,
    pressure=_PRESSURE,
    **_GAS_CONTROLS,
    contour=Choice("Contour", SHAPES),
    wall_temperature=Slider("Wall temperature", 300, 2000, 800, step=10, unit="K"),
)
def picture(contour: str, wall_temperature: float, draft: bool, **chamber: Any) -> Plot:
    """The throat's radius is 50 mm. Marching returns when the slider rests."""
    options = _chamber(**chamber) | {"wall_temperature": wall_temperature}
    nozzle, code = _solved(contour, options, marched=not draft)
    close = _flux_panel(nozzle, xlim=(-40, 20), caption="Close to the throat. Diamonds mark the peaks.")
    peaks = [
        Curve(1e3 * one.peak_position, 1e-6 * one.peak_heat_flux, colour=METHODS.index(name), line="marker")
        for name, one in nozzle.items()
    ]
    return Plot(
        [
            _drawn(nozzle, xlim=(-325, 575), ylim=(0, 230)),
            _flux_panel(nozzle, xlim=(-125, 575)),
            replace(close, curves=[*close.curves, *peaks]),
        ],
        _by_method(nozzle, "peak, {} [MW/m²]", "peak_heat_flux", 1e-6, METHODS)
        | {"chamber [K]": nozzle.edge.stagnation_temperature, "cp [J/(kg K)]": nozzle.edge.gas.cp},
        code=code,
        description="Half of a rocket's chamber and nozzle, with a cold layer between the hot gas and the wall. "
        "Below it, the heat flux by three methods rises to a sharp peak near the throat.",
    )


@explorer(
    "Design a cooled nozzle",
    presets={
        "The brief": {},
        "The brief, with marching": {"marched": True},
        "A steel wall": {"conductivity": 20},
        "A coolant that warms": {"warms": True, "coolant_temperature": 120},
        **_GAS_PRESETS,
    },
    pressure=_PRESSURE,
    **_GAS_CONTROLS,
    thickness=Slider("Wall thickness", 0.2, 5, 1, step=0.05, unit="mm", when=_COOLED),
    coefficient=Slider("Coolant h", 5, 300, 100, step=5, unit="kW/(m² K)", when=_COOLED),
    drawing=Upload("Upload a contour", sets={"contour": _OWN}),
    contour=Choice("Contour", (*SHAPES, _OWN, _SCALED)),
    radius=Slider("Throat radius", 5, 250, 50, step=1, unit="mm", when={"contour": (*SHAPES, _SCALED)}),
    expansion=Slider("Exit area ratio", 3, 100, 16, step=0.5, when={"contour": SHAPES}),
    wall=Choice("Wall", ("cooled", "fixed temperature")),
    wall_temperature=Slider(
        "Wall temperature", 300, 2000, 800, step=10, unit="K", when={"wall": "fixed temperature"}
    ),
    conductivity=Slider("Wall k", 10, 400, 350, step=5, unit="W/(m K)", when=_COOLED),
    coolant_temperature=Slider("Coolant enters at", 20, 450, 300, step=5, unit="K", when=_COOLED),
    warms=Toggle("The coolant warms", when=_COOLED),
    capacity=Slider("Its flow × cp", 2, 200, 17, step=1, unit="kW/K", when=_COOLED | {"warms": True}),
    marched=Toggle("Add marching (slower)"),
)
def design(
    drawing: UploadedFile | None,
    contour: str,
    radius: float,
    expansion: float,
    wall: str,
    wall_temperature: float,
    thickness: float,
    conductivity: float,
    coefficient: float,
    coolant_temperature: float,
    warms: bool,
    capacity: float,
    marched: bool,
    draft: bool,
    **chamber: Any,
) -> Plot:
    """Any gas, contour and wall. A contour's file has two columns, headed like x [mm] and r [mm]."""
    shape, options = contour if contour in SHAPES else drawing, _chamber(**chamber)
    if shape is None:
        raise InputError("Upload a contour first.")
    if contour != _OWN:
        options["throat_radius"] = radius / 1e3
    if contour in SHAPES:
        options["expansion"] = expansion
    if wall == "cooled":
        options |= {
            "wall_thickness": thickness / 1e3,
            "wall_conductivity": conductivity,
            "coolant_temperature": coolant_temperature,
            "coolant_coefficient": 1e3 * coefficient,
        } | ({"coolant_capacity": 1e3 * capacity} if warms else {})
    else:
        options["wall_temperature"] = wall_temperature
    nozzle, code = _solved(shape, options, marched=marched and not draft)
    methods = METHODS if marched else METHODS[:2]
    temperatures = along_the_nozzle(
        nozzle, "wall_temperature", 1, "gas side of the wall [K]", ylim=(None, None), yhold=(0, 1200)
    )
    limit = level(800, 1e3 * nozzle["bartz"].axial, "the brief's limit")
    return Plot(
        [_drawn(nozzle), _flux_panel(nozzle), replace(temperatures, curves=[*temperatures.curves, limit])],
        _by_method(nozzle, "hottest wall, {} [K]", "peak_wall_temperature", 1, methods)
        | _by_method(nozzle, "peak, {} [MW/m²]", "peak_heat_flux", 1e-6, methods)
        | _by_method(nozzle, "load, {} [MW]", "heat_load", 1e-6, methods),
        code=code,
        description="The nozzle with its layer, and below it the heat flux and the wall's temperature.",
    )


def _at_throat(layer: Any) -> tuple[Any, Any, Any]:
    """Heights in mm, u/ue and T/Te."""
    x = layer.edge.x[np.argmin(layer.edge.radius)]
    if isinstance(layer, MarchedLayer):
        profile = layer.profile(x)
        return 1e3 * profile.y, profile.velocity, profile.temperature
    field = layer_field(layer)
    thickness, velocity, temperature = (make_interp_spline(field.x, one, k=1)(x) for one in field[1:4])
    return 1e3 * thickness * HEIGHTS, velocity, temperature / temperature[-1]


@explorer(
    "The layer at the throat",
    presets={"The brief's gas": {}, "A very hot wall": {"wall_temperature": 2800}, **_GAS_PRESETS},
    wall_temperature=Slider("Wall temperature", 300, 2800, 800, step=10, unit="K"),
    chamber_length=Slider("Chamber length", 50, 600, 200, step=10, unit="mm"),
    pressure=_PRESSURE,
    **_GAS_CONTROLS,
)
def throat(wall_temperature: float, chamber_length: float, draft: bool, **chamber: Any) -> Plot:
    """The book has no profiles, so it is given the usual ones. Marching returns when the slider rests."""
    options = {"wall_temperature": wall_temperature, "chamber_length": chamber_length / 1e3}
    nozzle, code = _solved("bell", _chamber(**chamber) | options, marched=not draft)
    curves: list[list[Curve]] = [[upright(1)], [upright(1)], [upright(1)]]
    for name, one in nozzle.items():
        if one.layer is not None:
            y, velocity, temperature = _at_throat(one.layer)
            for panel, values in zip(curves, (velocity, temperature, velocity / temperature), strict=True):
                panel.append(Curve(values, y, NAMES[name], colour=METHODS.index(name)))
    labels = ("speed  u/ue", "temperature  T/Te", "mass flux  ρu/(ρe ue)")
    return Plot(
        [
            Panel(label, "height [mm]", lines, xlim=(0.4, 1.4), ylim=(0, 6))
            for label, lines in zip(labels, curves, strict=True)
        ],
        _by_method(nozzle, "flow lost, {} [%]", "discharge_loss", 100, METHODS[1:]),
        code=code,
        description="Profiles of speed, temperature and mass flux across the layer at the throat.",
    )
