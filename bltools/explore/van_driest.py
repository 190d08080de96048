"""Figures 1 to 51 of Van Driest, NACA TN 2597, recomputed."""

from functools import lru_cache
from typing import Any

import numpy as np

from .. import published
from .._drawing.marks import BLACK, here, level
from .._drawing.plot import Curve, Panel, Plot
from .._drawing.shapes import Arrows, Label, Shape
from ..gas import Gas, PowerLaw, Sutherland
from ..laminar import Plate, crocco_edge_shear, crocco_functions, crocco_iteration
from ._engine.controls import Choice, Slider, Toggle
from ._engine.definition import explorer
from ._plate_controls import (
    HEIGHT,
    MACHS,
    SWEEP,
    PlateCase,
    background,
    plate_controls,
    profile_curve,
    wall_name,
    wall_state,
)
from ._scenes import plate_picture

__all__ = [
    "coefficients",
    "edge_patch",
    "iteration",
    "picture",
    "plate",
    "prandtl_number",
    "profiles",
    "viscosity",
]

_EDGE_TEMPERATURE = 218.6  # makes Sutherland's constant over Te the report's 0.505
_CONTROLS = plate_controls(4.0, 0.75, _EDGE_TEMPERATURE)
_WALLS = (None, 0.25, 1, 2, 4, 6)
_PROFILES = {
    "velocity": ("velocity", "velocity  u/ue"),
    "temperature": ("temperature", "temperature  T/Te"),
    "Mach number": ("mach_ratio", "Mach number  M/Me"),
    "shear": ("shear", "shear function  g"),
    "total enthalpy": ("total_enthalpy", "total enthalpy  h0/h0e"),
}
_COEFFICIENTS = {
    "mean friction": ("cf_sqrt_re", 2, "mean friction  Cf √Re"),
    "heat transfer": ("stanton_sqrt_re", 1, "Stanton number  St √Re"),
    "thickness": ("delta_995_sqrt_re", 1, "99.5% thickness  (δ/x) √Re"),
}


def _readout(exact: Plate, approximate: Plate) -> dict[str, Any]:
    return {
        "cf √Re": exact.cf_sqrt_re,
        "by Crocco": f"{approximate.cf_sqrt_re:.4f} ({approximate.cf_sqrt_re / exact.cf_sqrt_re - 1:+.2%})",
        "St √Re": exact.stanton_sqrt_re,
        "recovery factor": exact.recovery_factor,
        "Tw [K]": exact.wall_ratio * exact.edge_temperature,
        "(δ/x) √Re": exact.delta_995_sqrt_re,
    }


@explorer(
    "The flat plate: Crocco's method and the exact solution",
    presets={
        "Blasius: Mach 0": {"mach": 0},
        "Figures 7, 13, 14: insulated, Mach 20": {"mach": 20},
        "Figures 8, 16, 17: cold wall, Mach 8": {"mach": 8, **wall_state(0.25)},
        "Crocco exact: Pr = 1": {"mach": 12, "prandtl": 1},
        "Crocco stretched: Pr = 2": {"mach": 12, "prandtl": 2},
    },
    **_CONTROLS,
)
def plate(**values: Any) -> Plot:
    """Velocity, temperature and shear across one layer."""
    case = PlateCase.of(**values)
    solutions = {"exact": case.solve("exact", 129), "Crocco's method": case.solve("crocco", 129)}
    panels = [
        Panel(
            label,
            HEIGHT,
            [profile_curve(solution, field, name) for name, solution in solutions.items()],
            xlim=(0, 1.05 if field == "velocity" else None),
            ylim=(0, None),
            xhold=(0, 10),
            yhold=(0, 25),
        )
        for field, label in (_PROFILES["velocity"], _PROFILES["temperature"])
    ]
    shears = [Curve(solution.velocity, solution.shear, name) for name, solution in solutions.items()]
    panels.append(
        Panel("velocity  u/ue", "shear function  g", shears, xlim=(0, 1), ylim=(0, None), yhold=(0, 0.8))
    )
    return Plot(panels, _readout(*solutions.values()), code=case.code)


