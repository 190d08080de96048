"""Exercises for chapter 6."""

import numpy as np
from scipy.optimize import brentq

import bltools as bl

from ..turbulent import (
    blowing_at_equal_re_x,
    blowing_law,
    coolant_blowing,
    critical_blowing,
    isothermal_friction,
)
from . import _common as common
from ._marking.calculation import Key, Steps, calculation
from ._marking.concept import concept
from ._marking.programming import programming

_LOST_TWO = "That loses the 2 in the definition of b."


@calculation(
    "Blowing",
    "Air of density 1.225 kg/m³ flows at @speed m/s over a porous wall, through which air at the same temperature "
    r"is blown at @flux g/(m² s). Without blowing, $c_{f0}=0.003$ at this $Re_\theta$. What is $\Psi=c_f/c_{f0}$?",
    hint="Put the flux in kg/(m² s). Find $b$ from (2.42), then use (4.6).",
    gas="",
    speed=(36, 44, 1),
    flux=(60, 100, 2),
)
def isothermal_blowing(step: Steps, speed: float, flux: float) -> Key:
    b = step("$b$, by (2.42)", flux / 1e3 / (common.DENSITY * speed) * 2 / 0.003)
    step(r"$\Psi=(1-b/4)^2$", (1 - b / 4) ** 2)
    answer = blowing_law(b)
    return Key(
        answer,
        {
            f"{_LOST_TWO} Or it leaves the law unsquared.": blowing_law(b / 2),
            "That is suction.": blowing_law(-b),
            "That is the straight line 1 − b/2, which holds only for gentle blowing.": 1 - b / 2,
        },
    )


@calculation(
    "Along the plate",
    "A plate at the stream's temperature blows the stream's own gas, with $b$ = @b all along it. At a given place, "
    "what is its friction over a solid plate's?",
    hint="The blown layer is also thicker. Use (4.11).",
    tolerance=0.01,
    gas="",
    b=(1.0, 3.0, 0.05),
)
def same_place(step: Steps, b: float) -> Key:
    law = step(r"$\Psi=(1-b/4)^2$", (1 - b / 4) ** 2)
    step(r"$\Psi\,(\Psi+b)^{-1/5}$", law * (law + b) ** -0.2)
    return Key(
        blowing_at_equal_re_x(b),
        {
            "That is at equal momentum thickness, not at the same place.": law,
            "That is the rule for a solid wall. Blowing adds b to the growth of the layer.": law**0.8,
            "The exponent is −1/5: a thicker layer has less friction, not more.": law * (law + b) ** 0.2,
        },
    )


@calculation(
    "Blow-off",
    r"Air at @hot °C, with $\rho_eu_e$ = @stream kg/(m² s), flows over a porous wall at @cold °C, where "
    r"$Re_\theta$ = @re_theta. What flux of air blows the layer off? Use $c_{f0}=0.0258\,Re_\theta^{-1/4}$.",
    hint=r"Find $\psi$ in kelvin, and $b_{cr}$ from (4.28). Then turn (2.42) round.",
    gas="",
    unit="kg/(m² s)",
    hot=(900, 1400, 50),
    stream=(20, 60, 2),
    cold=(150, 300, 10),
    re_theta=(1500, 5000, 100),
)
def blow_off(step: Steps, hot: float, stream: float, cold: float, re_theta: float) -> Key:
    psi = step(r"$\psi$, in kelvin", (cold + common.ZERO_CELSIUS) / (hot + common.ZERO_CELSIUS))
    root = step(r"$\sqrt{1-\psi}$", np.sqrt(1 - psi))
    critical = step("$b_{cr}$, by (4.28)", np.log((1 + root) / (1 - root)) ** 2 / (1 - psi))
    friction = step("$c_{f0}$", 0.0258 * re_theta**-0.25)
    step(r"$j=b_{cr}\,\rho_eu_e\,c_{f0}/2$", critical * stream * friction / 2, "kg/(m² s)")
    scale = stream * isothermal_friction(re_theta, law="power") / 2
    answer = critical_blowing(psi) * scale
    return Key(
        answer,
        {
            common.NO_WALL_CORRECTION: 4 * scale,
            common.CELSIUS: critical_blowing(cold / hot) * scale,
            _LOST_TWO: 2 * answer,
            "That has ψ upside down. It is the wall's temperature over the stream's.": (
                critical_blowing(1 / psi) * scale
            ),
        },
    )


