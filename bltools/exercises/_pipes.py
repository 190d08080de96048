"""Exercises for chapter 8."""

import numpy as np
from scipy.optimize import brentq

import bltools as bl

from ..turbulent import compressible_inlet, developed_pipe, inlet_flow
from . import _common as common
from ._marking.calculation import Key, Steps, calculation
from ._marking.concept import concept
from ._marking.programming import programming


@calculation(
    "Pressure drop",
    "Air at @cold °C and 100 kPa flows at @speed m/s along a pipe of @bore mm bore, whose wall is at @hot °C. "
    "The flow is developed. How fast does friction lower the pressure?",
    hint="Use (6.7), (6.15) and (6.1), with the properties of the bulk.",
    unit="Pa/m",
    cold=(20, 40, 1),
    speed=(20, 35, 1),
    bore=(20, 40, 1),
    hot=(300, 500, 10),
)
def pressure_drop(step: Steps, cold: float, speed: float, bore: float, hot: float) -> Key:
    bulk = cold + common.ZERO_CELSIUS
    density, viscosity = common.density(step, bulk, 100, r"\rho"), common.viscosity(step, bulk, r"\mu")
    reynolds, psi = (
        step("$Re$", density * speed * bore / 1e3 / viscosity),
        step(r"$\psi$", (hot + common.ZERO_CELSIUS) / bulk),
    )
    factor = step(r"$\zeta$, by (6.7) and (6.15)", 0.316 * reynolds**-0.25 * common.low_speed_law(psi))
    scale = density * speed**2 / (2e-3 * bore)
    step(r"$\zeta\,\rho\bar u^2/2D$", factor * scale, "Pa/m")
    answer, unheated, in_celsius = (
        scale * developed_pipe(reynolds, [psi, 1, hot / cold], law="blasius").friction_factor
    )
    by_log_law, finite, finite_by_log_law = (
        scale * developed_pipe(reynolds, psi, law=law, finite_reynolds=sublayer).friction_factor
        for law, sublayer in (("log", False), ("blasius", True), ("log", True))
    )
    return Key(
        answer,
        {
            common.NO_WALL_CORRECTION: unheated,
            common.CELSIUS: in_celsius,
            "That multiplies the friction factor by 4, but ζ has the 4 in it already.": 4 * answer,
            "That uses the density at the wall in (6.1), which needs the bulk's.": answer / psi,
        },
        {"eq. 6.6": by_log_law, "eq. 6.17": finite, "eqs. 6.6 and 6.17": finite_by_log_law},
    )


@calculation(
    "The squeezed core",
    r"In the inlet of a pipe of @bore mm bore, with $\psi=T_w/T_e$ = @psi, the slow core has sped up by @gain%. "
    "What is the momentum thickness there?",
    hint=r"(6.20) gives $\delta^*$, and $H=1.3\,\psi$.",
    unit="mm",
    gas="",
    bore=(30, 80, 5),
    psi=(1.4, 2.2, 0.1),
    gain=(8, 14, 0.5),
)
def squeezed_core(step: Steps, bore: float, psi: float, gain: float) -> Key:
    core = 1 + gain / 100
    displacement = step(r"$\delta^*=\frac D4\,(1-1/w)$", bore / 4 * (1 - 1 / core), "mm")
    step(r"$\theta=\delta^*/1.3\,\psi$", displacement / (1.3 * psi), "mm")
    place = brentq(lambda x: inlet_flow(x, 1e5, psi).core_velocity - core, 0.1, 15)
    answer = bore * inlet_flow(place, 1e5, psi).re_theta / (1e5 * core)
    return Key(
        answer,
        {
            common.NO_WALL_CORRECTION: answer * psi,
            "That is the displacement thickness.": displacement,
            "That takes the blocked share of the section as w − 1. It is 1 − 1/w.": answer * core,
        },
        {"the area of the narrowed circle": bore / 2 * (1 - core**-0.5) / (1.3 * psi)},
    )


def _nusselt(reynolds: float, prandtl: float, psi: float) -> float:
    return float(developed_pipe(reynolds, psi, prandtl=prandtl).nusselt)


@programming(
    "Developed heat transfer",
    r"It returns $Nu$ for a heated gas in developed flow, from $Re$, $Pr$ and $\psi=T_w/T$, by the limiting law.",
    gas="",
    hint="Multiply (6.13) by (6.15).",
    reference=_nusselt,
    mistakes={
        common.NO_WALL_CORRECTION: lambda reynolds, prandtl, _: _nusselt(reynolds, prandtl, 1),
        "That has the temperature ratio upside down.": lambda reynolds, prandtl, psi: _nusselt(
            reynolds, prandtl, 1 / psi
        ),
        common.NO_SQUARE: lambda reynolds, prandtl, psi: (
            _nusselt(reynolds, prandtl, psi) / common.low_speed_law(psi) ** 0.5
        ),
    },
    reynolds=(20000, 200000, 5000),
    prandtl=(0.7, 1, 0.05),
    psi=(1.5, 3, 0.1),
)
def pipe_nusselt(reynolds: float, prandtl: float, psi: float) -> float:
    return 0.023 * prandtl**0.4 * reynolds**0.8 * (2 / (np.sqrt(psi) + 1)) ** 2