@explorer(
    "Viscosity laws",
    presets={
        "Figure 1: from the stratosphere": {},
        "Hot gas: exponent 0.5": {"edge_temperature": 1000, "exponent": 0.5},
    },
    edge_temperature=_CONTROLS["edge_temperature"],
    exponent=Slider("Exponent ω", 0.5, 1.25, 0.76, step=0.01),
)
def viscosity(edge_temperature: float, exponent: float) -> Plot:
    """Sutherland's law and a power law, matched at the edge temperature."""
    ratio = np.geomspace(0.25, 12, 80)
    laws: dict[str, Any] = {"Sutherland": Sutherland(), "power law": PowerLaw(exponent)}
    mu = {name: law(ratio * edge_temperature) / law(edge_temperature) for name, law in laws.items()}
    theta = Sutherland().constant / edge_temperature
    return Plot(
        [
            Panel(
                "T/Te",
                "viscosity  μ/μe",
                [Curve(ratio, m, n) for n, m in mu.items()],
                xlim=(0, 12),
                ylim=(0, None),
            ),
            Panel(
                "T/Te",
                "ρμ/(ρe μe)",
                [Curve(ratio, m / ratio, n) for n, m in mu.items()],
                xlim=(0, 12),
                ylim=(0, 2),
            ),
        ],
        {
            "S/Te": theta,
            "ω that matches Sutherland at Te": 1.5 - 1 / (1 + theta),
            "power law's error at 12 Te": f"{mu['power law'][-1] / mu['Sutherland'][-1] - 1:+.0%}",
        },
        code=f"bl.Sutherland()({edge_temperature}), bl.PowerLaw({exponent})({edge_temperature})",
    )


@explorer(
    "The shear function at the outer edge",
    presets={"Figure 2: the edge relation": {}},
    slope=Slider("Slope g′(1 − h)", -6, -1, -3, step=0.05),
)
def edge_patch(slope: float) -> Plot:
    """Eq. 25 and the straight line that Crocco fitted to it."""
    slopes = np.linspace(-6, -1, 60)
    forms = {"eq. 25": crocco_edge_shear(slopes), "Crocco's line": crocco_edge_shear(slopes, fitted=True)}
    exact, fitted = crocco_edge_shear(slope), crocco_edge_shear(slope, fitted=True)
    ratios = [*(Curve(slopes, 1 / g, name) for name, g in forms.items()), here(slope, 1 / exact)]
    lines = [
        *(Curve(slopes, (1 - g) / slopes, name) for name, g in forms.items()),
        here(slope, (1 - exact) / slope),
    ]
    return Plot(
        [
            Panel("slope  g′(1 − h)", "h / g(1 − h)", ratios, xlim=(-6, -1)),
            Panel("slope  g′(1 − h)", "(g/h − 1) / |g′|", lines, xlim=(-6, -1)),
        ],
        {"g(1 − h)/h": exact, "error of the line": f"{fitted / exact - 1:+.2%}"},
        code=f"bl.laminar.crocco_edge_shear({slope})",
    )


@lru_cache(maxsize=1)
def _histories(case: PlateCase) -> tuple[Any, Any]:
    settings: dict[str, Any] = {"edge_temperature": case.edge_temperature, "gas": case.gas, "passes": 12}
    mean, plain = (
        crocco_iteration(case.mach, case.wall_ratio, mean=m, **settings) for m in ("geometric", "none")
    )
    return mean, plain


@explorer(
    "Crocco's iteration, pass by pass",
    presets={"Appendix A: first pass": {"shown": 1}, "Far from Blasius: Mach 20": {"mach": 20, "shown": 2}},
    shown=Slider("Pass", 1, 12, 1, step=1, play=True),
    **plate_controls(8.0, 0.75, _EDGE_TEMPERATURE),
)
def iteration(shown: float, **values: Any) -> Plot:
    """What goes into and comes out of each pass, with and without the geometric mean."""
    case, index = PlateCase.of(**values), round(shown) - 1
    mean, plain = _histories(case)
    limit = case.solve("crocco").cf_sqrt_re
    assumed, computed = mean.assumed[index], mean.computed[index]
    blasius = published.table("van_driest_1")
    shears = [
        Curve(mean.velocity, assumed, "assumed g₁", colour=2),
        Curve(mean.velocity, computed, "computed g₂", colour=3),
        Curve(mean.velocity, np.sqrt(assumed * computed), "geometric mean", colour=0),
        Curve(blasius["u"], blasius["g"], "Table I, printed", colour=BLACK, line="points"),
    ]
    passes = np.arange(13)
    history = [
        level(limit, passes),
        Curve(passes, [mean.assumed[0, 0], *mean.cf_sqrt_re], "geometric mean", colour=0),
        Curve(passes, [plain.assumed[0, 0], *plain.cf_sqrt_re], "plain iteration", colour=1),
        here(index + 1, mean.cf_sqrt_re[index], "this pass"),
    ]
    return Plot(
        [
            Panel("velocity  u/ue", "shear function  g", shears, xlim=(0, 1), ylim=(0, None), yhold=(0, 0.8)),
            Panel("pass", "g(0) = cf √Re", history, xlim=(0, 12)),
        ],
        {
            "g(0) with the mean": mean.cf_sqrt_re[index],
            "plain": plain.cf_sqrt_re[index],
            "limit as h → 0": limit,
            "pass shown": index + 1,
        },
        code=case.code.replace("flat_plate", "crocco_iteration")[:-1] + f", passes={index + 1})",
    )


