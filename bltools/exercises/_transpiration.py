"""Exercises for chapter 6."""

import numpy as np
from scipy.integrate import quad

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
from ._marking.programming import programming

_LOST_TWO = "That loses the 2 in the definition of b."


@calculation(
    "Blowing",
    "Sea-level air flows at @speed m/s over a porous wall, through which air at the same temperature is blown at "
    r"@flux g/(m² s). Without blowing, $c_{f0}=0.003$ at this $Re_\theta$. What is $\Psi$?",
    hint="Use (2.42), then (4.6).",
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
        },
    )


@calculation(
    "Along the plate",
    "An isothermal plate has $b$ = @b all along it. At a given place, what is its friction over a solid plate's?",
    hint="The blown layer is also thicker. Use (4.11).",
    tolerance=0.01,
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
        },
    )


@calculation(
    "Blow-off",
    r"Air at @hot °C, with $\rho_eu_e$ = @stream kg/(m² s), flows over a porous wall at @cold °C, where "
    r"$Re_\theta$ = @re_theta. What flux of air blows the layer off? Use $c_{f0}=0.0258\,Re_\theta^{-1/4}$.",
    hint="Get $b_{cr}$ from (4.3), the explorer or `critical_blowing`. Then turn (2.42) round.",
    unit="kg/(m² s)",
    hot=(900, 1400, 50),
    stream=(20, 60, 2),
    cold=(150, 300, 10),
    re_theta=(1500, 5000, 100),
)
def blow_off(step: Steps, hot: float, stream: float, cold: float, re_theta: float) -> Key:
    psi = step(r"$\psi$, in kelvin", (cold + common.ZERO_CELSIUS) / (hot + common.ZERO_CELSIUS))
    critical = step("$b_{cr}$, by (4.3)", quad(lambda w: (w * (psi + (1 - psi) * w)) ** -0.5, 0, 1)[0] ** 2)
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
        },
    )


@programming(
    "The coolant balance",
    r"It returns the $b_t$ at which air, as coolant, holds a wall at $\psi$, given the $K$ of (5.91).",
    hint=r"Use (5.92), with `bl.turbulent.critical_blowing(psi)` and $\Psi(b=0)$ from (3.47).",
    reference=coolant_blowing,
    mistakes={
        common.NO_WALL_CORRECTION: lambda capacity, _: coolant_blowing(capacity),
        "That is Ψ, which is K times the blowing parameter.": lambda capacity, psi: (
            capacity * coolant_blowing(capacity, psi)
        ),
    },
    K=(0.1, 0.8, 0.05),
    psi=(0.25, 0.7, 0.05),
)
def thermal_blowing(K: float, psi: float) -> float:
    b_cr = bl.turbulent.critical_blowing(psi)
    F = K * b_cr / (4 * (2 / (np.sqrt(psi) + 1)) ** 2)
    return b_cr / (np.sqrt(F) + np.sqrt(1 + F)) ** 2


@calculation(
    "Design a cooled liner",
    "Air at @hot K and 500 kPa flows at @speed m/s along a porous plate @length m long. Air supplied at 300 K must "
    "hold it at @wall K. How much is needed, for each metre of span?",
    hint=r"Find $b_t$ as in section 4. Then $dRe_t/dRe_x=(1+K)\,b_t\,St_0$, with $St_0$ from (3.35), and "
    r"$j=b_t\,St_0\,\rho_eu_e$.",
    unit="g/s",
    tolerance=0.03,
    hot=(1700, 2100, 50),
    speed=(40, 80, 5),
    length=(0.3, 0.8, 0.05),
    wall=(850, 1000, 10),
)
def liner_coolant(step: Steps, hot: float, speed: float, length: float, wall: float) -> Key:
    capacity = step("$K$, by (5.91)", (wall - 300) / (hot - wall))
    b = step("$b_t$, by (5.92)", coolant_blowing(capacity, wall / hot))
    density, viscosity = common.density(step, hot, 500), common.viscosity(step, hot)
    reynolds = step("$Re_x$ at the end", density * speed * length / viscosity)
    thermal = (1.25 * 0.0129 * 0.72**-0.75 * (1 + capacity) * b * reynolds) ** 0.8
    step(r"$Re_t=[\,1.25\times0.0129\,Pr^{-0.75}(1+K)\,b_t\,Re_x]^{0.8}$", thermal)
    step(r"$\int j\,dx=\mu_e\,Re_t/(1+K)$", 1e3 * viscosity * thermal / (1 + capacity), "g/s")
    edge = bl.flow.bodies.plate(speed / bl.AIR.speed_of_sound(hot), length, temperature=hot, pressure=5e5)
    layer = bl.turbulent.transpiration_cooling(edge, wall, coolant_temperature=300.0)
    answer = 1e3 * (layer.coolant_flow or 0.0)
    return Key(
        answer,
        {
            common.LOCAL_FOR_MEAN: 1e3 * layer.mass_flux[-1] * length,
            "That drops the factor 1 + K from the growth of the layer.": answer * (1 + capacity) ** 0.2,
        },
    )


EXERCISES = (isothermal_blowing, same_place, blow_off, thermal_blowing, liner_coolant)