@calculation(
    "Near the critical point",
    "Supercritical water has a density of @bulk kg/m³ in the bulk and @wall kg/m³ at the wall. With $Re=10^5$ and "
    "$Pr$ = @prandtl, both in the bulk, what is $Nu$ by the book's limiting formula?",
    gas="",
    hint=r"Use (6.62). $\psi_1$ plays the part of $T_w/T$, so it is above 1 for a heated wall.",
    bulk=(480, 600, 10),
    wall=(130, 220, 10),
    prandtl=(1.0, 1.5, 0.05),
)
def supercritical(step: Steps, bulk: float, wall: float, prandtl: float) -> Key:
    psi, plain = step(r"$\psi_1=\rho_{bulk}/\rho_w$", bulk / wall), step("$Nu_0$", 0.023 * prandtl**0.4 * 1e4)
    step("$Nu$, by (6.62)", plain * common.low_speed_law(psi))
    return Key(
        _nusselt(1e5, prandtl, psi),
        {
            "That has the density ratio upside down.": _nusselt(1e5, prandtl, 1 / psi),
            "That leaves out the change of density.": plain,
            common.NO_SQUARE: plain * common.low_speed_law(psi) ** 0.5,
        },
    )


@calculation(
    "Design a cooling channel",
    "A channel of @bore mm bore must pass @flux kW/m² to air at @cold °C, with its wall no hotter than @hot °C. "
    "The flow is developed, and at 2 MPa, so that it is slow. What is the least mass flow?",
    hint=r"The wall fixes $h$ and $\psi$, and so $Nu_0$. Turn (6.13) round, with $k=\mu c_p/Pr$. "
    r"Then $Re=4\dot m/\pi D\mu$, so the pressure does not enter.",
    unit="g/s",
    tolerance=0.03,
    bore=(8, 14, 1),
    flux=(150, 300, 10),
    cold=(80, 150, 10),
    hot=(600, 800, 10),
)
def cooling_channel(step: Steps, bore: float, flux: float, cold: float, hot: float) -> Key:
    bulk = cold + common.ZERO_CELSIUS
    viscosity, psi = common.viscosity(step, bulk, r"\mu"), step(r"$\psi$", (hot + common.ZERO_CELSIUS) / bulk)
    coefficient = step("$h=q/(T_w-T)$", 1e3 * flux / (hot - cold), "W/(m² K)")
    nusselt = step("$Nu=hD/k$", coefficient * bore / 1e3 * 0.72 / (viscosity * bl.AIR.cp))
    reynolds = step(
        "$Re$, by (6.13) and (6.15)", (nusselt / (0.023 * 0.72**0.4 * common.low_speed_law(psi))) ** 1.25
    )
    scale = np.pi / 4 * bore * viscosity
    step(r"$\dot m=\frac\pi4D\,\mu\,Re$", scale * reynolds, "g/s")
    answer, unheated, in_celsius = (
        scale * brentq(lambda trial, ratio=ratio: _nusselt(trial, 0.72, ratio) - nusselt, 1e4, 1e6)
        for ratio in (psi, 1, hot / cold)
    )
    finite = brentq(
        lambda trial: developed_pipe(trial, psi, finite_reynolds=True).nusselt - nusselt, 1e4, 1e6
    )
    return Key(
        answer,
        {common.NO_WALL_CORRECTION: unheated, common.CELSIUS: in_celsius},
        {"eq. 6.17": scale * finite},
    )


hot_wall = concept(
    "pipes_hot_wall",
    "Why a hot wall transfers less",
    "At a given Reynolds number, a very hot wall has a lower heat-transfer coefficient than (6.13) says. "
    "What is the reason, according to the limiting law?",
    hint="Which property of the gas is inside the integral that gives (6.15)?",
    right=(
        "The gas near the wall is lighter, so the eddies carry less.",
        "The law contains only the density, which falls as the temperature rises.",
    ),
    wrong={
        "The gas near the wall is more viscous, so the sublayer is thicker.": (
            "Hot gas is more viscous, but the limiting law is for a sublayer too thin to matter."
        ),
        "The gas near the wall conducts less well, so it insulates the wall.": (
            "A gas conducts better when hot. Besides, outside the sublayer it is not conduction that moves the heat."
        ),
        "The bulk warms along the pipe, so the temperature difference shrinks.": (
            "That lowers the heat flux. But the coefficient is already per degree of the local difference."
        ),
    },
)

