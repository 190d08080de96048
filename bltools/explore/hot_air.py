"""Three models of air side by side: their properties, a shock, a plate and a nose."""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache, partial
from typing import Any

import numpy as np

from .. import flow, laminar
from .._core.checks import Array
from .._core.validity import quiet
from .._drawing.layer_field import HEIGHTS, plate_field
from .._drawing.marks import BLACK, SPECIES, composition, here, upright
from .._drawing.pictures import TEMPERATURE, over_a_wall, thickness_mark
from .._drawing.plot import Curve, Panel, Plot
from .._drawing.shapes import Label
from ..errors import InputError
from ..gas import AIR
from ._engine.controls import Choice, Slider
from ._engine.definition import explorer
from ._slow import Slow

__all__ = ["nose", "picture", "plate", "properties", "shock"]

_GASES = {"perfect": "perfect", "thermally perfect": "thermally_perfect", "equilibrium": "equilibrium"}
_STYLES: dict[str, dict[str, Any]] = {
    "perfect": {"colour": 5, "line": "dashed"},
    "thermally perfect": {"colour": 6, "line": "dashdot"},
    "equilibrium": {"colour": BLACK, "line": "solid"},
}
_STREAM, _PRESSURE = 226.5, 1197.0  # at 30 km
_SOUND = float(AIR.speed_of_sound(_STREAM))
_SPEEDS = np.arange(2000.0, 9001, 500)
_SPEED_AXIS: dict[str, Any] = {"xlim": (2, 9)}
_OFF_THE_TABLE = "Thermally perfect air would pass 15,000 K, where the table ends, so it is left out here."
_MACH = Slider("Mach number", 5, 20, 20, step=0.1)
_ALTITUDE = Slider("Altitude", 30, 70, 60, step=1, unit="km")
_HEAT = TEMPERATURE | {"levels": np.r_[0:1500:250, 1500:5000:500, 5000:8000:1000, 8000:16001:2000]}
_ATOMS = {"label": "mole fraction of atoms", "levels": np.linspace(0, 0.6, 21)}


def _in_each_gas(solve: Callable[..., Any]) -> dict[str, Any]:
    """Leaves out thermally perfect air where it is beyond the table. Only equilibrium air may warn."""
    found = {}
    with quiet():
        found["perfect"] = solve(model="perfect")
        with suppress(InputError):  # any other fault of the input is raised by the other two
            found["thermally perfect"] = solve(model="thermally_perfect")
    return found | {"equilibrium": solve(model="equilibrium")}


def _notes(found: dict[str, Any]) -> list[str]:
    return [] if "thermally perfect" in found else [_OFF_THE_TABLE]


def _curves(found: dict[str, Any], points: Callable[[Any], tuple[Any, Any]]) -> list[Curve]:
    return [Curve(*points(one), name, **_STYLES[name]) for name, one in found.items()]


def _along(sweep: list[dict[str, Any]], field: str) -> dict[str, Array]:
    """A field of each gas at ``_SPEEDS``, with NaN beyond the table."""
    return {
        name: np.array([getattr(found[name], field) if name in found else np.nan for found in sweep])
        for name in _GASES
    }


def _plates(mach: float, wall: float | None, pressure: float) -> dict[str, Any]:
    return _in_each_gas(
        partial(laminar.hot_plate, round(mach * _SOUND), wall, edge_temperature=_STREAM, pressure=pressure)
    )


def _plate_code(layer: laminar.HotPlate, wall: float | None) -> str:
    return (
        f"bl.laminar.hot_plate({layer.edge_velocity:g}, {wall}, edge_temperature={_STREAM}, "
        f"pressure={layer.pressure}, model={layer.model!r})"
    )


def _millimetres(layer: laminar.HotPlate) -> float:
    """What turns a height times √Re into millimetres, 1 m from the leading edge."""
    return 1e3 * float(np.sqrt(layer.air.viscosity[-1] / (layer.air.density[-1] * layer.edge_velocity)))


