"""The figures of the lecture notes, Compressible Laminar Flow on a Flat Plate, and a nose in flight."""

from functools import lru_cache
from typing import Any

import numpy as np
from scipy.constants import Stefan_Boltzmann

from .. import flow, laminar
from .._core.validity import quiet
from .._drawing.along_wall import DRAG_TOLERANCE, EXACT, SCREEN_TOLERANCE
from .._drawing.marks import BLACK, here, level, upright
from .._drawing.pictures import TEMPERATURE
from .._drawing.plot import Curve, Panel, Plot
from ..gas import Gas, PowerLaw, Sutherland
from ._engine.controls import Choice, Slider
from ._engine.definition import explorer
from ._error_map import error_map
from ._plate_controls import (
    HEIGHT,
    MACHS,
    SWEEP,
    PlateCase,
    background,
    gas_code,
    plate_controls,
    profile_curve,
    wall_name,
    wall_state,
)
from ._scenes import HEAT, nose_picture

__all__ = [
    "corrections",
    "flight",
    "picture",
    "prandtl_effect",
    "profiles",
    "reference_error",
    "stagnation_point",
    "thickness",
]

_CONTROLS = plate_controls(5.0, 0.75, 218.6)
_PRANDTL_FIRST = {"prandtl": _CONTROLS["prandtl"]} | _CONTROLS


@explorer(
    "What the Prandtl number does",
    presets={"Air: Pr = 0.75": {}, "Balance: Pr = 1": {"prandtl": 1}, "A liquid-like Pr = 2": {"prandtl": 2}},
    **_PRANDTL_FIRST,
)
def prandtl_effect(**values: Any) -> Plot:
    """Total enthalpy across the layer, and the two energy fluxes that shape it."""
    case = PlateCase.of(**values)
    plate = case.solve(points=129)
    inside = plate.y_sqrt_re <= 1.3 * plate.delta_995_sqrt_re
    y, kinetic = plate.y_sqrt_re, (case.gas.gamma - 1) * case.mach**2
    viscosity = case.gas.viscosity(plate.temperature * case.edge_temperature) / case.gas.viscosity(
        case.edge_temperature
    )
    conduction = -viscosity * np.gradient(plate.temperature, y) / case.gas.prandtl
    work = -kinetic * plate.velocity * plate.shear / 2
    fluxes = [
        upright(0),
        Curve(conduction, y, "conduction", colour=1, fit=inside),
        Curve(work, y, "work of the stress", colour=2, fit=inside),
        Curve(conduction + work, y, "their sum", colour=BLACK, fit=inside),
    ]
    enthalpy = [upright(1), Curve(plate.total_enthalpy, y, "total enthalpy", fit=inside)]
    return Plot(
        [
            Panel(
                "total enthalpy  h0/h0e", HEIGHT, enthalpy, ylim=(0, None), xhold=(0.8, 1.2), yhold=(0, 20)
            ),
            Panel("outward energy flux × √Re / (ρe ue he)", HEIGHT, fluxes, ylim=(0, None), yhold=(0, 20)),
        ],
        {
            "recovery factor": plate.recovery_factor,
            "√Pr": case.gas.prandtl**0.5,
            "Taw [K]": plate.adiabatic_wall_ratio * case.edge_temperature,
            "T0 [K]": (1 + kinetic / 2) * case.edge_temperature,
        },
        code=case.code,
    )


@explorer(
    "Profiles from Mach 0 to 20",
    presets={
        "Figures 18.4 and 18.5: insulated wall": {},
        "Figures 18.6 and 18.7: cold wall": wall_state(0.25),
    },
    **_CONTROLS,
)
def profiles(**values: Any) -> Plot:
    """Velocity and temperature at six Mach numbers, and at the slider's."""
    case = PlateCase.of(**values)
    plate = case.solve(points=129)
    family = {f"Mach {mach}": background(case._replace(mach=mach), "exact") for mach in MACHS}

    def curves(field: str) -> list[Curve]:
        own = profile_curve(plate, field, "your case", colour=BLACK)
        return [*(profile_curve(member, field, name) for name, member in family.items()), own]

    temperatures = curves("temperature")
    if case[1:] == (None, 218.6, Gas(prandtl=0.75)):  # the conditions of Figure 18.5
        temperatures.append(Curve(70.0, 0.0, "the notes, Mach 20", colour=BLACK, line="points"))
    # Held at the insulated wall's size, so that a cooled layer is seen to shrink.
    heights: dict[str, Any] = {"ylim": (0, None), "yhold": (0, 100)}
    return Plot(
        [
            Panel("velocity  u/ue", HEIGHT, curves("velocity"), xlim=(0, 1.05), **heights),
            Panel("temperature  T/Te", HEIGHT, temperatures, xlim=(0, None), xhold=(0, 75), **heights),
        ],
        {
            "Tw/Te": plate.wall_ratio,
            "peak T/Te": plate.temperature.max(),
            "(δ/x) √Re": plate.delta_99_sqrt_re,
        },
        code=case.code,
    )


