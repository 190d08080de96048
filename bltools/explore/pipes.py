"""The figures of chapter VI of Kutateladze and Leont'ev, and their Example C, recomputed."""

from functools import lru_cache
from typing import Any

import numpy as np
from scipy.optimize import minimize_scalar

from .. import published, turbulent
from .._core.checks import Array
from .._core.validity import quiet
from .._drawing.marks import BLACK, here, level, upright
from .._drawing.plot import Curve, Panel, Plot
from .._drawing.shapes import Arrows, Label, Shape
from ..gas import AIR
from ._engine.controls import Choice, Slider
from ._engine.definition import explorer
from ._scenes import inlet_picture, pipe_picture

__all__ = ["compressible", "developed", "heat_law", "heating", "inlet", "near_critical", "picture"]

_REYNOLDS = Slider("Reynolds number", 1e4, 1e7, 1e5, step=0.02, log=True)
_PSI = Slider("Wall  ψ = Tw/T", 0.2, 4, 2, step=0.02)


@explorer(
    "Developed flow with a large temperature difference",
    presets={
        "Figure 44: the temperature factor": {},
        "Figure 45: mean over greatest velocity": {"psi": 1},
        "A cooled gas": {"psi": 0.3},
    },
    psi=_PSI,
    reynolds=_REYNOLDS,
)
def developed(psi: float, reynolds: float) -> Plot:
    """The correction to friction and heat transfer, and the fullness of the profile."""
    walls, numbers = np.geomspace(0.2, 4, 40), np.geomspace(1e4, 1e7, 25)
    own = turbulent.developed_pipe(reynolds, psi)
    factors = [
        Curve(walls, turbulent.limiting_law(walls), "limiting law, eq. 6.15"),
        Curve(
            walls,
            turbulent.developed_pipe(reynolds, walls, finite_reynolds=True).factor,
            "at your Reynolds number, eq. 6.17",
        ),
        here(psi, own.factor),
    ]
    fullness = [
        Curve(numbers, turbulent.developed_pipe(numbers).velocity_ratio, "log profile", colour=2),
        here(reynolds, own.velocity_ratio),
    ]
    return Plot(
        [
            Panel("ψ", "Ψ = ζ/ζ0 = Nu/Nu0", factors, xlim=(0, 4), ylim=(0, 2)),
            Panel(
                "Reynolds number",
                "mean / greatest velocity",
                fullness,
                xlim=(1e4, 1e7),
                ylim=(0.75, 0.95),
                xlog=True,
            ),
        ],
        {
            "Ψ": own.factor,
            "friction factor ζ": own.friction_factor,
            "Nu": own.nusselt,
            "Ψ by eq. 6.17": turbulent.developed_pipe(reynolds, psi, finite_reynolds=True).factor,
        },
        code=f"bl.turbulent.developed_pipe({reynolds}, {psi})",
    )


_SCALED = np.linspace(0.02, 1.3, 40) ** 2  # x/D over Re^0.25


@lru_cache(maxsize=64)
def _inlet(psi: float) -> turbulent.InletFlow:
    with quiet():
        return turbulent.inlet_flow(10 * _SCALED, 1e4, psi)


@explorer(
    "The low-speed inlet",
    presets={"Figure 46: core velocity": {}, "Figure 47: thermal and momentum thickness": {"psi": 0.4}},
    distance=Slider("Distance x/D", 0.5, 30, 8, step=0.1),
    psi=_PSI,
    reynolds=_REYNOLDS,
)
def inlet(distance: float, psi: float, reynolds: float) -> Plot:
    """One family of curves serves every Reynolds number."""
    own, scaled = turbulent.inlet_flow(distance, reynolds, psi), distance * reynolds**-0.25
    panels = [
        Panel(
            "(x/D) Re^(−1/4)",
            label,
            [
                *(
                    Curve(_SCALED, getattr(_inlet(wall), field), f"ψ = {wall:g}")
                    for wall in (0.4, 1.0, 1.8, 3.0, 4.0)
                ),
                here(scaled, getattr(own, field)),
            ],
            xlim=(0, None),
            ylim=(1, None),
        )
        for field, label in (
            ("core_velocity", "core velocity / inlet velocity"),
            ("thermal_ratio", "thermal / momentum thickness"),
        )
    ]
    panels.append(inlet_picture(30, reynolds, psi, [Arrows(distance, -0.5, 0, 1, both=True)]))
    readout = {"core velocity": own.core_velocity, "Re_θ": own.re_theta, "cf": own.cf, "Nu": own.nusselt}
    return Plot(panels, readout, code=f"bl.turbulent.inlet_flow({distance}, {reynolds}, {psi})")


