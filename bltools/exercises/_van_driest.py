"""Exercises for chapter 2."""

import math
from typing import Any

import numpy as np
from scipy.optimize import brentq

import bltools as bl

from . import _common as common
from ._marking.calculation import Key, Steps, calculation
from ._marking.concept import concept
from ._marking.programming import programming

_EDGE = 218.6
_REPORT: dict[str, Any] = {"edge_temperature": _EDGE, "gas": bl.Gas(prandtl=0.75)}
_GAS = (
    "The gas is the report's air: γ = 1.4, R = 287 J/(kg K), cp = 1005 J/(kg K), Pr = 0.75, "
    "and Sutherland's viscosity, which is 1.432 × 10⁻⁵ Pa s at 218.6 K."
)


def _four_point_shear(mach: float, wall: float) -> float:
    """g(0) from one pass at the wall, as the chapter does it by hand."""
    table = bl.laminar.crocco_functions([0.2, 0.4, 0.6, 0.8])
    ratio = wall - (wall - 1) * table.theta_i + 0.4 * mach**2 * table.theta_ii
    weights = 2 * table.velocity * (1 - table.velocity) / table.shear
    return float(0.6641 * np.average(1.505 * ratio**0.5 / (ratio + 0.505), weights=weights) ** 0.5)


@calculation(
    "The product that matters",
    r"The stream is at @edge °C, and a point in the layer at @hot °C. Find $\rho_*\mu_*$ there by Sutherland's law.",
    hint=r"Use (15) in kelvin. At constant pressure $\rho_*=1/T_*$.",
    tolerance=0.01,
    gas="The gas is air, with $S$ = 110.4 K.",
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
        "That multiplies by the temperature ratio. The density goes as its inverse.": viscosity * ratio,
    }
    return Key(product(kelvin, hot + common.ZERO_CELSIUS), mistakes)