@explorer(
    "A plate in hot air",
    presets={
        "A perfect gas": {"gas": "perfect"},
        "Where the atoms are": {"colour": "atoms"},
        "A cooled wall": {"wall": "cooled"},
        "Mach 5": {"mach": 5},
    },
    mach=_MACH,
    gas=Choice("Gas", tuple(_GASES), "equilibrium"),
    colour=Choice("Colour by", ("temperature", "atoms")),
    wall=Choice("Wall", ("insulated", "cooled")),
    wall_temperature=Slider("Wall temperature", 300, 2500, 1000, step=20, unit="K", when={"wall": "cooled"}),
)
def picture(mach: float, gas: str, colour: str, wall: str, wall_temperature: float) -> Plot:
    """The layer on a plate at 30 km, coloured by its temperature or by its atoms."""
    held = wall_temperature if wall == "cooled" else None
    layers = _plates(mach, held, _PRESSURE)
    layer, top = layers[gas], 36.0
    field = plate_field(layer, (1e3 / _millimetres(layer)) ** 2)
    atoms = layer.air.o + layer.air.n
    values, scale = field.temperature, _HEAT
    if colour == "atoms":
        across = np.interp(HEIGHTS * layer.delta_99_sqrt_re, layer.y_sqrt_re, atoms)
        values, scale = np.tile(across, (len(field.x), 1)), _ATOMS
    marks = [
        Label(0.015, 0.93 * top, f"stream:  {layer.edge_velocity:.0f} m/s,  {_STREAM} K", align="left"),
        Label(0.62, -0.04 * top, f"wall:  Tw = {layer.wall_temperature:.0f} K"),
        *thickness_mark(field, 0.95),
    ]
    temperatures = _curves(layers, lambda one: (one.air.temperature, _millimetres(one) * one.y_sqrt_re))
    species = composition(layer.air, _millimetres(layer) * layer.y_sqrt_re)[:-1]
    height = "height at x = 1 m [mm]"
    return Plot(
        [
            over_a_wall(
                field, values, scale, top=top, profiles_at=(0.08, 0.38, 0.72), marks=marks, wall=0.08
            ),
            Panel("temperature [K]", height, temperatures, xlim=(0, 16000), ylim=(0, top)),
            Panel("mole fraction", height, species, xlim=(0, 0.82), ylim=(0, top)),
        ],
        {
            "hottest air [K]": layer.peak_temperature,
            "δ at the end [mm]": 1e3 * field.thickness[-1],
        }
        | ({"greatest share of atoms": f"{atoms.max():.0%}"} if colour == "atoms" else {}),
        notes=["This model of air has no atoms."] if colour == "atoms" and gas != "equilibrium" else [],
        code=_plate_code(layer, held),
        description=f"A plate at Mach {mach:g} in {gas} air. Its layer reaches {layer.peak_temperature:.0f} K, "
        f"and up to {atoms.max():.0%} of the particles in it are atoms.",
    )


# The field, its unit in SI, the axis's label and its top
_PROPERTIES = {
    "specific heat": ("specific_heat", 1e3, "cp [kJ/(kg K)]", 45),
    "conductivity": ("conductivity", 1, "k [W/(m K)]", 11),
    "viscosity": ("viscosity", 1e-6, "μ [μPa s]", 300),
    "Prandtl number": ("prandtl", 1, "Prandtl number", 1),
    "compressibility": ("compressibility", 1, "Z = p/ρRT", 4),
}


@explorer(
    "Three models of air",
    presets={
        "High up: 100 Pa": {"pressure": 0.1},
        "Conductivity": {"quantity": "conductivity"},
        "Prandtl number": {"quantity": "Prandtl number"},
        "Viscosity": {"quantity": "viscosity"},
    },
    pressure=Slider("Pressure", 0.1, 1000, 100, step=0.05, unit="kPa", log=True),
    temperature=Slider("Read out at", 300, 10000, 4000, step=50, unit="K"),
    quantity=Choice("Property", tuple(_PROPERTIES)),
)
def properties(pressure: float, temperature: float, quantity: str) -> Plot:
    """A property, the enthalpy and the composition of air, against temperature."""
    kelvin = np.linspace(200, 10000, 197)
    gases = _in_each_gas(partial(flow.hot_air, kelvin, 1e3 * pressure))
    field, unit, label, top = _PROPERTIES[quantity]
    mark, air = upright(temperature), flow.hot_air(temperature, 1e3 * pressure)
    chosen = _curves(gases, lambda gas: (kelvin, getattr(gas, field) / unit))
    enthalpies = _curves(gases, lambda gas: (kelvin, gas.enthalpy / 1e6))
    species = [
        Curve(kelvin, getattr(gases["equilibrium"], key), name, colour=i)
        for i, (key, name) in enumerate(SPECIES.items())
    ]
    panel = partial(Panel, "temperature [K]", xlim=(0, 10000))
    return Plot(
        [
            panel(label, [mark, *chosen], ylim=(0, top), wide=True),
            panel("mole fraction", [mark, *species], ylim=(0, 0.82)),
            panel("enthalpy  h [MJ/kg]", [mark, *enthalpies], ylim=(0, 60)),
        ],
        {
            "in equilibrium, h [MJ/kg]": air.enthalpy / 1e6,
            "Z": air.compressibility,
            "ρ [kg/m³]": air.density,
            "μ [μPa s]": 1e6 * air.viscosity,
            "Pr": air.prandtl,
        },
        code=f"bl.flow.hot_air({temperature}, {1e3 * pressure:g})",
    )