@explorer(
    "The inlet at high speed",
    presets={
        "Subsonic, choking": {"mach": 0.8},
        "Supersonic": {"mach": 2.5},
        "Supersonic, choking": {"mach": 1.4},
        "Cooled": {"wall": "fixed temperature", "wall_ratio": 0.4},
    },
    mach=Slider("Inlet Mach number", 0.12, 3, 0.72, step=0.02),
    pressure=Slider("Total pressure", 0.05, 5, 0.3, step=0.05, unit="MPa"),
    wall=Choice("Wall", ("insulated", "fixed temperature")),
    wall_ratio=Slider("Wall  Tw/T0", 0.3, 2, 0.6, step=0.01, when={"wall": "fixed temperature"}),
)
def compressible(mach: float, pressure: float, wall: str, wall_ratio: float) -> Plot:
    """Air from 288 K in a 50 mm pipe. The layer drives the core towards Mach 1."""
    distance = 15 * np.linspace(0.03, 1, 50) ** 2
    temperature = None if wall == "insulated" else 288.15 * wall_ratio
    pipe = turbulent.compressible_inlet(
        0.05 * distance, 0.05, mach, temperature, stagnation_pressure=1e6 * pressure
    )
    choking = None if pipe.choking is None else pipe.choking / 0.05
    return Plot(
        [
            Panel(
                "x/D",
                "core Mach number",
                [
                    level(1, distance),
                    Curve(pipe.x / 0.05, pipe.mach, "core"),
                    upright(choking, "choking", colour=1, line="dotted"),
                ],
                xlim=(0, 15),
                ylim=(0, 3.2),
            ),
            Panel(
                "x/D",
                "static pressure [kPa]",
                [Curve(pipe.x / 0.05, pipe.pressure / 1e3, "core")],
                xlim=(0, 15),
                ylim=(0, None),
            ),
        ],
        {"chokes at x/D": "beyond 15" if choking is None else choking},
        code=f"bl.turbulent.compressible_inlet(0.75, 0.05, {mach}, {temperature}, "
        f"stagnation_pressure={1e6 * pressure:g})",
    )


@explorer(
    "One heat-transfer law for pipes, plates and nozzles",
    presets={"Figure 48: pipe inlets": {}, "Figure 49: all bodies": {"re_thermal": 2e4}},
    re_thermal=Slider("Thermal Reynolds no.", 300, 1e5, 2e3, step=0.02, log=True),
    prandtl=Slider("Prandtl number", 0.5, 2, 0.72, step=0.01),
)
def heat_law(re_thermal: float, prandtl: float) -> Plot:
    """The book's forms of St0 against the Reynolds number on the thermal thickness."""
    re, own = np.geomspace(300, 1e5, 30), turbulent.isothermal_stanton(re_thermal, prandtl)
    low = np.geomspace(30, 1000, 2)
    curves = [
        Curve(re, 1e3 * turbulent.isothermal_stanton(re, prandtl), "eq. 3.35: 0.0129"),
        Curve(re, 14.3 * prandtl**-0.75 * re**-0.25, "fit to pipes: 0.0143"),
        Curve(re, 500 * turbulent.isothermal_friction(re) * prandtl**-0.75, "eq. 6.46: Kármán's law"),
        Curve(low, 220 * prandtl ** (-4 / 3) / low, "laminar"),
        here(re_thermal, 1e3 * own),
    ]
    panel = Panel(
        "Reynolds number on the thermal thickness",
        "1000 St0",
        curves,
        xlim=(30, 1e5),
        ylim=(0.2, 20),
        xlog=True,
        ylog=True,
    )
    return Plot([panel], {"St0": own}, code=f"bl.turbulent.isothermal_stanton({re_thermal}, {prandtl})")


def _example_c(length: float) -> tuple[Array, Array, Array]:
    """Table II.3 as far as this x/D: the places, the heating in kW/m², and the Péclet numbers."""
    table = published.table("kutateladze_c")
    rows = table["x/D"] <= length
    peclet = np.where(table["Pe"] == 300, 200, table["Pe"])  # misprinted: the book's text has 200
    return table["x/D"][rows], 1.163 * table["q, read as 10³"][rows], peclet[rows]


