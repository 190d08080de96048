"""Exercises for chapter 2."""

import math
from typing import Any

import numpy as np
from scipy.optimize import brentq

import bltools as bl

from . import _common as common
from ._marking.calculation import Key, Steps, calculation
from ._marking.programming import programming

_EDGE = 218.6
_REPORT: dict[str, Any] = {"edge_temperature": _EDGE, "gas": bl.Gas(prandtl=0.75)}


@calculation(
    "The product that matters",
    r"The stream is at @edge °C, and a point in the layer at @hot °C. Find $\rho_*\mu_*$ there by Sutherland's law.",
    hint=r"Use (15) in kelvin. At constant pressure $\rho_*=1/T_*$.",
    tolerance=0.01,
    edge=(10, 30, 1),
    hot=(400, 900, 10),
)
def density_viscosity(step: Steps, edge: float, hot: float) -> Key:
    def product(cold: float, warm: float) -> float:
        return float(bl.AIR.viscosity(warm) / bl.AIR.viscosity(cold) * cold / warm)

    kelvin = step("$T_e$", edge + common.ZERO_CELSIUS, "K")
    ratio, constant = step("$T_*$", (hot + common.ZERO_CELSIUS) / kelvin), step("$S/T_e$", 110.4 / kelvin)
    viscosity = step(r"$\mu_*$, by (15)", ratio**1.5 * (1 + constant) / (ratio + constant))
    step(r"$\rho_*\mu_*=\mu_*/T_*$", viscosity / ratio)
    mistakes = {
        common.CELSIUS: product(edge, hot),
        "That is the viscosity alone: the density falls too.": viscosity,
    }
    return Key(product(kelvin, hot + common.ZERO_CELSIUS), mistakes)


@calculation(
    "Inside the layer",
    "At Mach @mach, with $T_w/T_e$ = @wall and $Pr=0.75$, what is $T/T_e$ where $u_*$ = @velocity?",
    hint=r"Use (17), with $\theta^I$ and $\theta^{II}$ from the tables of section 8 or from `crocco_functions`.",
    tolerance=0.01,
    mach=(4, 7, 0.5),
    wall=(1.5, 3, 0.25),
    velocity=(0.3, 0.7, 0.1),
)
def inner_temperature(step: Steps, mach: float, wall: float, velocity: float) -> Key:
    table = bl.laminar.crocco_functions(velocity)
    first, second = step(r"$\theta^I$", table.theta_i), step(r"$\theta^{II}$", table.theta_ii)
    conducted = step(r"$T_w/T_e-(T_w/T_e-1)\,\theta^I$", wall - (wall - 1) * first)
    hump = step(r"$(\gamma-1)M^2\,\theta^{II}$", 0.4 * mach**2 * second)
    step("Their sum", conducted + hump)
    plate = bl.laminar.crocco(mach, wall, points=201, **_REPORT)
    return Key(
        np.interp(velocity, plate.velocity, plate.temperature),
        {
            "That leaves out the heat made by friction.": conducted,
            "That has (γ − 1)/2 where (17) has γ − 1.": conducted + hump / 2,
        },
    )


@calculation(
    "The drag of a fin",
    "An insulated fin of @chord m chord flies at Mach @mach through the report's air, at 218.6 K and @pressure kPa. "
    "Find the friction drag of one side, for each metre of span.",
    hint="Get $g(0)$ from the explorer or from `crocco_iteration`, then use (42) and (45).",
    unit="N/m",
    chord=(0.2, 0.6, 0.05),
    mach=(3.5, 5, 0.1),
    pressure=(1.0, 3.0, 0.1),
)
def fin_drag(step: Steps, chord: float, mach: float, pressure: float) -> Key:
    speed, density = common.stream(step, mach, _EDGE, pressure)
    reynolds = step("$Re$", density * speed * chord / common.viscosity(step, _EDGE))
    shear = step("$g(0)$, from the iteration", bl.laminar.crocco_iteration(mach, **_REPORT).cf_sqrt_re[-1])
    mean = step(r"$C_f=2\,g(0)/\sqrt{Re}$", 2 * shear / reynolds**0.5)
    step(r"$\frac12\rho_eu_e^2\,C_f$ times the chord", density * speed**2 / 2 * mean * chord, "N/m")
    plate = bl.laminar.crocco(mach, **_REPORT)
    answer = plate.dimensional(chord, 1e3 * pressure).drag
    return Key(
        answer,
        {
            common.LOCAL_FOR_MEAN: answer / 2,
            common.WALL_DENSITY: answer / plate.wall_ratio,
            f"{common.ROOT_TWO} It is g(0) that is needed, not the f″(0) of chapter 1.": answer / 2**0.5,
            "That takes g(0) = 0.664, as at low speed.": answer * 0.664 / shear,
        },
    )


@programming(
    "The last strip",
    "It returns $g(1-h)/h$ from (25), given the slope $g'$, which is negative.",
    hint="`math.erf` is the error function, after `import math`. Equation 25 gives the reciprocal of what is wanted.",
    reference=bl.laminar.crocco_edge_shear,
    mistakes={
        "That is h/g(1 − h): turn it over.": lambda slope: 1 / bl.laminar.crocco_edge_shear(slope),
        "The argument of erf has the wrong sign.": lambda slope: (
            2 / (math.sqrt(math.pi) * math.exp(slope**2 / 4) * math.erfc(slope / 2))
        ),
    },
    slope=(-5, -1, 0.1),
)
def edge_shear(slope: float) -> float:
    from math import erf, exp, pi, sqrt

    return 1 / (sqrt(pi) / 2 * exp((slope / 2) ** 2) * (1 - erf(-slope / 2)))


@calculation(
    "Design a top speed",
    "A cooling system can take @capacity W for each metre of span from one side of a fin of @chord m chord, "
    "and must hold it at @wall K. In the report's air, at 218.6 K and 2.5 kPa, what is the greatest Mach number?",
    hint="`flat_plate(...).dimensional(...)` gives `heat_load`, as in the worked case. Try two Mach "
    "numbers and interpolate.",
    tolerance=0.01,
    capacity=(3000, 6000, 100),
    chord=(0.2, 0.4, 0.05),
    wall=(350, 450, 10),
)
def top_speed(step: Steps, capacity: float, chord: float, wall: float) -> Key:
    def loads(mach: float) -> Any:
        return bl.laminar.flat_plate(mach, wall / _EDGE, **_REPORT).dimensional(chord, 2500.0)

    def on_total_temperature(mach: float) -> float:
        found = loads(mach)
        return float(
            found.heat_load * (_EDGE * (1 + 0.2 * mach**2) - wall) / (found.recovery_temperature - wall)
        )

    found = step.by_trial(
        "$M$", "The heat load in W/m", lambda mach: loads(mach).heat_load, capacity, 3.5, 5.0
    )
    step("The Mach number that uses all the cooling", found)
    return Key(
        brentq(lambda mach: loads(mach).heat_load - capacity, 3, 8),
        {
            common.LOCAL_FOR_MEAN: brentq(lambda mach: loads(mach).heat_load / 2 - capacity, 3, 8),
            common.TOTAL_TEMPERATURE: brentq(lambda mach: on_total_temperature(mach) - capacity, 3, 8),
        },
    )


EXERCISES = (density_viscosity, inner_temperature, fin_drag, edge_shear, top_speed)
