"""The figures and examples of Cohen and Reshotko, NACA Report 1294, recomputed."""

from functools import cache, lru_cache
from typing import Any

import numpy as np

from .. import laminar, published
from .._core.validity import quiet
from .._drawing.along_wall import DRAG_TOLERANCE, EXACT, SCREEN_TOLERANCE, along_wall, separations
from .._drawing.marks import BLACK, here, level, upright
from .._drawing.pictures import body_picture
from .._drawing.plot import Curve, Panel, Plot
from .._drawing.shapes import Label
from ..flow import Edge, bodies
from ..gas import Gas, PowerLaw
from ..laminar._correlations import lookup
from ..laminar._newton import Station
from ..laminar._similar import wall_shear_of
from ..laminar._similar_path import walk
from ..laminar._thwaites import thwaites_shear
from ..layer import Layer
from ._engine.controls import Choice, Slider
from ._engine.definition import explorer
from ._plate_controls import gas_code
from ._scenes import kept_nozzle, separating_picture

__all__ = ["correlations", "methods", "picture", "rocket_nozzle", "similar_profiles"]

_WALLS = (-1.0, -0.8, -0.4, 0.0, 1.0)
_IDEAL = Gas(prandtl=1.0, viscosity=PowerLaw(1.0))
_N = "correlation number  n"
_CORRELATED = {
    "shear parameter l": ("l", (0, 0.45)),
    "analogy parameter Cf Re/Nu": ("analogy", (0, 8)),
    "momentum parameter N": ("momentum_parameter", (-0.4, 1.3)),
    "shape factor H": ("h_tr", (-1, 9)),
    "thickness δ/θ": ("thickness_ratio", (4, 20)),
}

_TABLE_COLUMNS = {"l": "l", "analogy": "Cf Re/Nu", "momentum_parameter": "N", "h_tr": "H"}


def _wall_slider(value: float) -> Slider:
    return Slider("Wall  Sw = Tw/T0 − 1", -1, 1, value, step=0.05)


@lru_cache(maxsize=64)
def _locus(s_w: float) -> tuple[Any, Any]:
    """Wall shear against beta, on into reversed flow."""
    curves = laminar.correlation(s_w)
    reversed_flow = []
    for _, point in walk(Station(0.0, 1.0, 1.0, s_w), longest_step=0.35):
        if point.displacement > 6.5:
            break
        if wall_shear_of(point) < 0:
            reversed_flow.append((point.beta, wall_shear_of(point)))
    beta, shear = np.transpose(reversed_flow[::-1])
    with np.errstate(invalid="ignore"):
        attached = curves.l * np.sqrt(-curves.beta / curves.n)
    return np.append(beta, curves.beta[::4]), np.append(shear, attached[::4])


@explorer(
    "Similar solutions",
    presets={
        "Flat plate": {"beta": 0, "s_w": 0},
        "Hartree's separation profile": {"beta": -0.1988, "s_w": 0},
        "Figure 2's fold: cold wall, first solution": {"beta": -0.36, "s_w": -1},
        "Figure 2's fold: the second solution": {"beta": -0.36, "s_w": -1, "branch": "lower"},
        "Reversed flow": {"beta": -0.12, "s_w": 0, "branch": "lower"},
        "Velocity overshoot: hot wall": {"beta": 2, "s_w": 1},
    },
    beta=Slider("Pressure gradient β", -0.4, 2, 0.5, step=0.005),
    s_w=_wall_slider(-0.4),
    branch=Choice("Branch", ("upper", "lower")),
    prandtl=Slider("Prandtl number", 0.5, 2, 1, step=0.01),
)
def similar_profiles(beta: float, s_w: float, branch: str, prandtl: float) -> Plot:
    """One similar solution, and its place on the curve of wall shear against beta."""
    found = laminar.similar(beta, s_w, prandtl=prandtl, branch=branch)
    inside = found.eta < max(6, 1.1 * found.eta[np.argmax(found.velocity > 0.995)])
    velocity = Curve(found.velocity, found.eta, "profile", fit=inside)
    enthalpy = Curve(1 + found.enthalpy, found.eta, "profile", fit=inside)
    locus = [
        level(0, [-0.4, 2]),
        Curve(*_locus(s_w), "all solutions at Pr = 1", colour=1),
        here(beta, found.wall_shear),
    ]
    return Plot(
        [
            Panel(
                "velocity  u/ue",
                "height  η",
                [upright(1), velocity],
                xlim=(-0.25, 1.25),
                ylim=(0, None),
                yhold=(0, 8),
            ),
            Panel(
                "total enthalpy  1 + S", "height  η", [enthalpy], xlim=(0, 2), ylim=(0, None), yhold=(0, 8)
            ),
            Panel("β", "wall shear  f″(0)", locus, xlim=(-0.45, max(0.25, np.ceil(beta)))),
        ],
        {
            "f″(0)": found.wall_shear,
            "−S′(0)/Sw": found.wall_heat,
            "n": round(found.n, 9),
            "l": found.l,
            "H": round(found.h_tr, 7),
            "greatest u/ue": found.velocity.max(),
        },
        code=f"bl.laminar.similar({beta}, {s_w}, prandtl={prandtl}, branch={branch!r})",
    )


