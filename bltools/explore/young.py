"""The figures of Young's paper on laminar skin friction, recomputed beside the exact solution."""

from functools import cache, lru_cache
from typing import Any

import numpy as np
from scipy.interpolate import CubicSpline

from .. import laminar, published
from .._core.validity import quiet
from .._drawing.along_wall import DRAG_TOLERANCE, EXACT, SCREEN_TOLERANCE, along_wall, separations
from .._drawing.layer_field import layer_field
from .._drawing.marks import BLACK, here, level
from .._drawing.pictures import SPEED, over_a_wall
from .._drawing.plot import Curve, Panel, Plot
from .._drawing.shapes import Label
from ..flow import bodies
from ..gas import Gas, PowerLaw
from ._engine.controls import Choice, Slider
from ._engine.definition import explorer
from ._error_map import error_map
from ._plate_controls import wall_controls, wall_state

__all__ = ["dissipation", "ellipse", "friction", "one_percent", "picture", "separation", "thermometer"]

_MACH = Slider("Mach number", 0, 10, 4, step=0.05)
_MACHS = np.linspace(0, 10, 21)
_COLD = 100.0  # K: a power law does not care, and a cold stream never warns of dissociation


def _gas_controls(exponent: float = 0.76, prandtl: float = 0.725) -> dict[str, Any]:
    return {
        "exponent": Slider("Exponent ω", 0.5, 1.25, exponent, step=0.01),
        "prandtl": Slider("Prandtl number σ", 0.5, 2, prandtl, step=0.005),
    }


def _settings(exponent: float, prandtl: float) -> dict[str, Any]:
    return {"gas": Gas(prandtl=prandtl, viscosity=PowerLaw(exponent)), "edge_temperature": _COLD}


def _gas_code(exponent: float, prandtl: float) -> str:
    return f"gas=bl.Gas(prandtl={prandtl}, viscosity=bl.PowerLaw({exponent}))"


@explorer(
    "Crocco's shear function and Young's ellipse",
    presets={
        "Blasius": {"mach": 0},
        "Hot layer": {"mach": 10, "exponent": 0.5},
        "Cold wall": {"mach": 1, **wall_state(0.25)},
    },
    mach=_MACH,
    **_gas_controls(),
    **wall_controls(),
)
def ellipse(mach: float, exponent: float, prandtl: float, wall: str, wall_ratio: float) -> Plot:
    """The shape of the shear function, which hardly changes."""
    plate = laminar.flat_plate(
        mach, None if wall == "insulated" else wall_ratio, points=129, **_settings(exponent, prandtl)
    )
    u, shape = plate.velocity, plate.shear / plate.cf_sqrt_re
    quarter = np.sqrt(np.maximum(1 - u**2, 0))
    return Plot(
        [
            Panel(
                "velocity  η = u/u1",
                "F(η)/F(0)",
                [Curve(u, shape, "exact"), Curve(u, quarter, "ellipse")],
                xlim=(0, 1),
                ylim=(0, 1.05),
            ),
            Panel(
                "velocity  η = u/u1",
                "exact minus ellipse",
                [level(0, u), Curve(u, shape - quarter, "exact")],
                xlim=(0, 1),
                ylim=(-0.15, 0.15),
            ),
        ],
        {
            "F(0)": plate.cf_sqrt_re,
            "area under F/F(0)": plate.energy_thickness_sqrt_re / (2 * plate.cf_sqrt_re),
            "π/4": np.pi / 4,
        },
        code=f"bl.laminar.flat_plate({mach}, {None if wall == 'insulated' else wall_ratio}, "
        f"{_gas_code(exponent, prandtl)})",
    )


@lru_cache(maxsize=64)
def _exact_sweep(wall: float | None, exponent: float, prandtl: float) -> laminar.Plate:
    with quiet():
        return laminar.flat_plate(_MACHS, wall, points=3, **_settings(exponent, prandtl))


def _croccos_cases(wall: float | None, exponent: float, prandtl: float) -> tuple[Any, Any]:
    """The Mach numbers and cf sqrt(Re) that Tables I and II print for this wall and gas, if any."""
    table = published.table("young_2" if wall is None else "young_1")
    rows = np.isclose(table["ω"], exponent) & np.isclose(prandtl, 0.725)
    if wall is not None:
        rows &= np.isclose(table["Tw/Te"], wall)
    return table["M"][rows], 0.664 * table["Crocco"][rows]