def _factors(plate: laminar.Plate) -> tuple[Any, Any]:
    return plate.cf_sqrt_re / 0.664, plate.delta_99_sqrt_re / 5.0


@explorer(
    "The correction factors F and G",
    presets={
        "Figures 18.8 and 18.9: friction and thickness": {},
        "Constant ρμ": {"law": "power law", "exponent": 1},
    },
    **_CONTROLS,
)
def corrections(**values: Any) -> Plot:
    """Friction and thickness over their low-speed values."""
    case = PlateCase.of(**values)
    plate = case.solve()
    walls = {wall_name(w): case._replace(mach=0.0, wall_ratio=w) for w in (None, 0.25, 1, 6)}
    family = {name: _factors(background(member, "exact", True)) for name, member in walls.items()}
    panels = [
        Panel(
            "Mach number",
            label,
            [
                *(Curve(SWEEP, factors[i], name) for name, factors in family.items()),
                here(case.mach, _factors(plate)[i]),
            ],
            xlim=(0, 20),
        )
        for i, label in enumerate(("friction factor  F", "thickness factor  G"))
    ]
    analogy = plate.stanton_sqrt_re / plate.cf_sqrt_re
    readout = dict(zip("FG", _factors(plate), strict=True))
    return Plot(
        panels, readout | {"St/cf": analogy, "Pr^(−2/3)/2": case.gas.prandtl ** (-2 / 3) / 2}, code=case.code
    )


@lru_cache(maxsize=32)
def _growth(case: PlateCase) -> tuple[Any, Any, Any]:
    mach = np.geomspace(1, 20, 14)
    with quiet():
        delta = case._replace(mach=mach).solve(points=3).delta_99_sqrt_re  # type: ignore[arg-type]
    return mach, delta, np.gradient(np.log(delta), np.log(mach), edge_order=2)


@explorer(
    "Does the thickness grow as M²?",
    presets={"Real viscosity": {}, "The rule's own gas: μ ∝ T": {"law": "power law", "exponent": 1}},
    **_CONTROLS,
)
def thickness(**values: Any) -> Plot:
    """Thickness on logarithmic axes, and its local exponent."""
    case = PlateCase.of(**values)
    mach, delta, exponent = _growth(case._replace(mach=0.0))
    plate = case.solve()
    rule = delta[-1] * (mach / mach[-1]) ** 2
    local = np.interp(case.mach, mach, exponent, left=np.nan)
    thicknesses = [Curve(mach, delta, "exact"), Curve(mach, rule, "M² rule", fit=False)]
    thicknesses.append(here(case.mach if case.mach >= 1 else np.nan, plate.delta_99_sqrt_re))
    exponents = [Curve(mach, exponent, "exact"), Curve(mach, 2.0, "M² rule"), here(case.mach, local)]
    return Plot(
        [
            Panel("Mach number", "(δ/x) √Re", thicknesses, xlim=(1, 20), xlog=True, ylog=True),
            Panel("Mach number", "local exponent  d ln δ / d ln M", exponents, xlim=(0, 20), ylim=(0, 2.2)),
        ],
        {"(δ/x) √Re": plate.delta_99_sqrt_re, "local exponent": local if case.mach >= 1 else "near 0"},
        code=case.code,
    )


@explorer(
    "Error of the reference-temperature method",
    presets={
        "The notes' coefficients": {},
        "Eckert's": {"coefficients": "eckert"},
        "Young's": {"coefficients": "young"},
        "Heat transfer": {"quantity": "Stanton number"},
        "Insulated at Mach 20": {"mach": 20, "wall_ratio": 69},
    },
    coefficients=Choice("Coefficients", ("notes", "eckert", "young")),
    quantity=Choice("Error in", ("skin friction", "Stanton number")),
    **{name: control for name, control in _CONTROLS.items() if name not in ("wall", "wall_ratio")},
    wall_ratio=Slider("Wall temperature Tw/Te", 0.2, 80, 2, step=0.01, log=True),
)
def reference_error(coefficients: str, quantity: str, **values: Any) -> Plot:
    """Contours of the method's value over the exact one, minus 1."""
    case = PlateCase.of(wall="fixed temperature", **values)
    field = "cf_sqrt_re" if quantity == "skin friction" else "stanton_sqrt_re"
    settings: dict[str, Any] = {"edge_temperature": case.edge_temperature, "gas": case.gas}
    method = laminar.reference_temperature(case.mach, case.wall_ratio, coefficients=coefficients, **settings)
    ours, exact = getattr(method, field), getattr(case.solve(), field)
    return Plot(
        [
            error_map(
                case.gas, case.edge_temperature, coefficients, field, 20, case.mach, values["wall_ratio"]
            )
        ],
        {
            "T*/Te": method.reference_ratio,
            "method": ours,
            "exact": exact,
            "error": f"{ours / exact - 1:+.2%}",
        },
        code=case.code.replace("flat_plate", "reference_temperature")[:-1]
        + f", coefficients={coefficients!r})",
    )