@explorer(
    "Friction, heat transfer and thickness against Mach number",
    presets={
        "Figure 3: mean skin friction": {},
        "Figure 4: heat-transfer coefficient": {"quantity": "heat transfer"},
        "Figure 5: Sutherland and power laws": {"family": "viscosity laws"},
        "Figure 6: thickness": {"quantity": "thickness"},
    },
    quantity=Choice("Quantity", tuple(_COEFFICIENTS)),
    family=Choice("One curve for each of", ("wall temperatures", "viscosity laws", "methods")),
    **_CONTROLS,
)
def coefficients(quantity: str, family: str, **values: Any) -> Plot:
    """Exact curves from Mach 0 to 20, with the sliders' case by both methods."""
    case = PlateCase.of(**values)
    field, factor, label = _COEFFICIENTS[quantity]
    base = case._replace(mach=0.0)
    if family == "wall temperatures":
        members = {wall_name(wall): (base._replace(wall_ratio=wall), "exact") for wall in _WALLS}
    elif family == "viscosity laws":
        laws: dict[str, Any] = {"Sutherland": Sutherland()} | {
            f"ω = {n}": PowerLaw(n) for n in (1, 0.76, 0.5)
        }
        gases = {name: Gas(prandtl=case.gas.prandtl, viscosity=law) for name, law in laws.items()}
        members = {name: (base._replace(gas=gas), "exact") for name, gas in gases.items()}
    else:
        members = {"exact": (base, "exact"), "Crocco's method": (base, "crocco")}
    curves = [
        Curve(SWEEP, factor * getattr(background(*m, True), field), name) for name, m in members.items()
    ]
    exact, approximate = case.solve(), case.solve("crocco")
    curves.append(here(case.mach, factor * getattr(exact, field)))
    curves.append(
        Curve(case.mach, factor * getattr(approximate, field), "by Crocco", colour=1, line="points")
    )
    return Plot(
        [Panel("Mach number", label, curves, xlim=(0, 20))],
        {"mean Cf √Re": 2 * exact.cf_sqrt_re} | _readout(exact, approximate),
        code=case.code,
    )


def _profile_presets() -> dict[str, dict[str, Any]]:
    trio = ("velocity", "temperature", "Mach number")
    figures = [(f"shear, {wall_name(w)}", {"quantity": "shear", **wall_state(w)}) for w in _WALLS]
    figures += [(f"{q}, {wall_name(w)}", {"quantity": q, **wall_state(w)}) for w in _WALLS for q in trio]
    figures += [
        (f"{q}, Mach {mach}", {"quantity": q, "mach": mach, "family": "wall temperatures", "relative": True})
        for mach in MACHS
        for q in (trio if mach else trio[:2])
    ]
    figures += [(f"{q}, insulated, Pr = 1", {"quantity": q, "prandtl": 1}) for q in trio]
    figures.append(("total enthalpy, insulated", {"quantity": "total enthalpy"}))
    return {f"Figure {number}: {name}": state for number, (name, state) in enumerate(figures, start=7)}


@explorer(
    "Profiles across the layer",
    presets=_profile_presets(),
    quantity=Choice("Quantity", tuple(_PROFILES)),
    family=Choice("One curve for each of", ("Mach numbers", "wall temperatures")),
    method=Choice("Family solved by", ("exact", "crocco")),
    relative=Toggle("Height as y/δ"),
    **plate_controls(6.0, 0.75, _EDGE_TEMPERATURE),
)
def profiles(quantity: str, family: str, method: str, relative: bool, **values: Any) -> Plot:
    """A family of profiles as in the report, with the sliders' case by both methods in black."""
    case = PlateCase.of(**values)
    field, label = _PROFILES[quantity]
    if family == "Mach numbers":
        members = {f"Mach {mach}": case._replace(mach=mach) for mach in MACHS}
    else:
        members = {wall_name(wall): case._replace(wall_ratio=wall) for wall in _WALLS}
    exact, approximate = case.solve("exact", 129), case.solve("crocco", 129)
    drawn: list[tuple[str, Plate, dict[str, Any]]] = [
        (n, background(m, method), {}) for n, m in members.items()
    ]
    if case not in members.values():  # or it would hide that member of the family
        drawn.append(("your case", exact, {"colour": BLACK}))
    drawn.append(("by Crocco", approximate, {"colour": BLACK, "line": "dotted"}))
    if field == "shear":
        curves = [Curve(solution.velocity, solution.shear, name, **style) for name, solution, style in drawn]
        panel = Panel("velocity  u/ue", label, curves, xlim=(0, 1), ylim=(0, None))
    else:
        curves = [
            profile_curve(solution, field, name, relative=relative, **style)
            for name, solution, style in drawn
        ]
        xlim = (None if field == "total_enthalpy" else 0, 1.05 if field == "velocity" else None)
        panel = Panel(label, "height  y/δ" if relative else HEIGHT, curves, xlim=xlim, ylim=(0, None))
    return Plot([panel], _readout(exact, approximate), code=case.code)