@explorer(
    "Young's formulas against the exact plate",
    presets={
        "Figure 1: Hantzsche and Wendt's G(0)": {"quantity": "G(0)", "prandtl": 1, "exponent": 0.5},
        "Figure 2: insulated plate": {},
        "Table I: cold wall": wall_state(0.25),
        "Table II's worst case": {"mach": 5, "exponent": 0.5},
    },
    mach=_MACH,
    **_gas_controls(),
    **wall_controls(),
    quantity=Choice("Quantity", ("cf √Re", "G(0)")),
)
def friction(
    mach: float, exponent: float, prandtl: float, wall: str, wall_ratio: float, quantity: str
) -> Plot:
    """Friction on the edge's or the wall's rho mu, and each formula's error."""
    ratio, settings = None if wall == "insulated" else wall_ratio, _settings(exponent, prandtl)
    exact, own = _exact_sweep(ratio, exponent, prandtl), laminar.flat_plate(mach, ratio, **settings)

    def scaled(values: Any, wall_ratios: Any) -> Any:
        return values * wall_ratios ** ((1 - exponent) / 2) if quantity == "G(0)" else values

    curves, errors = [Curve(_MACHS, scaled(exact.cf_sqrt_re, exact.wall_ratio), "exact")], []
    readout = {"exact cf √Re": own.cf_sqrt_re}
    for equation in (37, 35, 31) if ratio is None else (36, 35):
        formula = laminar.young_skin_friction(np.append(_MACHS, mach), ratio, equation=equation, **settings)
        name, walls = f"eq. {equation}", ratio or 1 + 0.2 * np.sqrt(prandtl) * _MACHS**2
        curves.append(Curve(_MACHS, scaled(formula[:-1], walls), name))
        errors.append(Curve(_MACHS, 100 * (formula[:-1] / exact.cf_sqrt_re - 1), name))
        readout[name] = f"{formula[-1]:.4f} ({formula[-1] / own.cf_sqrt_re - 1:+.1%})"
    machs, printed = _croccos_cases(ratio, exponent, prandtl)
    if machs.size:
        rows = np.searchsorted(_MACHS, machs)
        style: dict[str, Any] = {"label": "Crocco, printed", "colour": BLACK, "line": "points"}
        curves.append(Curve(machs, scaled(printed, exact.wall_ratio[rows]), **style))
        errors.append(Curve(machs, 100 * (printed / exact.cf_sqrt_re[rows] - 1), **style))
    curves.append(here(mach, scaled(own.cf_sqrt_re, own.wall_ratio)))
    return Plot(
        [
            Panel("Mach number", quantity, curves, xlim=(0, 10)),
            Panel(
                "Mach number", "error in cf [%]", [level(-1, _MACHS), level(1, _MACHS), *errors], xlim=(0, 10)
            ),
        ],
        readout,
        code=f"bl.laminar.young_skin_friction({mach}, {ratio}, {_gas_code(exponent, prandtl)})",
    )


@explorer(
    "Where eq. 36 is within 1%",
    presets={"Air: ω = 0.76": {}, "Young's 8/9": {"exponent": 0.89}, "Hot gas: ω = 0.5": {"exponent": 0.5}},
    mach=_MACH,
    wall_ratio=Slider("Wall temperature Tw/Te", 0.2, 10, 2, step=0.05),
    **_gas_controls(),
)
def one_percent(mach: float, wall_ratio: float, exponent: float, prandtl: float) -> Plot:
    """Contours of the formula's friction over the exact, minus 1."""
    settings = _settings(exponent, prandtl)
    formula = laminar.young_skin_friction(mach, wall_ratio, **settings)
    exact = laminar.flat_plate(mach, wall_ratio, **settings).cf_sqrt_re
    return Plot(
        [error_map(settings["gas"], _COLD, "young", "cf_sqrt_re", 10, mach, wall_ratio)],
        {"eq. 36": formula, "exact": exact, "error": f"{formula / exact - 1:+.2%}"},
        code=f"bl.laminar.young_skin_friction({mach}, {wall_ratio}, {_gas_code(exponent, prandtl)})",
    )