_family = cache(laminar.correlation)


@cache
def _thwaites_figure() -> list[Curve]:
    """Exact layers do not share one l(n), which is the weakness of every one-parameter method."""
    curves = []
    for name, edge in (
        ("Howarth's flow, exact", bodies.howarth(stations=401)),
        ("cylinder, exact", bodies.cylinder(stations=721)),
    ):
        layer = laminar.march(edge, tolerance=SCREEN_TOLERANCE)
        size, mu = len(layer.x), edge.gas.viscosity(288.15)
        n = -(layer.theta**2) * edge.velocity_gradient[:size] * edge.density[:size] / mu
        curves.append(
            Curve(n[1:], layer.wall_shear[1:] * layer.theta[1:] / (mu * edge.velocity[1:size]), name)
        )
    n = np.linspace(-0.1, 0.09, 150)
    shape = np.linspace(-12, 7.052, 80)
    theta = 37 / 315 - shape / 945 - shape**2 / 9072  # Pohlhausen's quartic
    return [
        *curves,
        Curve(n, thwaites_shear(-n), "Thwaites"),
        Curve(-shape * theta**2, theta * (2 + shape / 6), "Pohlhausen"),
    ]


def _printed_points(column: str) -> Curve:
    """A column of Table II against its n, without the cells that are wrong in our copy."""
    table = published.table("cohen_reshotko_2")
    wrong = {row for row, name in table.errata if name in ("n", column)}
    sound = [row not in wrong for row in range(1, len(table.rows) + 1)]
    return Curve(table["n"][sound], table[column][sound], "Table II", colour=BLACK, line="points")


def _against_wall(quantity: str, s_w: float) -> list[Curve]:
    if quantity == "slope B":
        names = {
            "stagnation": "(1) stagnation point",
            "small_gradient": "(2) small gradients",
            "adverse": "(3) adverse",
        }
        return [Curve(*_slopes(matching), name) for matching, name in names.items()] + [upright(s_w)]
    walls = np.linspace(-1, 1, 21)
    curves = [Curve(walls, [lookup(wall).greatest for wall in walls], "separation")]
    for name, beta in (("axisymmetric stagnation", 0.5), ("planar stagnation", 1.0)):
        curves.append(Curve(walls, _n_at(beta), name))
    return [*curves, upright(s_w)]


@cache
def _slopes(matching: str) -> tuple[Any, Any]:
    walls = np.linspace(-1, 1, 21)
    return walls, [laminar.matching_line(wall, matching)[1] for wall in walls]


@cache
def _n_at(beta: float) -> list[float]:
    return [lookup(wall).at_beta(beta)[-1] for wall in np.linspace(-1, 1, 21)]


