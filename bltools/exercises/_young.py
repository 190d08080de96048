"""Exercises for chapter 3."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy.constants import Stefan_Boltzmann
from scipy.optimize import brentq

import bltools as bl

from . import _common as common
from ._marking.calculation import Key, Steps, calculation
from ._marking.concept import concept
from ._marking.programming import programming

_SIGMA = 0.725
_GAS = bl.Gas(prandtl=_SIGMA, viscosity=bl.PowerLaw(0.76))
_GAMMA = "The gas has γ = 1.4."
_CONSTANTS = "Take γ = 1.4, R = 287 J/(kg K) and cp = 1005 J/(kg K)."
_WRONG_SIGN = "The exponent is (ω − 1)/2, which is negative: a hot layer has less friction."
_NOT_HALVED = "The exponent is (ω − 1)/2, not ω − 1."


@calculation(
    "One line",
    r"Use Young's formula to find $c_f\sqrt{R_x}$ on an insulated plate at Mach @mach, "
    r"with $\sigma=0.725$ and $\omega=0.76$.",
    hint="Use (37): find the bracket first, and then raise it to its power.",
    gas=_GAMMA,
    tolerance=0.01,
    mach=(3.0, 6.0, 0.1),
)
def insulated_formula(step: Steps, mach: float) -> Key:
    bracket = step("The bracket of (37)", 1 + 0.365 * 0.4 * mach**2 * _SIGMA**0.5)
    step("0.664 times its power −0.12", 0.664 * bracket**-0.12)
    answer = bl.laminar.young_skin_friction(mach, gas=_GAS, equation=37)
    wall = 1 + 0.2 * mach**2 * _SIGMA**0.5
    return Key(
        answer,
        {
            common.MEAN_FOR_LOCAL: 2 * answer,
            _NOT_HALVED: 0.664 * bracket**-0.24,
            _WRONG_SIGN: 0.664 * bracket**0.12,
            "That takes the wall's temperature for the bracket. The layer's mean is lower.": 0.664
            * wall**-0.12,
        },
        {f"eq. {n}": bl.laminar.young_skin_friction(mach, gas=_GAS, equation=n) for n in (31, 35)},
    )


@calculation(
    "When cooling stops",
    r"Gas at @hot °C, with $\sigma=0.725$, flows over a plate at @cold °C. "
    "Above what Mach number does friction heat the gas faster than the plate cools it?",
    hint="Use (44). $i(0)$ is a ratio of absolute temperatures.",
    gas=_GAMMA,
    tolerance=0.01,
    hot=(500, 900, 10),
    cold=(50, 150, 10),
)
def net_heating(step: Steps, hot: float, cold: float) -> Key:
    ratio = step("$i(0)$, in kelvin", (cold + common.ZERO_CELSIUS) / (hot + common.ZERO_CELSIUS))
    divisor = step(r"$\frac\pi2\sigma^{2/3}-\sigma^{1/2}$", np.pi / 2 * _SIGMA ** (2 / 3) - _SIGMA**0.5)
    step("$M_1$, by (44)", np.sqrt(5 * (1 - ratio) / divisor))
    answer = bl.laminar.heating_mach(ratio, gas=_GAS)
    return Key(
        answer,
        {
            common.CELSIUS: bl.laminar.heating_mach(cold / hot, gas=_GAS),
            f"{common.ROOT_TWO} Check the 2 in (44).": answer / 2**0.5,
            "That is the square of the Mach number.": answer**2,
        },
    )


def _formula(mach: float, wall_ratio: float, sigma: float, omega: float) -> float:
    return float(
        bl.laminar.young_skin_friction(
            mach, wall_ratio, gas=bl.Gas(prandtl=sigma, viscosity=bl.PowerLaw(omega))
        )
    )


@programming(
    "Young's formula",
    r"It returns $c_f\sqrt{R_x}$ by (36), from $M_1$, $T_w/T_1$, $\sigma$ and $\omega$.",
    gas=_GAMMA,
    hint="`wall_ratio` is $i(0)$. Python writes a power as `**`.",
    reference=_formula,
    mistakes={
        common.MEAN_FOR_LOCAL: lambda *case: 2 * _formula(*case),
        _NOT_HALVED: lambda *case: _formula(*case) ** 2 / 0.664,
        _WRONG_SIGN: lambda *case: 0.664**2 / _formula(*case),
    },
    mach=(2, 6, 0.5),
    wall_ratio=(1, 4, 0.25),
    sigma=(0.7, 1, 0.05),
    omega=(0.5, 0.8, 0.05),
)
def young_friction(mach: float, wall_ratio: float, sigma: float, omega: float) -> float:
    mean_temperature = 0.45 + 0.55 * wall_ratio + 0.09 * 0.4 * mach**2 * np.sqrt(sigma)
    return 0.664 * mean_temperature ** ((omega - 1) / 2)


@calculation(
    "Heat from drag",
    r"A balance reads @drag N of friction on a plate held at @celsius °C, at Mach @mach in air at "
    r"220 K with $\sigma=0.725$. "
    "How much heat flows into the plate?",
    hint="Use (29) and (38). Neither the size nor the pressure is needed.",
    unit="W",
    gas=_CONSTANTS,
    drag=(2, 9, 0.5),
    celsius=(20, 80, 5),
    mach=(3.0, 4.0, 0.1),
)
def heat_from_drag(step: Steps, drag: float, celsius: float, mach: float) -> Key:
    wall = step("$T_w$", celsius + common.ZERO_CELSIUS, "K")
    speed = step(r"$u_1=M_1\sqrt{\gamma RT_1}$", mach * _GAS.speed_of_sound(220.0), "m/s")
    driving = step("$T_{th}-T_w$, by (29)", 220 * (1 + 0.2 * mach**2 * _SIGMA**0.5) - wall, "K")
    step("$Q$, by (38)", drag * _GAS.cp * driving / (_SIGMA ** (2 / 3) * speed), "W")
    plate = bl.laminar.reference_temperature(
        mach, wall / 220, edge_temperature=220.0, gas=_GAS, coefficients="young"
    )
    loads = plate.dimensional(1.0, 1e3)
    answer = drag * loads.heat_load / loads.drag
    return Key(
        answer,
        {
            common.TOTAL_TEMPERATURE: answer * (220 * (1 + 0.2 * mach**2) - wall) / driving,
            common.CELSIUS: answer * (driving + common.ZERO_CELSIUS) / driving,
            "That leaves out the Prandtl number in the analogy.": answer * _SIGMA ** (2 / 3),
            "That drives the heat with the stream's temperature. Use the thermometer temperature, (29).": (
                answer * (220 - wall) / driving
            ),
        },
    )


@calculation(
    "Design a thermometer",
    "A plate of emissivity @emissivity must read within @shortfall% of $T_{th}$, in kelvin, at Mach @mach in air at "
    r"228 K and 1 kPa. It radiates to surroundings at 228 K. How long may it be? The air has "
    r"$\sigma=0.725$, $\omega=0.76$ and $\mu_1=1.496\times10^{-5}$ Pa s, and the Stefan–Boltzmann constant is "
    r"$5.67\times10^{-8}$ W/(m² K⁴).",
    gas=_CONSTANTS,
    hint=r"The reading fixes $i(0)$, so (46) gives $K_R$. In (45), $K_R\propto\sqrt L$.",
    unit="mm",
    tolerance=0.04,
    emissivity=(0.2, 0.4, 0.05),
    shortfall=(1.5, 3, 0.25),
    mach=(2.5, 3.2, 0.1),
)
def thermometer_length(step: Steps, emissivity: float, shortfall: float, mach: float) -> Key:
    ideal = step("$T_{th}/T_1$, by (29)", 1 + 0.2 * mach**2 * _SIGMA**0.5)
    reading = step("$i(0)$", ideal * (1 - shortfall / 100))
    shear = step("$F(0)$, by (36)", 0.664 * (0.45 + 0.55 * reading + 0.036 * mach**2 * _SIGMA**0.5) ** -0.12)
    allowed = step("$K_R$, by (46)", shear / _SIGMA ** (2 / 3) * (ideal - reading) / (reading**4 - 1))
    speed, density = common.stream(step, mach, 228.0, 1.0)
    per_root_length = emissivity * Stefan_Boltzmann * 228**3 / (_GAS.cp * np.sqrt(density * speed * 1.496e-5))
    step(r"$K_R/\sqrt L$, by (45)", per_root_length, "1/√m")
    step("$L$", 1e3 * (allowed / per_root_length) ** 2, "mm")

    def excess(length: float) -> float:
        radiation = bl.laminar.radiation_number(
            mach, length, temperature=228.0, pressure=1e3, emissivity=emissivity, gas=_GAS
        )
        return float(bl.laminar.thermometer(mach, radiation, edge_temperature=228.0, gas=_GAS) - reading)

    answer = 1e3 * brentq(excess, 1e-6, 10)
    return Key(
        answer,
        {
            "That treats the plate as black: include the emissivity.": answer * emissivity**2,
            "That balances radiation against the local heat flux at the end, not the mean.": answer / 4,
        },
    )


why_friction_falls = concept(
    "young_why_friction_falls",
    "Why friction falls",
    r"On an insulated plate in air, $c_f\sqrt{R_x}$ falls as the Mach number rises. Why?",
    hint="Look at how the temperature enters (14).",
    right=(
        "The layer is hot, and its density falls faster than its viscosity rises.",
        "Only the product ρμ enters (14), and for ω below 1 it falls as the gas warms.",
    ),
    wrong={
        "The layer is hot, and a gas becomes less viscous when it is heated.": (
            "That is true of oil or water. A gas becomes more viscous as it warms."
        ),
        "The layer is compressed, and so the pressure at the wall is higher.": (
            "The pressure is the same right across the layer. Its density changes only with its temperature."
        ),
        "The Reynolds number is higher, and so viscosity matters less.": (
            "Multiplying by the root of the Reynolds number has already taken that effect out."
        ),
    },
)

what_the_bracket_is = concept(
    "young_what_the_bracket_is",
    "What the bracket is",
    "The bracket of (36) is a temperature divided by $T_1$. Which temperature?",
    hint="Follow the steps from (33) to (35).",
    right=(
        "A weighted mean over the layer, taken with respect to velocity.",
        "The shear at the wall is an integral over the whole layer, so every part of it has a say.",
    ),
    wrong={
        "That of the gas touching the wall, where the friction acts.": (
            "The friction does act there, but the velocity gradient at the wall is set by the whole layer."
        ),
        "The highest in the layer, where frictional heating has built up.": (
            "Try a cold wall at Mach 0: the hottest gas is the stream, yet the bracket is less than 1."
        ),
        "That which the wall would reach if it were left insulated.": (
            "That is (29), which does not depend on the wall's actual temperature. The bracket does."
        ),
    },
)

thermometer_climbs = concept(
    "young_thermometer_climbs",
    "A thermometer climbs",
    "A plate thermometer is taken higher, at the same Mach number and the same air temperature. "
    "The pressure falls to a quarter. What happens to its reading?",
    hint="Which of (29) and (45) contains the density?",
    right=(
        "It falls, since convection weakens and radiation does not.",
        "Convection goes as the root of the density, so the radiation number doubles.",
    ),
    wrong={
        "It stays, since the recovery temperature is the same as before.": (
            "The recovery temperature is the same, but a plate that radiates does not reach it."
        ),
        "It rises, since thinner air carries less heat away from the plate.": (
            "The air is what heats this plate. Radiation is what carries the heat away."
        ),
        "It falls, since thinner air has a lower recovery temperature.": (
            "The recovery temperature (29) contains neither the pressure nor the density."
        ),
    },
)

trusting_a_method = concept(
    "young_trusting_a_method",
    "What the flat plate proves",
    "Young's method for a curved wall reproduces (37) on a flat plate. What does that say of its separation point?",
    hint="How was the constant $f$ found?",
    right=(
        "Nothing, since one of its constants was chosen to make it do so.",
        "A case used to fit a method cannot test it, and a plate has no pressure gradient to test.",
    ),
    wrong={
        "It is as accurate as (37), since the same constants are used in both.": (
            "Separation rests on how the quartic answers a pressure gradient, which no plate tests."
        ),
        "It is accurate at low speed, since the density is then uniform.": (
            "At Mach 0 it is 38% late. The fault lies in the assumed profile, not in compressibility."
        ),
        "It errs on the safe side, since a plate's layer never separates.": (
            "Below Mach 4 it promises attached flow where the layer has already separated."
        ),
    },
)


@calculation(
    "How fast before it separates?",
    "A stream slows linearly along an insulated wall, and the layer must stay attached until the stream has lost "
    r"@loss% of its speed. In the explorer *Young's method and separation*, set $\omega$ to @exponent and leave "
    r"$\sigma=1$. Move the Mach slider to find the highest leading-edge Mach number that the full equations allow.",
    hint=r"The fraction of the speed lost is $\beta x/u_0$. Watch the readout of the exact separation point.",
    tolerance=0.03,
    gas=_GAMMA,
    loss=(7.5, 10, 0.25),
    exponent=(0.75, 1, 0.05),
)
def attached_mach(step: Steps, loss: float, exponent: float) -> Key:
    gas = bl.Gas(prandtl=1.0, viscosity=bl.PowerLaw(exponent))

    def separation(method: Callable[..., Any], mach: float) -> float:
        return float(method(bl.flow.bodies.howarth(mach, temperature=100.0, gas=gas)).separation)

    aim = step(r"Separation must wait until $\beta x/u_0$ is", loss / 100)
    exact = partial(separation, bl.laminar.march)
    answer = step("$M_0$", step.by_trial("$M_0$", "The exact layer separates at", exact, aim, 1.5, 2.5))
    by_young = brentq(lambda mach: separation(bl.laminar.young, mach) - aim, 1, 5, xtol=1e-3)
    return Key(
        answer, {"That follows an approximate method, which separates late. Read the exact one.": by_young}
    )


EXERCISES = (
    insulated_formula,
    net_heating,
    young_friction,
    heat_from_drag,
    thermometer_length,
    why_friction_falls,
    what_the_bracket_is,
    thermometer_climbs,
    trusting_a_method,
    attached_mach,
)