@lru_cache(maxsize=64)
def _ambient(altitude: float) -> tuple[float, float]:
    with quiet():
        air = flow.flight(1e3 * altitude, 1000.0)
    return float(air.temperature), float(air.pressure)


@lru_cache(maxsize=64)
def _shocks(altitude: float) -> list[dict[str, Any]]:
    return [_in_each_gas(partial(flow.hot_shock, speed, *_ambient(altitude))) for speed in _SPEEDS]


@explorer(
    "A normal shock in three gases",
    presets={"3 km/s": {"speed": 3000}, "Back from orbit": {"speed": 7800}, "Low down": {"altitude": 30}},
    speed=Slider("Speed", 2000, 9000, 6000, step=20, unit="m/s"),
    altitude=_ALTITUDE,
)
def shock(speed: float, altitude: float) -> Plot:
    """The temperature, density and pressure behind a shock, against the speed of flight."""
    temperature, pressure = _ambient(altitude)
    found = _in_each_gas(partial(flow.hot_shock, speed, temperature, pressure))
    own, density = found["equilibrium"], pressure / (AIR.gas_constant * temperature)

    def panel(field: str, label: str, top: float, unit: Any = 1.0, own_unit: float = 1.0) -> Panel:
        curves = _curves(_along(_shocks(altitude), field), lambda values: (_SPEEDS / 1e3, values / unit))
        mark = here(speed / 1e3, getattr(own, field) / own_unit)
        return Panel("speed [km/s]", label, [*curves, mark], ylim=(0, top), **_SPEED_AXIS)

    return Plot(
        [
            panel("temperature", "temperature behind  T2 [K]", 20000),
            panel("density_ratio", "density ratio  ρ2/ρ1", 20),
            panel("pressure", "pressure behind  p2/(ρ1 V²)", 1, density * _SPEEDS**2, density * speed**2),
        ],
        {f"T2, {name} [K]": one.temperature for name, one in found.items()}
        | {"in equilibrium, ρ2/ρ1": own.density_ratio, "p2 [kPa]": own.pressure / 1e3},
        notes=_notes(found),
        code=f"bl.flow.hot_shock({speed}, {temperature:.6g}, {pressure:.6g})",
    )


@explorer(
    "Inside the layer on a cooled plate",
    presets={
        "Mach 10": {"mach": 10},
        "High pressure": {"pressure": 4},
        "A hot wall": {"wall_temperature": 2500},
    },
    mach=_MACH,
    wall_temperature=Slider("Wall temperature", 300, 2500, 1000, step=20, unit="K"),
    pressure=Slider("Pressure", 0.1, 4, _PRESSURE / 1e3, step=0.02, unit="kPa", log=True),
)
def plate(mach: float, wall_temperature: float, pressure: float) -> Plot:
    """Temperature, enthalpy and composition against the velocity in the layer, with the heat flux."""
    layers = _plates(mach, wall_temperature, 1e3 * pressure)
    own = layers["equilibrium"]
    u, wall, edge = own.velocity, own.wall_enthalpy, own.air.enthalpy[-1]
    crocco = wall + (edge - wall) * u + own.edge_velocity**2 / 2 * u * (1 - u)
    enthalpies = _curves(layers, lambda one: (one.velocity, one.air.enthalpy / 1e6))
    enthalpies.append(Curve(u, crocco / 1e6, "Crocco, Pr = 1", colour=4, line="dotted"))
    temperatures = _curves(layers, lambda one: (one.velocity, one.air.temperature))
    species = [
        Curve(u, getattr(own.air, key), name, colour=i)
        for i, (key, name) in enumerate(SPECIES.items())
        if key in ("o2", "no", "o")
    ]
    panel = partial(Panel, "u/ue, from wall to stream", xlim=(0, 1))
    return Plot(
        [
            panel("temperature [K]", temperatures, ylim=(0, 6000)),
            panel("enthalpy [MJ/kg]", enthalpies, ylim=(0, 8)),
            panel("mole fraction, in equilibrium", species, ylim=(0, 0.3)),
        ],
        {f"q at 1 m, {name} [kW/m²]": one.dimensional(1.0).heat_flux / 1e3 for name, one in layers.items()}
        | {"peak T, equilibrium [K]": own.peak_temperature},
        code=_plate_code(own, wall_temperature),
    )