@explorer(
    "The correlations",
    presets={
        "Figure 1: Thwaites' correlation": {"quantity": "l in other flows", "s_w": 0},
        "Figure 2: shear parameter": {},
        "Figure 3: Reynolds analogy": {"quantity": "analogy parameter Cf Re/Nu"},
        "Figure 4: momentum parameter": {"quantity": "momentum parameter N"},
        "Figure 5: slope of the line": {"quantity": "slope B"},
        "Figure 6: n at stagnation and separation": {"quantity": "special values of n"},
        "Figure 7: shape factor": {"quantity": "shape factor H"},
        "Figure 8: over-all thickness": {"quantity": "thickness δ/θ"},
    },
    s_w=_wall_slider(-0.6),
    quantity=Choice("Quantity", (*_CORRELATED, "l in other flows", "slope B", "special values of n")),
)
def correlations(s_w: float, quantity: str) -> Plot:
    """The report's five walls, and the slider's in black."""
    own = laminar.correlation(s_w)
    if quantity in _CORRELATED:
        field, limits = _CORRELATED[quantity]
        curves = [Curve(_family(w).n[::4], getattr(_family(w), field)[::4], f"Sw = {w:g}") for w in _WALLS]
        curves.append(Curve(own.n[::4], getattr(own, field)[::4], "your wall", colour=BLACK))
        if field in _TABLE_COLUMNS:
            curves.append(_printed_points(_TABLE_COLUMNS[field]))
        panel = Panel(_N, quantity, curves, xlim=(-0.3, 0.2), ylim=limits)
    elif quantity == "l in other flows":
        curves = [*_thwaites_figure(), Curve(_family(0.0).n, _family(0.0).l, "similar flows", colour=BLACK)]
        curves += [Curve(own.n, own.l, "similar flows on your wall", line="guide")] * (s_w != 0)
        caption = "All are for an insulated wall, Sw = 0, except a thin grey curve."
        panel = Panel(_N, "shear parameter l", curves, xlim=(-0.12, 0.18), ylim=(0, 0.45), caption=caption)
    else:
        panel = Panel("wall  Sw", quantity, _against_wall(quantity, s_w), xlim=(-1, 1))
    readout = {
        "greatest n": own.n.max(),
        "n at zero shear": own.n[0],
        "least n": own.n.min(),
        "B through the stagnation point": laminar.matching_line(s_w)[1],
    }
    return Plot([panel], readout, code=f"bl.laminar.correlation({s_w})")


def _wall_coefficients(layer: Layer) -> tuple[Any, Any]:
    """Cf sqrt(Re) and Nu/sqrt(Re) on wall properties, as the report defines them."""
    edge, size = layer.edge, len(layer.x)
    density = edge.density[:size] * edge.temperature[:size] / layer.wall_temperature
    velocity = edge.velocity[:size]
    root_reynolds = np.sqrt(density * velocity * layer.x / edge.gas.viscosity(layer.wall_temperature))
    nusselt = layer.stanton * edge.density[:size] / density * edge.gas.prandtl
    return 2 * layer.wall_shear / (density * velocity**2) * root_reynolds, nusselt * root_reynolds


def _meaningful_coefficients(layer: Layer) -> tuple[Any, Any]:
    with np.errstate(invalid="ignore", divide="ignore"):  # 0 times infinity at the first station
        friction, nusselt = _wall_coefficients(layer)
    rise = layer.recovery_temperature - layer.edge.temperature[: len(layer.x)]
    is_near = np.abs(layer.recovery_temperature - layer.wall_temperature) < 0.05 * rise
    is_near &= layer.edge.gas.prandtl != 1  # for then Taw is exactly T0
    is_wrong = (nusselt < 0) & getattr(layer, "beyond_correlation", False)
    return np.where(is_wrong, np.nan, friction), np.where(is_wrong | is_near, np.nan, nusselt)


