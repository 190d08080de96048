"""Exercises for chapter 8."""

import numpy as np
from scipy.optimize import brentq

import bltools as bl

from ..turbulent import developed_pipe, inlet_flow
from . import _common as common
from ._marking.calculation import Key, Steps, calculation
from ._marking.programming import programming


@calculation(
    "Pressure drop",
    "Air at @cold °C and 100 kPa flows at @speed m/s along a pipe of @bore mm bore, whose wall is at @hot °C. "
    "How fast does friction lower the pressure?",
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
    return Key(
        answer,
        {
            common.NO_WALL_CORRECTION: unheated,
            common.CELSIUS: in_celsius,
            "That multiplies the friction factor by 4, but ζ has the 4 in it already.": 4 * answer,
        },
    )


@calculation(
    "The squeezed core",
    r"In the inlet of a pipe of @bore mm bore, with $\psi$ = @psi, the slow core has sped up by @gain%. "
    "What is the momentum thickness there?",
    hint=r"(6.20) gives $\delta^*$, and $H=1.3\,\psi$.",
    unit="mm",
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
        answer, {common.NO_WALL_CORRECTION: answer * psi, "That is the displacement thickness.": displacement}
    )


def _nusselt(reynolds: float, prandtl: float, psi: float) -> float:
    return float(developed_pipe(reynolds, psi, prandtl=prandtl).nusselt)


@programming(
    "Developed heat transfer",
    "It returns $Nu$ in developed flow, by the limiting form of the law.",
    hint="Multiply (6.13) by (6.15).",
    reference=_nusselt,
    mistakes={
        common.NO_WALL_CORRECTION: lambda reynolds, prandtl, _: _nusselt(reynolds, prandtl, 1),
        "That has the temperature ratio upside down.": lambda reynolds, prandtl, psi: _nusselt(
            reynolds, prandtl, 1 / psi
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
    "$Pr$ = @prandtl, what is $Nu$ by the book's formula?",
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
        },
    )


@calculation(
    "Design a cooling channel",
    "A channel of @bore mm bore must pass @flux kW/m² to air at @cold °C, with its wall no hotter than @hot °C. "
    "The flow is developed. What is the least mass flow?",
    hint=r"The wall fixes $h$ and $\psi$, and so $Nu_0$. Turn (6.13) round, with $k=\mu c_p/Pr$.",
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
    return Key(answer, {common.NO_WALL_CORRECTION: unheated, common.CELSIUS: in_celsius})


EXERCISES = (pressure_drop, squeezed_core, pipe_nusselt, supercritical, cooling_channel)