def _formulas(solved: laminar.HotNose, altitude: float) -> dict[str, float]:
    """The heat flux in W/m² by each of three formulas."""
    temperature, pressure = _ambient(altitude)
    root, speed = np.sqrt(pressure / (AIR.gas_constant * temperature * solved.radius)), solved.flight_speed
    wall, edge = (solved.air.density * solved.air.viscosity)[[0, -1]]
    drive = np.sqrt(solved.velocity_gradient) * (solved.total_enthalpy - solved.wall_enthalpy)
    return {
        "Fay–Riddell": 0.763 * 0.71**-0.6 * edge**0.4 * wall**0.1 * drive,
        "Detra–Kemp–Riddell": 1.1035e8 * root / 1.225**0.5 * (speed / 7925) ** 3.15,
        "Sutton–Graves": 1.7415e-4 * root * speed**3,
    }


@Slow
def _heating_ratios(altitude: float, wall_temperature: float) -> dict[str, Array]:
    """Over equilibrium air's flux. Every flux goes as 1/√R, so one radius serves for all."""
    temperature, pressure = _ambient(altitude)
    solve = partial(laminar.hot_nose, temperature=temperature, pressure=pressure)
    sweep = [_in_each_gas(partial(solve, speed, 1.0, wall_temperature)) for speed in _SPEEDS]
    fluxes, rows = _along(sweep, "heat_flux"), [_formulas(found["equilibrium"], altitude) for found in sweep]
    fluxes |= {name: np.array([row[name] for row in rows]) for name in rows[0]}
    return {name: flux / fluxes["equilibrium"] for name, flux in fluxes.items()}


@explorer(
    "A nose at re-entry speeds",
    presets={
        "3 km/s": {"speed": 3000},
        "A capsule from orbit": {"speed": 7800, "radius": 2},
        "A hot wall": {"wall_temperature": 1500},
    },
    speed=Slider("Speed", 2000, 9000, 6500, step=20, unit="m/s"),
    altitude=_ALTITUDE,
    radius=Slider("Nose radius", 0.2, 3, 0.3, step=0.05, unit="m"),
    wall_temperature=Slider("Wall temperature", 300, 1500, 300, step=20, unit="K"),
)
def nose(speed: float, altitude: float, radius: float, wall_temperature: float, draft: bool) -> Plot:
    """The layer at a sphere's stagnation point, and its heating by three gases and three formulas."""
    temperature, pressure = _ambient(altitude)
    found = _in_each_gas(
        partial(laminar.hot_nose, speed, radius, wall_temperature, temperature=temperature, pressure=pressure)
    )
    own = found["equilibrium"]
    formulas = _formulas(own, altitude)
    fluxes = {name: one.heat_flux for name, one in found.items()} | formulas
    styles: dict[str, dict[str, Any]] = _STYLES | {
        name: {"colour": i, "line": "dotted"} for i, name in enumerate(formulas)
    }
    swept = _heating_ratios.unless(draft, altitude, wall_temperature)
    ratios = [
        Curve(_SPEEDS / 1e3, swept[name] if swept else np.nan, name, **style)
        for name, style in styles.items()
    ]
    ratios += [
        Curve(speed / 1e3, flux / own.heat_flux, colour=styles[name]["colour"], line="points")
        for name, flux in fluxes.items()
    ]

    def heights(one: laminar.HotNose) -> Array:
        return one.y / np.interp(0.99, one.velocity, one.y)

    temperatures = _curves(found, lambda one: (one.air.temperature, heights(one)))
    return Plot(
        [
            Panel(
                "speed [km/s]", "q over equilibrium air's", ratios, ylim=(0.8, 1.3), wide=True, **_SPEED_AXIS
            ),
            Panel("temperature [K]", "height  y/δ", temperatures, xhold=(0, 25000), ylim=(0, 1.3)),
            Panel(
                "mole fraction",
                "height  y/δ",
                composition(own.air, heights(own)),
                xlim=(0, 0.82),
                ylim=(0, 1.3),
            ),
        ],
        {f"q, {name} [kW/m²]": flux / 1e3 for name, flux in fluxes.items()}
        | {"Te, equilibrium [K]": own.stagnation_temperature},
        notes=_notes(found),
        code=f"bl.laminar.hot_nose({speed}, {radius}, {wall_temperature}, altitude={1e3 * altitude})",
    )