@explorer(
    "Example C: heating air in the inlet of a pipe",
    presets={"Figure II.3: the book's pipe": {"length": 45}, "Uniform heat flux": {"wall": "heat flux"}},
    mass_flow=Slider("Mass flow", 5, 60, 22.7, step=0.1, unit="kg/h"),
    length=Slider("Length / diameter", 2, 50, 12, step=1),
    wall=Choice("Given", ("wall temperature", "heat flux")),
    wall_temperature=Slider(
        "Wall temperature", 310, 900, 372.5, step=0.5, unit="K", when={"wall": "wall temperature"}
    ),
    heating=Slider("Heating", 1, 60, 15, step=0.5, unit="kW/m²", when={"wall": "heat flux"}),
)
def heating(mass_flow: float, length: float, wall: str, wall_temperature: float, heating: float) -> Plot:
    """Air at 297.5 K in an 11 mm pipe, against a flat plate and against developed flow."""
    diameter, distance = 0.011, length * np.linspace(0.15, 1, 40) ** 2
    given: dict[str, Any] = (
        {"heat_flux": -1e3 * heating} if wall == "heat flux" else {"wall_temperature": wall_temperature}
    )
    pipe = turbulent.inlet_heating(
        diameter * distance, diameter, mass_flow / 3600, temperature=297.5, **given
    )
    reynolds, psi = (
        4 * mass_flow / 3600 / (np.pi * diameter * AIR.viscosity(297.5)),
        pipe.wall_temperature / 297.5,
    )
    plate = (
        turbulent.plate_growth(reynolds * distance, turbulent.limiting_law(psi)).stanton
        * reynolds
        * AIR.prandtl
    )
    numbers = [
        Curve(distance, pipe.nusselt, "inlet theory"),
        Curve(distance, plate, "flat plate"),
        Curve(distance, turbulent.developed_pipe(reynolds, psi).nusselt, "developed flow"),
    ]
    core_velocity = 1 + 5.2 * psi * pipe.peclet / (reynolds * AIR.prandtl)  # eq. 6.36
    label, other = (
        ("wall temperature [K]", pipe.wall_temperature)
        if wall == "heat flux"
        else ("heating [kW/m²]", -pipe.heat_flux / 1e3)
    )
    others, peclets = [Curve(distance, other, "inlet theory")], [Curve(distance, pipe.peclet, "inlet theory")]
    if wall == "wall temperature" and np.allclose([mass_flow, wall_temperature], [22.7, 372.5]):
        places, fluxes, printed = _example_c(length)
        others.append(Curve(places, fluxes, "Table II.3", colour=BLACK, line="points"))
        peclets.append(Curve(places, printed, "Table II.3", colour=BLACK, line="points"))
    return Plot(
        [
            Panel("x/D", "Nusselt number", numbers, xlim=(0, None), ylim=(0, None)),
            Panel("x/D", label, others, xlim=(0, None)),
            Panel("x/D", "Péclet number on θt", peclets, xlim=(0, None), ylim=(0, None)),
            pipe_picture(np.r_[0, distance], np.r_[1, core_velocity], np.r_[psi[0], psi]),
        ],
        {"Reynolds number": reynolds, "Nu at the end": pipe.nusselt[-1], label + " at the end": other[-1]},
        code=f"bl.turbulent.inlet_heating({diameter * length:g}, {diameter}, {mass_flow} / 3600, temperature=297.5, "
        + "".join(f"{name}={value})" for name, value in given.items()),
    )


# Critical pressure in Pa, and the range of bulk temperatures in K to draw.
_FLUIDS = {
    "water": (22.064e6, 590.0, 730.0),
    "CO2": (7.3773e6, 280.0, 350.0),
    "oxygen": (5.043e6, 135.0, 190.0),
}
_FORMS = {
    "isothermal": "eq. 6.13",
    "limiting": "limiting law, eq. 6.62",
    "enthalpy_integral": "enthalpy integral, eq. 6.59",
    "empirical": "empirical, eq. 6.63",
}


def _near_critical(fluid: str, pressure: float, difference: float, shares: Any) -> turbulent.NearCriticalPipe:
    critical, low, high = _FLUIDS[fluid]
    bulk = low + (high - low) * shares
    return turbulent.near_critical_pipe(
        fluid, pressure * critical, bulk, bulk + difference, mass_flux=650.0, diameter=0.01
    )