@calculation(
    "Inside the layer",
    "At Mach @mach, with $T_w/T_e$ = @wall on a flat plate, what is $T/T_e$ where $u_*$ = @velocity?",
    hint=r"Use (17), with $\theta^I$ and $\theta^{II}$ from the table in section 3.",
    gas="The gas is the report's air, with γ = 1.4 and Pr = 0.75.",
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
    exact = bl.laminar.flat_plate(mach, wall, points=201, **_REPORT)
    parabola = wall - (wall - 1) * velocity + 0.75**0.5 * 0.2 * mach**2 * velocity * (1 - velocity)
    return Key(
        np.interp(velocity, plate.velocity, plate.temperature),
        {
            "That leaves out the heat made by friction.": conducted,
            "That has (γ − 1)/2 where (17) has γ − 1.": conducted + hump / 2,
        },
        {
            "the exact solution": np.interp(velocity, exact.velocity, exact.temperature),
            "the Crocco–Busemann parabola with a recovery factor": parabola,
        },
    )


@calculation(
    "The drag of a fin",
    "An insulated fin of @chord m chord flies at Mach @mach through air at 218.6 K and @pressure kPa. "
    "Find the friction drag of one side, for each metre of span.",
    hint="The wall is at the temperature of (55). Find $g(0)$ as in section 6, or read it from an explorer. "
    "Then use (42) and (45).",
    gas=_GAS,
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
        {"the four-point mean of section 6": answer * _four_point_shear(mach, plate.wall_ratio) / shear},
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
    gas="",
    slope=(-5, -1, 0.1),
)
def edge_shear(slope: float) -> float:
    from math import erf, exp, pi, sqrt

    return 1 / (sqrt(pi) / 2 * exp((slope / 2) ** 2) * (1 - erf(-slope / 2)))


@calculation(
    "Design a top speed",
    "A cooling system can take @capacity W for each metre of span from one side of a fin of @chord m chord, "
    "and must hold it at @wall K. In a stream at 218.6 K and 2.5 kPa, what is the greatest Mach number?",
    hint="Find the heat load as in section 6, by hand or with its checking cell. Try two Mach numbers, "
    "interpolate, and try again.",
    gas=_GAS,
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


_no_mach_effect = concept(
    "van_driest_linear_viscosity",
    "A gas with a linear law",
    r"A gas has $\mu\propto T$. An insulated plate goes from Mach 0 to Mach 6 at the same $Re$. What happens?",
    hint="Compare the properties that appear in (11) with those in (58).",
    right=(
        "The layer thickens, and $c_f$ is unchanged.",
        "Friction feels only the product ρμ, which stays constant. Height feels μ alone, which rises.",
    ),
    wrong={
        "The layer thickens, and so $c_f$ falls.": (
            "The velocity gradient does fall, but the stress is that gradient times a viscosity that has risen."
        ),
        "The viscosity rises, and so $c_f$ rises.": (
            "The viscosity does rise, but the density falls, and equation 11 contains both."
        ),
        "Neither the thickness nor $c_f$ changes.": (
            "Friction heats the gas whatever its viscosity law, and hot gas takes up more room."
        ),
    },
)

_approximation = concept(
    "van_driest_approximation",
    "What Crocco gave up",
    "Which assumption makes Crocco's answers differ from the exact solution of (11) and (12)?",
    hint="Ask what lets one table serve every Mach number.",
    right=(
        "That the shear has Blasius' shape when the enthalpy is found.",
        "That is what cuts the loop. It costs little, since the shape enters only to the power Pr − 1.",
    ),
    wrong={
        "That the enthalpy is a function of the velocity alone.": (
            "On a flat plate at uniform temperature that is exact. It is already part of equations 11 and 12."
        ),
        r"That $\rho\mu$ is constant when the final shear is found.": (
            "Then g(0) would always be 0.664. The iteration uses the true viscosity law."
        ),
        "That the Prandtl number is 1 when the enthalpy is found.": (
            "That gives the Crocco–Busemann parabola. The tables exist to allow other Prandtl numbers."
        ),
    },
)

_swing = concept(
    "van_driest_geometric_mean",
    "A bad first guess",
    "A guess $g_1$ has the right shape, but is four times the true $g$. Equation (18) turns it into $g_2$. "
    "Which of these is the true $g$?",
    hint="Where does the guess stand in (18)? Write the result as a multiple of the true shear.",
    right=(
        r"$\sqrt{g_1g_2}$",
        "The result is a quarter of the truth, so the factors 4 and 1/4 cancel in the product.",
    ),
    wrong={
        "$(g_1+g_2)/2$": "The errors are opposite as factors, not as differences. This is over twice the truth.",
        "$g_2$ itself": "A pass does not forget its guess: too large a denominator gives too small a result.",
        "$g_1g_2$": "The factors do cancel, but see what power of the true shear is left.",
    },
)

_heat_direction = concept(
    "van_driest_heat_direction",
    "The direction of the heat",
    "A plate flies at Mach 4 through the report's air, at 218.6 K. Its skin is at 870 K, and the total "
    "temperature is 918 K. Which way does heat flow between the air and the skin, and why?",
    hint="Work out (55), then look at the sign of (48).",
    right=(
        "Out of the skin, since it is hotter than an insulated wall.",
        "An insulated wall would settle near 820 K, and it is the difference from this that drives the heat.",
    ),
    wrong={
        "Out of the skin, as from any wall hotter than the stream.": (
            "The fin of section 6 is hotter than the stream too, and heat flows into it."
        ),
        "Into the skin, since it is below the total temperature.": (
            "With Pr below 1, the air at the wall does not recover the whole of the total temperature."
        ),
        "Into the skin, since friction always makes a peak inside the layer.": (
            "The peak is there only while the wall is cool enough. Warm the wall in the opening picture."
        ),
    },
)


@calculation(
    "A layer that just fits",
    r"An intake can swallow a layer no thicker than $(\delta/x)\sqrt{Re}$ = @thickness, with $\delta$ taken at "
    r"$0.995\,u_e$. The plate ahead of it is held at $T_w/T_e$ = @wall. In the explorer *Friction, heat transfer "
    "and thickness against Mach number*, set that wall, and move the Mach slider to find the greatest Mach number.",
    hint="Change the wall from insulated to a fixed temperature, and watch the thickness in the readout.",
    gas="The gas is the report's air at 218.6 K, as the explorer starts.",
    thickness=(15, 20, 1),
    wall=(1, 3, 0.5),
)
def thickest_layer(step: Steps, thickness: float, wall: float) -> Key:
    def reading(mach: float, ratio: float | None = wall) -> float:
        return float(bl.laminar.flat_plate(mach, ratio, **_REPORT).delta_995_sqrt_re)

    found = step.by_trial("$M$", r"The readout of $(\delta/x)\sqrt{Re}$", reading, thickness, 10.0, 12.0)
    step("The Mach number at which the layer just fits", found)
    return Key(
        brentq(lambda mach: reading(mach) - thickness, 6, 14),
        {
            "That is for an insulated wall. Change the wall to a fixed temperature.": brentq(
                lambda mach: reading(mach, None) - thickness, 3, 7.5
            )
        },
    )


EXERCISES = (
    density_viscosity,
    inner_temperature,
    fin_drag,
    edge_shear,
    top_speed,
    _no_mach_effect,
    _approximation,
    _swing,
    _heat_direction,
    thickest_layer,
)
