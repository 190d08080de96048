"""Exercises for chapter 3."""

import numpy as np
from scipy.constants import Stefan_Boltzmann
from scipy.optimize import brentq

import bltools as bl

from . import _common as common
from ._marking.calculation import Key, Steps, calculation
from ._marking.programming import programming

_SIGMA = 0.725
_GAS = bl.Gas(prandtl=_SIGMA, viscosity=bl.PowerLaw(0.76))
_NOT_HALVED = "The exponent is (ω − 1)/2, not ω − 1."


@calculation(
    "One line",
    r"Find $c_f\sqrt{R_x}$ on an insulated plate at Mach @mach, with $\sigma=0.725$ and $\omega=0.76$.",
    hint="Use (37).",
    tolerance=0.01,
    mach=(3.0, 6.0, 0.1),
)
def insulated_formula(step: Steps, mach: float) -> Key:
    bracket = step("The bracket of (37)", 1 + 0.365 * 0.4 * mach**2 * _SIGMA**0.5)
    step("0.664 times its power −0.12", 0.664 * bracket**-0.12)
    answer = bl.laminar.young_skin_friction(mach, gas=_GAS, equation=37)
    return Key(answer, {common.MEAN_FOR_LOCAL: 2 * answer, _NOT_HALVED: 0.664 * bracket**-0.24})


@calculation(
    "When cooling stops",
    r"Gas at @hot °C, with $\sigma=0.725$, flows over a plate at @cold °C. "
    "Above what Mach number does friction heat the gas faster than the plate cools it?",
    hint="Use (44). $i(0)$ is a ratio of absolute temperatures.",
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
    r"It returns $c_f\sqrt{R_x}$ by (36), for $\gamma=1.4$.",
    hint="`wall_ratio` is $i(0)$. Python writes a power as `**`.",
    reference=_formula,
    mistakes={
        common.MEAN_FOR_LOCAL: lambda *case: 2 * _formula(*case),
        _NOT_HALVED: lambda *case: _formula(*case) ** 2 / 0.664,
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
        },
    )


@calculation(
    "Design a thermometer",
    "A plate of emissivity @emissivity must read within @shortfall% of $T_{th}$, in kelvin, at Mach @mach in air at "
    r"228 K and 1 kPa. How long may it be? Take $\sigma=0.725$, $\omega=0.76$ and $\mu_1=1.496\times10^{-5}$ Pa s.",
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


EXERCISES = (insulated_formula, net_heating, young_friction, heat_from_drag, thermometer_length)