@explorer(
    "The method against the exact solution",
    presets={
        "Figure 9, Example I: favourable, cold wall": {
            "mach": 3,
            "change": 0.0315,
            "matching": "stagnation",
            "s_w": -0.9,
            "gas": "air",
        },
        "Figure 9, Example I: adverse, hot wall": {
            "mach": 3,
            "change": -0.036,
            "matching": "stagnation",
            "s_w": 0.43,
            "gas": "air",
        },
        "Howarth's flow": {"mach": 0.05, "change": -0.2, "s_w": 0},
        "Cold wall, adverse: at its worst": {"mach": 0.05, "change": -0.5, "s_w": -0.8},
        "Cylinder": {"body": "cylinder", "s_w": 0},
        "Sphere": {"body": "sphere"},
    },
    s_w=Slider("Wall  Sw = Tw/T0 − 1", -0.95, 1, -0.4, step=0.01),
    body=Choice("Edge flow", ("linear velocity", "cylinder", "sphere")),
    mach=Slider("Leading-edge Mach", 0.05, 4, 1, step=0.05, when={"body": "linear velocity"}),
    change=Slider("Velocity change Δu/u0", -0.5, 0.12, -0.2, step=0.0005, when={"body": "linear velocity"}),
    gas=Choice("Gas", ("Pr = 1, μ ∝ T", "air")),
    matching=Choice("Line N = A + Bn", ("automatic", "stagnation", "small_gradient", "adverse")),
)
def methods(s_w: float, body: str, mach: float, change: float, gas: str, matching: str, draft: bool) -> Plot:
    """Friction, heat transfer and correlation number along a wall, with separation as dotted lines."""
    fluid = Gas() if gas == "air" else _IDEAL
    if body == "linear velocity":
        x = np.linspace(0, 1, 201)
        total = 220.0 * (1 + 0.2 * mach**2)
        velocity = mach * fluid.speed_of_sound(220.0) * (1 + change * x)
        edge = Edge.from_velocity(x, velocity, stagnation_temperature=total, gas=fluid)
        speeds = f"[{velocity[0]:.6g}, {velocity[-1]:.6g}]"
        made = f"bl.Edge.from_velocity([0, 1], {speeds}, stagnation_temperature={total:.6g}, gas={gas_code(fluid)})"
    else:
        edge, made = getattr(bodies, body)(gas=fluid), f"bl.flow.bodies.{body}(gas={gas_code(fluid)})"
    wall = (1 + s_w) * edge.stagnation_temperature
    line = None if matching == "automatic" else matching
    layers: dict[str, Any] = {
        EXACT: laminar.march(edge, wall, tolerance=DRAG_TOLERANCE if draft else SCREEN_TOLERANCE),
        "linear": laminar.cohen_reshotko(edge, wall, matching=line),
        "numerical": laminar.cohen_reshotko(edge, wall, method="numerical"),
    }
    xlabel, xlim = ("x/L", (0, 1)) if body == "linear velocity" else ("angle [rad]", (0, 2))
    shown = {layer: _meaningful_coefficients(layer) for layer in layers.values()}
    friction = along_wall(layers, lambda layer: shown[layer][0], mark_separation=True)
    heat = along_wall(layers, lambda layer: shown[layer][1])
    is_cut = any(np.isnan(nusselt[1:]).any() for _, nusselt in shown.values())
    number = along_wall(layers | {EXACT: None}, lambda layer: layer.n)
    return Plot(
        [
            Panel(xlabel, "friction  Cf √Re", friction, xlim=xlim, ylim=(0, None)),
            Panel(
                xlabel,
                "heat transfer  Nu/√Re",
                heat,
                xlim=xlim,
                ylim=(0, None),
                yhold=(0, 0.5 if body == "linear velocity" else 1),
            ),
            Panel(xlabel, _N, number, xlim=xlim),
        ],
        separations(layers) | {"A": layers["linear"].a, "B": layers["linear"].b},
        notes=[
            "Gaps are where a method's heat flows the wrong way, or Tw is too near Taw for Nu to mean much."
        ]
        * is_cut,
        code=f"bl.laminar.cohen_reshotko({made}, {wall:.6g}, matching={line!r})",
    )


_ROCKET_GAS = Gas(gamma=1.3, prandtl=0.78)