@lru_cache(maxsize=32)
def _nusselt_sweep(gas: Gas, temperature: float, axisymmetric: bool) -> tuple[Any, Any]:
    ratios = np.geomspace(0.1, 2, 9)
    settings: dict[str, Any] = {"edge_temperature": temperature, "gas": gas, "axisymmetric": axisymmetric}
    with quiet():
        return ratios, [laminar.stagnation_point(ratio, **settings).nusselt_sqrt_re for ratio in ratios]


@explorer(
    "The stagnation point",
    presets={
        "Cold sphere": {},
        "Cold cylinder": {"body": "cylinder"},
        "No heating: the correlation's home": {"wall_ratio": 1},
    },
    wall_ratio=Slider("Wall temperature Tw/T0", 0.1, 2, 0.3, step=0.01),
    temperature=Slider("Total temperature", 300, 3000, 1500, step=10, unit="K"),
    prandtl=Slider("Prandtl number", 0.5, 2, 0.72, step=0.01),
    body=Choice("Body", ("sphere", "cylinder")),
    law=Choice("Viscosity law", ("Sutherland", "μ ∝ T")),
)
def stagnation_point(wall_ratio: float, temperature: float, prandtl: float, body: str, law: str) -> Plot:
    """The exact profiles, and the heat transfer against the notes' constant."""
    gas, is_sphere = (
        Gas(prandtl=prandtl, viscosity=Sutherland() if law == "Sutherland" else PowerLaw(1)),
        body == "sphere",
    )
    point = laminar.stagnation_point(
        wall_ratio, edge_temperature=temperature, gas=gas, axisymmetric=is_sphere
    )
    correlated = (0.763 if is_sphere else 0.57) * prandtl**0.4
    ratios, exact = _nusselt_sweep(gas, temperature, is_sphere)
    other = "cylinder" if is_sphere else "sphere"
    shapes = [
        Curve(point.velocity, point.height, "u/ue", colour=2),
        Curve(point.temperature, point.height, "T/Te", colour=3),
    ]
    heat = [
        Curve(ratios, exact, "exact"),
        Curve(ratios, correlated, "correlation"),
        Curve(*_nusselt_sweep(gas, temperature, not is_sphere), f"{other}, exact", colour=5, line="dotted"),
        here(wall_ratio, point.nusselt_sqrt_re),
    ]
    return Plot(
        [
            Panel("ratio to the edge value", "height  y √(K/ν)", shapes, xlim=(0, 2), ylim=(0, 5)),
            Panel("wall temperature  Tw/T0", "heat transfer  Nu/√Re", heat, xlim=(0, 2)),
        ],
        {
            "Nu/√Re": point.nusselt_sqrt_re,
            "correlation": correlated,
            "its error": f"{correlated / point.nusselt_sqrt_re - 1:+.1%}",
        },
        code=f"bl.laminar.stagnation_point({wall_ratio}, edge_temperature={temperature}, gas={gas_code(gas)}, "
        f"axisymmetric={is_sphere})",
    )