core_pressure = concept(
    "pipes_core_pressure",
    "Pressure in the core",
    "Slow air flows through the inlet of a pipe, where the layers have not yet met. "
    "What happens to the static and total pressures on the axis?",
    hint="Has friction reached the axis? And what does (6.20) ask of the gas there?",
    right=(
        "The static pressure falls, and the total pressure stays the same.",
        "The core is free of friction, so Bernoulli's equation holds in it, and it is speeding up.",
    ),
    wrong={
        "The static pressure falls, and the total pressure falls with it.": (
            "That is developed flow. Total pressure is lost only where there is shear."
        ),
        "The static pressure and the total pressure both stay the same.": (
            "That is a plate in an open stream. In a pipe, the mass that the layer displaces has to go somewhere."
        ),
        "The static pressure rises, and the total pressure stays the same.": (
            "Squeezing a slow stream does not compress it. Only a supersonic core behaves so."
        ),
    },
)

delay_choking = concept(
    "pipes_delay_choking",
    "Put off choking",
    "Air enters a pipe at Mach 0.8, and chokes in its inlet. Which change moves the choking point downstream?",
    hint="The pipe chokes when the displacement thickness has blocked a certain share of the section.",
    right=(
        "Cooling the wall, although that raises the friction.",
        "Dense gas takes up less room, so the displacement thickness is smaller in spite of the friction.",
    ),
    wrong={
        "Heating the wall, because that lowers the friction.": (
            "It does lower the friction and the momentum thickness, but the core feels the displacement thickness."
        ),
        "Entering at Mach 0.9, to carry more momentum in.": (
            "That starts nearer the greatest mass flux, so less blockage is enough to choke the pipe."
        ),
        "Lowering the total pressure, to pass less mass.": (
            "The share that may be blocked depends only on the Mach number, "
            "and at a lower Reynolds number the layer grows faster."
        ),
    },
)

hidden_peak = concept(
    "pipes_hidden_peak",
    "A peak between bulk and wall",
    "In supercritical water, the bulk is well below the temperature at which $c_p$ peaks, and the wall just above. "
    "Why does (6.62) then give a much lower $h$ than the enthalpy integral?",
    hint="Compare the two differences on which the Stanton and Nusselt numbers are defined.",
    right=(
        "It takes the bulk's specific heat for the whole temperature difference.",
        "The mean specific heat is far above the bulk's, so each degree stands for more enthalpy than it allows.",
    ),
    wrong={
        "It leaves out the fall in density between the bulk and the wall.": (
            "The density ratio is the one thing that it does correct for."
        ),
        "It leaves out the latent heat of the bubbles that form on the wall.": (
            "Above the critical pressure there is no boiling, and there are no bubbles."
        ),
        "It leaves out the buoyancy of the light fluid next to the wall.": (
            "Both leave out buoyancy, so that cannot be the difference between them."
        ),
    },
)


@calculation(
    "A supersonic pipe",
    'Open the explorer "The inlet at high speed". Set the total pressure to @pressure MPa, and fix the wall at '
    "$T_w/T_0$ = @wall. By moving the inlet Mach number, find the least supersonic value at which the air runs "
    "@length diameters without choking.",
    hint='Choose "fixed temperature" to set the wall. Start at Mach 1.2, and go up while you watch "chokes at x/D".',
    gas="",
    pressure=(0.2, 1, 0.1),
    wall=(1.6, 2, 0.1),
    length=(6, 12, 1),
)
def supersonic_pipe(step: Steps, pressure: float, wall: float, length: float) -> Key:
    def reach(mach: float, temperature: float | None = 288.15 * wall) -> float:
        pipe = compressible_inlet([1e-4, 50], 0.05, mach, temperature, stagnation_pressure=1e6 * pressure)
        return (pipe.choking or 50) / 0.05

    step("The inlet Mach number", step.by_trial("Mach", "It chokes at $x/D$", reach, length, 1.4, 1.6))
    answer, insulated, subsonic = (
        brentq(lambda mach, kelvin=kelvin: reach(mach, kelvin) - length, low, high, xtol=1e-4)
        for kelvin, low, high in ((288.15 * wall, 1.2, 2), (None, 1.2, 2), (288.15 * wall, 0.6, 0.9))
    )
    return Key(
        answer,
        {
            "That is for the insulated wall. Choose the fixed temperature.": insulated,
            "That is the subsonic inlet that chokes there. Look above Mach 1.": subsonic,
        },
    )


EXERCISES = (
    pressure_drop,
    squeezed_core,
    pipe_nusselt,
    supercritical,
    cooling_channel,
    hot_wall,
    core_pressure,
    delay_choking,
    hidden_peak,
    supersonic_pipe,
)