@lru_cache(maxsize=32)
def _near_critical_sweep(fluid: str, pressure: float, difference: float) -> turbulent.NearCriticalPipe:
    """With points crowded where the bulk, or the wall, passes the peak of cp."""
    _, low, high = _FLUIDS[fluid]
    peak = _peak(fluid, pressure)
    beside = 0.0015 * np.sinh(np.linspace(-4.2, 4.2, 17))
    shares = np.r_[np.linspace(0, 1, 17), peak + beside, peak - difference / (high - low) + beside[::2]]
    return _near_critical(fluid, pressure, difference, np.unique(shares.clip(0, 1)))


@lru_cache(maxsize=32)
def _peak(fluid: str, pressure: float) -> float:
    """Where in the range of temperatures the isothermal coefficient is greatest."""

    def lowness(share: float) -> float:
        return -_near_critical(fluid, pressure, 0.0, share).isothermal

    return float(minimize_scalar(lowness, bounds=(0.3, 0.9), options={"xatol": 3e-4}).x)


@explorer(
    "Heat transfer near the critical point",
    presets={
        "Figure 50: water at 240 at": {},
        "Figure 51: a large temperature difference": {"difference": 40},
        "Figure 52: nearly isothermal": {"difference": 0.5},
        "Figure 53: carbon dioxide": {"fluid": "CO2", "difference": 5},
        "Figure 54: oxygen": {"fluid": "oxygen", "difference": 5},
    },
    place=Slider("Bulk, cold to hot", 0, 1, 0.4, step=0.005),
    difference=Slider("Wall minus bulk", 0.5, 40, 10, step=0.5, unit="K"),
    pressure=Slider("Pressure / critical", 1.03, 1.5, 1.07, step=0.01),
    fluid=Choice("Fluid", tuple(_FLUIDS)),
)
def near_critical(place: float, difference: float, pressure: float, fluid: str) -> Plot:
    """650 kg/(m² s) in a 10 mm pipe, by four formulas, with real properties."""
    sweep, own = (
        _near_critical_sweep(fluid, pressure, difference),
        _near_critical(fluid, pressure, difference, place),
    )
    bulk = sweep.bulk_temperature
    coefficients = [Curve(bulk, getattr(sweep, field) / 1e3, name) for field, name in _FORMS.items()]
    coefficients.append(here(own.bulk_temperature, own.limiting / 1e3))
    density = [Curve(bulk, sweep.density_ratio, colour=BLACK), here(own.bulk_temperature, own.density_ratio)]
    return Plot(
        [
            Panel("bulk temperature [K]", "coefficient [kW/(m² K)]", coefficients, ylim=(0, None)),
            Panel("bulk temperature [K]", "ψ₁ = bulk / wall density", density, ylim=(1, None)),
        ],
        {"bulk [K]": own.bulk_temperature, "Pr": own.prandtl}
        | {name: getattr(own, field) / 1e3 for field, name in _FORMS.items()},
        code=f"bl.turbulent.near_critical_pipe({fluid!r}, {own.pressure:.6g}, {own.bulk_temperature:.6g}, "
        f"{own.wall_temperature:.6g}, mass_flux=650.0, diameter=0.01)",
    )


@explorer(
    "The inlet of a pipe",
    presets={"A slow flow": {"reynolds": 1e4}, "A hot wall": {"psi": 3}},
    reynolds=_REYNOLDS,
    psi=Slider("Wall  ψ = Tw/T", 0.5, 4, 1, step=0.02),
)
def picture(reynolds: float, psi: float) -> Plot:
    """Layers grow from the lip and squeeze the core, which speeds up, until they meet on the axis."""
    flow = turbulent.inlet_flow(3.0, reynolds, psi)
    marks: list[Shape] = [Arrows(0.2, [-0.2, 0.2], 2.4, 0), Label(0.2, 0, "core", align="left")]
    marks += [Arrows(43.5, -0.5, 0, 1, both=True), Label(43.3, 0.3, "D ", align="right")]
    return Plot(
        [inlet_picture(45, reynolds, psi, marks)],
        {"at x/D = 3, core speed / inlet speed": flow.core_velocity, "Nu": flow.nusselt},
        code=f"bl.turbulent.inlet_flow(3.0, {reynolds}, {psi})",
        description="Layers grow on a pipe's wall from its inlet, and the core between them narrows and speeds up.",
    )