@explorer(
    "Example II: a cooled rocket nozzle",
    presets={
        "Figures 10 and 11: the report's nozzle": {},
        "Sharp throat": {"curvature": 0.6},
        "Hot wall": {"wall_temperature": 1500},
    },
    wall_temperature=Slider("Wall temperature", 300, 2000, 444, step=4, unit="K"),
    pressure=Slider("Chamber pressure", 0.2, 20, 3.45, step=0.05, unit="MPa"),
    throat=Slider("Throat diameter", 10, 300, 76.2, step=0.2, unit="mm"),
    convergent=Slider("Inlet half-angle", 10, 45, 25, step=1, unit="°"),
    divergent=Slider("Exit half-angle", 8, 30, 15, step=1, unit="°"),
    curvature=Slider("Throat arc / radius", 0.5, 5, 2, step=0.1),
    contraction=Slider("Inlet area / throat", 2, 16, 10, step=0.5),
)
def rocket_nozzle(
    wall_temperature: float,
    pressure: float,
    throat: float,
    convergent: float,
    divergent: float,
    curvature: float,
    contraction: float,
    draft: bool,
) -> Plot:
    """The report's linear method (A = 0.372, B = 2.53) in a nozzle with an assumed inlet and throat."""
    diameter, total = throat / 1e3, 4000 / 1.8
    edge = kept_nozzle(
        diameter / 2,
        contraction=contraction,
        expansion=5.0,
        convergent_angle=convergent,
        divergent_angle=divergent,
        throat_curvature=curvature,
        lip=diameter / 2,
        stagnation_temperature=total,
        stagnation_pressure=1e6 * pressure,
        gas=_ROCKET_GAS,
        stations=121,
    )
    with quiet():  # the figure marks these stations
        method = laminar.cohen_reshotko(edge, wall_temperature, matching=(0.372, 2.53))
    exact = None if draft else laminar.march(edge, wall_temperature, tolerance=SCREEN_TOLERANCE)
    layers = {EXACT: exact, "linear method": method}
    assert edge.axial is not None
    position, at_throat = edge.axial / diameter, int(np.argmin(np.abs(edge.axial)))

    def curves(quantity: Any) -> list[Curve]:
        return [upright(0), *along_wall(layers, quantity, lambda x: np.interp(x, edge.x, position))]

    mu = _ROCKET_GAS.viscosity(wall_temperature)
    mass_flux = edge.density * edge.velocity * edge.temperature / wall_temperature
    conductance = 0.332 * 0.78 ** (-2 / 3) * _ROCKET_GAS.cp * np.sqrt(mass_flux[1:] * mu / edge.x[1:])
    plate = conductance * (method.recovery_temperature[1:] - wall_temperature) / 1e6
    beyond = np.where(method.beyond_correlation, method.n, np.nan)
    number = [upright(0), Curve(position, method.n, "linear method", colour=1)]
    number.append(Curve(position[::2], beyond[::2], "beyond the correlation", colour=1, line="points"))
    heat = [
        *curves(lambda layer: np.where(layer.heat_flux > 0, layer.heat_flux / 1e6, np.nan)),
        Curve(position[1:], plate, "flat-plate relation", colour=2),
    ]
    xlabel = "distance from the throat / its diameter"
    readout = {
        "throat heat flux [MW/m²]": method.heat_flux[at_throat] / 1e6,
        "exact": "…" if exact is None else exact.heat_flux[at_throat] / 1e6,
        "flat plate": plate[at_throat - 1],
        "throat Re on θ": method.re_theta[at_throat],
    }
    notes = []
    if exact is not None and method.heat_flux[at_throat] < 0.7 * exact.heat_flux[at_throat]:
        notes = [
            "The throat is so far beyond the correlation that the linear method fails; trust the exact flux."
        ]
    return Plot(
        [
            Panel(xlabel, _N, number),
            Panel(xlabel, "heat flux [MW/m²]", heat, ylim=(0, None)),
            Panel(xlabel, "θ [µm]", curves(lambda layer: 1e6 * layer.theta), ylim=(0, None)),
            Panel(xlabel, "δ* [µm]", [level(0, position), *curves(lambda layer: 1e6 * layer.delta_star)]),
            body_picture(edge, exact or method),
        ],
        readout,
        notes=notes,
        code=f"bl.laminar.cohen_reshotko(bl.flow.bodies.conical_nozzle({diameter / 2:g}, contraction={contraction}, "
        f"expansion=5, convergent_angle={convergent}, divergent_angle={divergent}, throat_curvature={curvature}, "
        f"lip={diameter / 2:g}, stagnation_temperature={total:.6g}, stagnation_pressure={1e6 * pressure:g}, "
        f"gas=bl.Gas(gamma=1.3, prandtl=0.78)), {wall_temperature}, matching=(0.372, 2.53))",
        description="A nozzle in section, with hot gas in its core and a thin, cooled layer on its wall.",
    )


@explorer(
    "Separation, and what the wall's temperature does to it",
    presets={"Cooled": {"s_w": -0.6}, "Heated": {"s_w": 1}},
    s_w=Slider("Wall  Sw = Tw/T0 − 1", -0.6, 1, 0, step=0.02),
)
def picture(s_w: float, draft: bool) -> Plot:
    """Howarth's flow at low speed, ue = u0 (1 - x/1 m). The rising pressure stops the slow air by the wall."""
    edge = _slowing_stream()
    layer = laminar.march(
        edge, (1 + s_w) * edge.stagnation_temperature, tolerance=DRAG_TOLERANCE if draft else SCREEN_TOLERANCE
    )
    marks = [
        Label(0.004, 8.37, "ue falls, p rises  →", align="left"),
        Label(0.15, -0.32, f"Tw = {1 + s_w:.2f} T0"),
    ]
    return Plot(
        [separating_picture(layer, 9, marks)],
        {"separation [m]": layer.separation, "fall in ue by then": f"{layer.separation:.1%}"},
        code=f"bl.laminar.march(bl.flow.bodies.howarth(0.043, extent=0.3, gas={gas_code(_IDEAL)}), "
        f"{(1 + s_w) * edge.stagnation_temperature:.5g})",
        description=f"A layer under a slowing stream separates at {layer.separation:.3f} m. "
        "Beyond that, the air next to the wall flows backwards.",
    )


@cache
def _slowing_stream() -> Edge:
    return bodies.howarth(0.043, extent=0.3, gas=_IDEAL, stations=301)  # Re = 10^6 on a metre