@lru_cache(maxsize=1)
def _crocco_factors() -> tuple[Any, Any, Any]:
    prandtl = np.linspace(0.5, 2, 13)
    edges = [crocco_functions(1.0, value) for value in prandtl]
    return prandtl, 2 * prandtl * [edge.j for edge in edges], prandtl * [edge.i for edge in edges]


@explorer(
    "Recovery factor and Reynolds analogy",
    presets={"Eqs. 51 and 57: low speed": {"mach": 0}, "Hypersonic: Mach 20": {"mach": 20}},
    **_CONTROLS,
)
def prandtl_number(**values: Any) -> Plot:
    """Crocco's values, and the exact ones for the sliders' case, over the two rules of thumb."""
    case = PlateCase.of(**values)
    exact = case.solve()
    prandtl, recovery, analogy = _crocco_factors()
    exact_analogy = exact.cf_sqrt_re / (2 * exact.stanton_sqrt_re)
    table, printed = published.table("van_driest_2"), np.array([0.5, 0.725, 0.75, 1, 1.25, 1.5, 2])
    i, j = (np.array([table[f"{name}({value:g})"][-1] for value in printed]) for name in "IJ")
    rows = (
        ("recovery factor  r / Pr^(1/2)", recovery, 2 * printed * j, 1 / 2, exact.recovery_factor),
        ("analogy  cf / (2 St Pr^(2/3))", analogy, printed * i, 2 / 3, exact_analogy),
    )
    panels = [
        Panel(
            "Prandtl number",
            label,
            [
                Curve(prandtl, by_crocco / prandtl**power, "Crocco, any Mach number"),
                Curve(prandtl, 1.0, "rule of thumb"),
                Curve(printed, by_table / printed**power, "Table II, printed", colour=BLACK, line="points"),
                here(case.gas.prandtl, value / case.gas.prandtl**power, "exact, your case"),
            ],
            xlim=(0.45, 2.05),
        )
        for label, by_crocco, by_table, power, value in rows
    ]
    readout = {
        "r": exact.recovery_factor,
        "Pr^(1/2)": case.gas.prandtl**0.5,
        "cf/(2 St)": exact_analogy,
        "Pr^(2/3)": case.gas.prandtl ** (2 / 3),
    }
    return Plot(panels, readout, code=case.code)


@explorer(
    "The layer on a fast plate",
    presets={"Cold wall": {"wall_ratio": 0.25}, "Hot wall": {"wall_ratio": 6}, "Low speed": {"mach": 0}},
    mach=Slider("Mach number", 0, 10, 5, step=0.05),
    wall_ratio=Slider("Wall temperature Tw/Te", 0.25, 6, 1.5, step=0.05),
)
def picture(mach: float, wall_ratio: float) -> Plot:
    """The report's air. Friction makes the middle of the layer hotter than both the wall and the stream."""
    case = PlateCase(mach, wall_ratio, _EDGE_TEMPERATURE, Gas(prandtl=0.75))
    plate, x = case.solve(points=129), np.linspace(0, 1, 40) ** 2
    hottest = int(np.argmax(plate.temperature))
    is_inside = plate.temperature[hottest] > 1.00001 * max(wall_ratio, 1)
    ridge = Curve(
        x,
        plate.y_sqrt_re[hottest] * np.sqrt(x) if is_inside else np.nan,
        "hottest air",
        colour=5,
        line="dotted",
    )
    heating = plate.stanton_sqrt_re * (plate.adiabatic_wall_ratio - wall_ratio)
    marks: list[Shape] = [Arrows(0.24, -0.75, 0.07, 0), Label(0.235, -0.75, "τw ", align="right")]
    if abs(heating) > 0.01:
        marks += [
            Arrows(0.6, 3.0 * (heating > 0), 0, -3.0 * np.sign(heating)),
            Label(0.6, 1.5, " qw", align="left"),
        ]
    peak = plate.temperature[hottest] * _EDGE_TEMPERATURE
    return Plot(
        [plate_picture(plate, 18, marks, [ridge])],
        {
            "hottest air [K]": peak,
            "δ at the end [mm]": plate.delta_99_sqrt_re,
            "cf √Re": plate.cf_sqrt_re,
            "heat flows": "into the wall"
            if heating > 0.01
            else "out of the wall"
            if heating < -0.01
            else "hardly at all",
        },
        code=case.code,
        description=f"A layer at Mach {mach:g} grows to {plate.delta_99_sqrt_re:.0f} mm on a plate, "
        f"and reaches {peak:.0f} K.",
    )