@explorer(
    "A nose in flight",
    presets={
        "Research aircraft: Mach 6 at 30 km": {},
        "Sharp missile, low down": {"speed": 1200, "altitude": 10, "radius": 0.01},
        "Wing leading edge": {"body": "cylinder", "radius": 0.02},
        "Re-entry: beyond a perfect gas": {
            "speed": 6500,
            "altitude": 60,
            "radius": 2,
            "wall_temperature": 1500,
        },
    },
    speed=Slider("Speed", 700, 8000, 1800, step=20, unit="m/s"),
    altitude=Slider("Altitude", 0, 80, 30, step=0.5, unit="km"),
    radius=Slider("Nose radius", 0.01, 10, 0.1, step=0.02, unit="m", log=True),
    wall_temperature=Slider("Wall temperature", 250, 2500, 600, step=10, unit="K"),
    emissivity=Slider("Emissivity", 0, 1, 0.8, step=0.01),
    body=Choice("Body", ("sphere", "cylinder")),
)
def flight(
    speed: float,
    altitude: float,
    radius: float,
    wall_temperature: float,
    emissivity: float,
    body: str,
    draft: bool,
) -> Plot:
    """Heat flux round a nose, and the wall temperature at which radiation balances it."""
    air, is_sphere = flow.flight(1e3 * altitude, speed), body == "sphere"
    nose = laminar.nose_heating(air, radius, wall_temperature, emissivity=emissivity, axisymmetric=is_sphere)
    edge = flow.bodies.blunt_nose(
        air.mach,
        radius,
        axisymmetric=is_sphere,
        temperature=air.temperature,
        pressure=air.pressure,
        stations=41,
    )
    if draft:
        with quiet():
            layer: Any = laminar.cohen_reshotko(edge, min(wall_temperature, 2 * air.stagnation_temperature))
    else:
        layer = laminar.march(edge, wall_temperature, tolerance=SCREEN_TOLERANCE)
    distribution = (
        Curve([], [], EXACT) if draft else Curve(np.degrees(layer.x / radius), layer.heat_flux / 1e3, EXACT)
    )
    total, equilibrium = air.stagnation_temperature, nose.equilibrium_temperature
    walls = np.linspace(air.temperature, max(min(total, 1.4 * equilibrium), wall_temperature), 50)
    with quiet():
        conditions = {"stagnation_temperature": total, "stagnation_pressure": air.stagnation_pressure}
        convected = laminar.stagnation_heat_flux(
            nose.velocity_gradient, walls, axisymmetric=is_sphere, **conditions
        )

    def radiated(temperature: Any) -> Any:
        return emissivity * Stefan_Boltzmann * (temperature**4 - air.temperature**4) / 1e3

    own = here(wall_temperature, nose.heat_flux / 1e3, "your wall, exact")
    balance = [
        Curve(walls, convected / 1e3, "the notes' correlation", colour=1),
        Curve(walls, radiated(walls), "radiated", colour=2, fit=False),
        own,
        Curve(equilibrium, radiated(equilibrium), "equilibrium, exact", colour=BLACK, line="points"),
    ]
    round_nose = [distribution, here(0, nose.heat_flux / 1e3, "your wall, exact"), Curve(0, 0, line="guide")]
    return Plot(
        [
            Panel("angle round the nose [°]", "heat flux [kW/m²]", round_nose, xlim=(-2, 80), yhold=(0, 400)),
            Panel("wall temperature [K]", "stagnation heat flux [kW/m²]", balance, yhold=(0, 400)),
            nose_picture(layer, air.mach, TEMPERATURE),
        ],
        {
            "Mach": air.mach,
            "T0 [K]": total,
            "heat flux [W/m²]": nose.heat_flux,
            "by the correlation": nose.correlated_heat_flux,
            "radiative equilibrium [K]": equilibrium,
        },
        code=f"bl.laminar.nose_heating(bl.flow.flight({1e3 * altitude}, {speed}), {radius}, {wall_temperature}, "
        f"emissivity={emissivity}, axisymmetric={is_sphere})",
    )


@explorer(
    "A blunt nose behind its shock",
    presets={
        "Mach 3": {"mach": 3},
        "A sharper nose": {"radius": 30},
        "A hot wall": {"wall_temperature": 1400},
    },
    mach=Slider("Mach number", 2.5, 7, 6, step=0.05),
    wall_temperature=Slider("Wall temperature", 250, 1500, 400, step=10, unit="K"),
    radius=Slider("Nose radius R", 30, 100, 100, step=1, unit="mm"),
)
def picture(mach: float, wall_temperature: float, radius: float, draft: bool) -> Plot:
    """A sphere at 30 km, with the heat flux round it."""
    edge = flow.bodies.blunt_nose(mach, radius / 1e3, temperature=226.5, pressure=1197.0, stations=41)
    with quiet():  # it may warn of the Stanton number, which is not shown
        layer = laminar.march(edge, wall_temperature, tolerance=DRAG_TOLERANCE if draft else SCREEN_TOLERANCE)
    heating = [
        level(0, [0, 80]),
        Curve(np.degrees(1e3 * layer.x / radius), layer.heat_flux / 1e3, "heat flux", colour=1),
    ]
    graph = Panel(
        "angle round the nose [°]",
        "heat flux into the wall  q [kW/m²]",
        heating,
        xlim=(0, 80),
        yhold=(0, 800),
    )
    return Plot(
        [nose_picture(layer, mach, HEAT, largest=100), graph],
        {
            "T0 [K]": edge.stagnation_temperature,
            "at the nose, q [kW/m²]": layer.heat_flux[0] / 1e3,
            "δ [mm]": 1e3 * layer.thickness[0],
        },
        code=f"bl.laminar.march(bl.flow.bodies.blunt_nose({mach}, {radius / 1e3}, temperature=226.5, pressure=1197.0), "
        f"{wall_temperature})",
        description=f"A round nose at Mach {mach:g}. Behind its bow shock the air is at "
        f"{edge.stagnation_temperature:.0f} K, and a thin layer brings it to the wall's {wall_temperature:g} K.",
    )