@programming(
    "The coolant balance",
    r"It returns the $b_t$ at which air, as coolant, holds a cold wall at $\psi=T_w/T_e$ in a slow stream of "
    "air, given the $K$ of (5.91).",
    hint=r"Use (5.92), with $b_{cr}$ from (4.28) and $\Psi_T$ from (3.47).",
    gas="",
    reference=coolant_blowing,
    mistakes={
        common.NO_WALL_CORRECTION: lambda capacity, _: coolant_blowing(capacity),
        "That is Ψ, which is K times the blowing parameter.": lambda capacity, psi: (
            capacity * coolant_blowing(capacity, psi)
        ),
        "That is the other root, which lies beyond blow-off.": lambda capacity, psi: (
            critical_blowing(psi) ** 2 / coolant_blowing(capacity, psi)
        ),
    },
    K=(0.1, 0.8, 0.05),
    psi=(0.25, 0.7, 0.05),
)
def thermal_blowing(K: float, psi: float) -> float:
    g = np.sqrt(1 - psi)
    b_cr = (np.log((1 + g) / (1 - g)) / g) ** 2
    F = K * b_cr / (4 * (2 / (np.sqrt(psi) + 1)) ** 2)
    return b_cr / (np.sqrt(F) + np.sqrt(1 + F)) ** 2


@calculation(
    "Design a cooled liner",
    "Air at @hot K and 500 kPa flows at @speed m/s along a porous plate @length m long. Air supplied at 300 K must "
    "hold it at @wall K. How much is needed, for each metre of span?",
    hint="Follow Example B in section 8, but keep the Prandtl number in (5.93) and (3.35). The total is 1.25 times "
    "the flux at the rear, times the length.",
    unit="g/s",
    tolerance=0.03,
    hot=(1700, 2100, 50),
    speed=(40, 80, 5),
    length=(0.3, 0.8, 0.05),
    wall=(850, 1000, 10),
)
def liner_coolant(step: Steps, hot: float, speed: float, length: float, wall: float) -> Key:
    capacity = step("$K$, by (5.91)", (wall - 300) / (hot - wall))
    psi = step(r"$\psi=T_w/T_e$", wall / hot)
    step(r"$\Psi_T$, by (3.47)", common.low_speed_law(psi))
    step("$b_{cr}$, by (4.28)", critical_blowing(psi))
    b = step("$b_t$, by (5.92)", coolant_blowing(capacity, psi))
    density, viscosity = common.density(step, hot, 500), common.viscosity(step, hot)
    reynolds = step("$Re_x$ at the end", density * speed * length / viscosity)
    thermal = (1.25 * 0.0129 * 0.72**-0.75 * (1 + capacity) * b * reynolds) ** 0.8
    step(r"$Re_t=[\,1.25\times0.0129\,Pr^{-0.75}(1+K)\,b_t\,Re_x]^{0.8}$", thermal)
    step(r"$\int j\,dx=\mu_e\,Re_t/(1+K)$", 1e3 * viscosity * thermal / (1 + capacity), "g/s")
    edge = bl.flow.bodies.plate(speed / bl.AIR.speed_of_sound(hot), length, temperature=hot, pressure=5e5)
    layer = bl.turbulent.transpiration_cooling(edge, wall, coolant_temperature=300.0)
    answer = 1e3 * (layer.coolant_flow or 0.0)
    unstretched = brentq(lambda trial: blowing_law(trial, psi) - capacity * trial, 0, critical_blowing(psi))
    return Key(
        answer,
        {
            common.LOCAL_FOR_MEAN: 1e3 * layer.mass_flux[-1] * length,
            "That drops the factor 1 + K from the growth of the layer.": answer * (1 + capacity) ** 0.2,
        },
        {"eq. 4.26 in place of the parabola": answer * (unstretched / b) ** 0.8},
    )


_WHY_FRICTION_FALLS = concept(
    "transpiration_why_friction_falls",
    "Why the friction falls",
    "Air is blown through a plate into a stream of air at the same temperature. Why does the wall's friction fall?",
    hint="Read (2.17) as a budget of momentum.",
    right=(
        "Momentum on its way to the wall is spent on speeding up the new gas.",
        "The stress is the wall's friction plus j u, and the wall gets only what is left over.",
    ),
    wrong={
        "The new gas damps the eddies, so the stress falls all across the layer.": (
            "The theory keeps the same mixing length, and the stress rises away from the wall."
        ),
        "The new gas lets the stream slip, so it is no longer at rest on the wall.": (
            "The gas leaves the pores with no forward speed, so u is still zero at the wall."
        ),
        "The new gas is less viscous than the stream, so it lubricates the wall.": (
            "It is the same gas at the same temperature, so its viscosity is the same."
        ),
    },
)