@explorer(
    "Dissipation against cooling",
    presets={"Figure 3: ω = 1": {"exponent": 1}, "Figure 3: ω = 0.76": {}, "Air": {"prandtl": 0.72}},
    wall_ratio=Slider("Wall temperature Tw/Te", 0.2, 1, 0.25, step=0.01),
    **_gas_controls(prandtl=1),
)
def dissipation(wall_ratio: float, exponent: float, prandtl: float) -> Plot:
    """The two rates and their difference: exact as lines, Young's as circles."""
    settings, mach = _settings(exponent, prandtl), 5 * np.linspace(0, 1, 11)
    exact, formula = (
        laminar.energy_balance(mach, wall_ratio, method=m, **settings) for m in ("exact", "young")
    )
    fine, curves = np.linspace(0, 5, 101), [level(0, mach)]
    for colour, name in enumerate(("dissipation", "cooling", "net_heating")):
        smooth = CubicSpline(mach**2, getattr(exact, name))
        curves.append(Curve(fine, smooth(fine**2), name.replace("_", " "), colour=colour))
    points = np.concatenate([formula.dissipation, formula.cooling, formula.net_heating])
    curves.append(Curve(np.tile(mach, 3), points, "Young", colour=BLACK, line="points"))
    if np.allclose([wall_ratio, prandtl], [0.25, 1]):
        curves.append(Curve(2.56, 0, "Mach 2.56, printed", colour=3, line="marker"))
    crossing = np.sqrt(max(CubicSpline(exact.net_heating, mach**2)(0.0), 0.0))
    return Plot(
        [Panel("Mach number", "rate / (μ1 cp T1 √Re)", curves, xlim=(0, 5))],
        {
            "heating starts at Mach, by eq. 44": laminar.heating_mach(wall_ratio, **settings),
            "exact": round(crossing, 3),
        },
        code=f"bl.laminar.heating_mach({wall_ratio}, {_gas_code(exponent, prandtl)}, method='exact')",
    )


@explorer(
    "The radiating thermometer",
    presets={"Eq. 46: Mach 3": {}, "Hypersonic": {"mach": 8}, "Large and high up": {"k_r": 1}},
    mach=Slider("Mach number", 0.5, 10, 3, step=0.05),
    k_r=Slider("Radiation number K_R", 1e-4, 10, 0.01, step=0.05, log=True),
    **_gas_controls(),
)
def thermometer(mach: float, k_r: float, exponent: float, prandtl: float) -> Plot:
    """How radiation pulls a plate's reading down from the adiabatic temperature."""
    settings, numbers = _settings(exponent, prandtl), np.geomspace(1e-4, 10, 41)
    readings = laminar.thermometer(mach, np.append(numbers, [k_r, 0]), **settings)
    # Eq. 46 read backwards needs no root search: choose Tw, and find the K_R that balances it.
    walls = readings[:41:8]
    exact = laminar.energy_balance(mach, walls, method="exact", **settings).cooling / (walls**4 - 1)
    curves = [level(readings[-1], numbers, "no radiation"), Curve(numbers, readings[:41], "eq. 46")]
    curves += [
        Curve(np.where(exact > 0, exact, np.nan), walls, "exact", line="points"),
        here(k_r, readings[-2]),
    ]
    return Plot(
        [
            Panel(
                "radiation number  K_R",
                "reading  Tw/T1",
                curves,
                xlim=(1e-4, 10),
                ylim=(1, None),
                xlog=True,
                yhold=(1, 5),
            )
        ],
        {
            "Tw/T1": readings[-2],
            "without radiation": readings[-1],
            "share of the rise lost": f"{(readings[-1] - readings[-2]) / (readings[-1] - 1):.1%}",
        },
        code=f"bl.laminar.thermometer({mach}, {k_r}, {_gas_code(exponent, prandtl)})",
    )


def _retarded(mach: float, gas: Gas, extent: float = 0.2) -> Any:
    return bodies.howarth(max(mach, 1e-3), extent=extent, temperature=_COLD, gas=gas, stations=201)


@cache
def _separation_curves() -> list[Curve]:
    """For the paper's gas, with Pr = 1 and omega = 1."""
    gas, mach = _settings(1.0, 1.0)["gas"], np.array([0, 0.5, 1, 1.5, 2, 3, 4, 5.5, 7.5, 10])
    methods: dict[str, Any] = {
        EXACT: lambda edge: laminar.march(edge, tolerance=1e-4),
        "Young": laminar.young,
        "Thwaites": laminar.thwaites,
    }
    fine, table = np.linspace(0, 10, 81), published.table("young_separation")
    curves = []
    for colour, (name, method) in enumerate(methods.items()):
        spline = CubicSpline(
            mach,
            np.log([method(_retarded(m, gas)).separation for m in mach]),
            bc_type=("clamped", "not-a-knot"),
        )
        curves.append(Curve(fine, np.exp(spline(fine)), name, colour=colour))
    curves.append(Curve(table["M"], table["Young"], "Young, printed", colour=1, line="points"))
    return [*curves, Curve(table["M"], table["Howarth"], "Howarth, quoted", colour=3, line="marker")]