_GROWTH = concept(
    "transpiration_growth",
    "Less friction, and the thickness",
    r"Blowing at $b=2$ cuts an isothermal plate's friction to a quarter. How fast does $\theta$ grow, beside a solid "
    r"plate's at the same $Re_\theta$?",
    hint="What are the sources of the layer's momentum deficit? See (4.10).",
    right=(
        "2.25 times as fast.",
        "The growth factor is Ψ + b = 2.25. The injected gas adds far more deficit than the lower friction saves.",
    ),
    wrong={
        "0.25 times as fast.": (
            "On a solid plate friction is the only source of deficit. Here gas also joins the layer, at rest."
        ),
        "Just as fast.": (
            "That needs the friction to fall by as much as the new gas adds. Compare the fall in Ψ with b."
        ),
        "3 times as fast.": "That adds b to the solid plate's friction, and forgets that the friction has fallen.",
    },
)

_POOR_COOLANT = concept(
    "transpiration_poor_coolant",
    "A coolant that is barely cool",
    "The air supplied to a porous wall gets warmer, until it is almost at the temperature at which the wall must be "
    "held. There is no radiation. By the book's theory, what happens to the $b_t$ that is needed?",
    hint="Sketch the parabola (4.30) and the line (5.91). What happens to the line's slope?",
    right=(
        "It rises towards the blow-off value.",
        "K tends to zero. The coolant can absorb nothing, so it must keep all the heat off the wall.",
    ),
    wrong={
        "It rises without any limit.": (
            "It would if the heat that arrives were fixed. But more blowing also lets less heat arrive."
        ),
        "It falls towards zero.": (
            "K falls towards zero, but K is the slope of the line. A flatter line meets the parabola elsewhere."
        ),
        "It stays as it was.": (
            "The gas does leave the wall at the same temperature, but each kilogram now takes less heat out of it."
        ),
    },
)

_UNIFORM_FLUX = concept(
    "transpiration_uniform_flux",
    "An evenly porous plate",
    "A long isothermal plate blows the same mass flux everywhere. By the book's theory, where is its turbulent layer "
    "nearest to blow-off?",
    hint="Blow-off is set by $b$. Which factor in (2.42) changes along the plate?",
    right=(
        "At the rear, where the layer is thickest.",
        "The reference friction falls as the layer thickens, so the same flux is a larger b.",
    ),
    wrong={
        "At the front, where the layer is thinnest.": (
            "A thin layer looks easy to lift, but it has the most friction, and b measures the flux against that."
        ),
        "Everywhere alike, since the flux is the same.": (
            "Blow-off depends on the flux over the reference friction, and not on the flux alone."
        ),
    },
)


@calculation(
    "A coolant budget",
    "Open the explorer *Example B: designing a porous wall*, and set the gas temperature to @hot K. You can spare "
    "@budget g/s of air for each metre of span. Move the wall-temperature slider to find the coolest wall that this "
    "will hold. Leave the rest as it starts: 50 m/s all along, air supplied at 303 K, and $Pr=0.72$.",
    hint="Watch the coolant per metre of span in the readout. A cooler wall needs more.",
    unit="K",
    gas="",
    hot=(1900, 2400, 50),
    budget=(45, 60, 1),
)
def coolest_wall(step: Steps, hot: float, budget: float) -> Key:
    def flow(wall: float, prandtl: float = 0.72) -> float:
        gas = bl.Gas(prandtl=prandtl)
        edge = bl.Edge.from_velocity([0, 1], 50.0, stagnation_temperature=hot, gas=gas)
        return 1e3 * (bl.turbulent.transpiration_cooling(edge, wall, 303.0).coolant_flow or 0.0)

    found = step.by_trial("$T_w$", "The coolant, in g/s", flow, budget, 750, 900)
    step("The coolest wall", found, "K")
    answer, by_the_book = (
        brentq(lambda wall, prandtl: flow(wall, prandtl) - budget, 450, 1200, (prandtl,), xtol=0.01)
        for prandtl in (0.72, 1.0)
    )
    return Key(
        answer,
        {
            "That is with the book's Pr = 1. Set the Prandtl number back to 0.72.": by_the_book,
            common.ANSWER_IN_CELSIUS: answer - common.ZERO_CELSIUS,
        },
    )


EXERCISES = (
    isothermal_blowing,
    same_place,
    blow_off,
    thermal_blowing,
    liner_coolant,
    _WHY_FRICTION_FALLS,
    _GROWTH,
    _POOR_COOLANT,
    _UNIFORM_FLUX,
    coolest_wall,
)