@explorer(
    "Young's method and separation",
    presets={
        "Section 5: Mach 0": {"mach": 0},
        "Section 5: Mach 3.16": {"mach": 3.16},
        "Section 5: Mach 10": {"mach": 10},
        "Air-like gas": {"exponent": 0.76, "prandtl": 0.72},
    },
    mach=Slider("Leading-edge Mach", 0, 10, 1, step=0.02),
    **_gas_controls(1.0, 1.0),
)
def separation(mach: float, exponent: float, prandtl: float, draft: bool) -> Plot:
    """Friction in Howarth's retarded flow, and the separation point against Mach number."""
    edge = _retarded(mach, _settings(exponent, prandtl)["gas"], min(0.2, 0.5 / max(mach, 1.0)))
    layers = {
        EXACT: laminar.march(edge, tolerance=DRAG_TOLERANCE if draft else SCREEN_TOLERANCE),
        "Young": laminar.young(edge),
        "Thwaites": laminar.thwaites(edge),
    }
    scale = edge.density[0] * edge.velocity[0] ** 3 * edge.gas.viscosity(_COLD)
    shear = along_wall(
        layers, lambda layer: 2 * layer.wall_shear * np.sqrt(layer.x / scale), mark_separation=True
    )
    own = here(mach, getattr(layers[EXACT], "separation", None) or np.nan, "your case, exact")
    return Plot(
        [
            Panel("distance  βx/u0", "cf √Re on the stream at x = 0", shear, xlim=(0, 0.2), ylim=(0, 0.8)),
            Panel(
                "leading-edge Mach number",
                "separation  βx/u0  (σ = ω = 1)",
                [*_separation_curves(), own],
                xlim=(-0.2, 10.2),
                ylim=(0, 0.18),
            ),
        ],
        separations(layers),
        code=f"bl.laminar.young(bl.flow.bodies.howarth({max(mach, 1e-3)}, {_gas_code(exponent, prandtl)}))",
    )


@lru_cache(maxsize=8)
def _retarded_layers(mach: float) -> tuple[Any, Any]:
    """With the pressure that makes the Reynolds number on u0/beta 10^6."""
    gas = _settings(1.0, 1.0)["gas"]
    pressure = 1e6 * gas.viscosity(_COLD) * gas.gas_constant * _COLD / (mach * gas.speed_of_sound(_COLD))
    edge = bodies.howarth(mach, temperature=_COLD, pressure=pressure, gas=gas, stations=401)
    return laminar.march(edge, tolerance=SCREEN_TOLERANCE), laminar.young(edge)


@explorer(
    "A layer in a stream that slows down",
    presets={"Low speed": {"mach": 0.1}, "Mach 3": {"mach": 3}},
    reach=Slider("March as far as x", 0.005, 0.13, 0.13, step=0.0025, unit="m", play=True),
    mach=Slider("Leading-edge Mach", 0.1, 3, 1, step=0.05),
)
def picture(reach: float, mach: float) -> Plot:
    """Howarth's flow, u1 = u0 (1 - x/1 m), on an insulated wall, solved step by step from the leading edge."""
    exact, quick = _retarded_layers(mach)
    field = layer_field(exact)
    field = field.take(slice(max(np.searchsorted(field.x, reach, "right"), 2)))
    end = field.x[-1]
    marks = [
        Label(0.002, 4.65, "stream:  u0 at x = 0, slowing to u1(x)", align="left"),
        Label(
            end,
            1e3 * field.thickness[-1] + 0.25,
            "δ ",
            align="right",
        ),
    ]
    curves = [
        Curve(
            exact.x[exact.x <= end],
            1e3 * exact.theta[exact.x <= end],
            "momentum thickness θ",
            colour=4,
            line="solid",
        ),
        Curve(quick.separation, [0, 5], "where Young's method separates", colour=1, line="dotted"),
    ]
    if reach >= exact.separation:
        marks.append(Label(end, 0.25, " it separates: no shear", align="left"))
    scale = SPEED | {"label": "speed  u/u0"}
    places = [x for x in (0.008, 0.036, 0.064, 0.092) if x < end - 0.022] + [end]
    panel = over_a_wall(
        field,
        field.speed / field.edge_velocity[0],
        scale,
        top=5,
        length=0.18,
        profiles_at=places,
        curves=curves,
        marks=marks,
    )
    shear = np.interp(reach, exact.x[1:], exact.wall_shear[1:], right=0.0)
    return Plot(
        [panel],
        {
            "1000 cf here, on u0": 2e3 * shear / (exact.edge.density[0] * exact.edge.velocity[0] ** 2),
            "separation [m], exact": exact.separation,
            "by Young": quick.separation,
        },
        code=f"bl.laminar.march(bl.flow.bodies.howarth({mach}, {_gas_code(1.0, 1.0)}))",
        description=f"A layer thickens under a slowing stream, until it separates at {exact.separation:.3f} m.",
    )
