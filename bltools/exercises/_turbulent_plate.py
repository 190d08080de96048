"""Exercises for chapter 5."""

import numpy as np
from scipy.optimize import brentq

import bltools as bl

from ..turbulent import limiting_law, plate_growth
from . import _common as common
from ._marking.calculation import Key, Steps, calculation
from ._marking.programming import programming


@calculation(
    "A hot wall",
    r"Slow air at @cold °C flows over a wall at @hot °C. By what factor $\Psi$ does the friction "
    r"change, at equal $Re_\theta$?",
    hint=r"Use (3.47). $\psi$ is a ratio of absolute temperatures.",
    tolerance=0.01,
    cold=(10, 30, 1),
    hot=(300, 700, 10),
)
def hot_wall(step: Steps, cold: float, hot: float) -> Key:
    psi = step(r"$\psi=T_w/T_e$, in kelvin", (hot + common.ZERO_CELSIUS) / (cold + common.ZERO_CELSIUS))
    step(r"$\Psi$, by (3.47)", common.low_speed_law(psi))
    answer = limiting_law(psi)
    return Key(
        answer,
        {
            common.CELSIUS: limiting_law(hot / cold),
            common.NO_SQUARE: answer**0.5,
            "That has the temperature ratio upside down.": limiting_law(1 / psi),
        },
    )


@calculation(
    "Drag at low speed",
    "Sea-level air flows at @speed m/s along a plate @length m long, turbulent from its edge. By the 1/7 power law, "
    "what is the drag of one side, for each metre of span?",
    hint=r"Find $Re_\theta$ at the end from (3.21). The mean coefficient is $2Re_\theta/Re_x$.",
    unit="N/m",
    speed=(25, 45, 1),
    length=(1, 1.9, 0.1),
)
def turbulent_drag(step: Steps, speed: float, length: float) -> Key:
    reynolds = step("$Re_x$ at the end", speed * length / common.NU)
    re_theta = step(r"$Re_\theta$, by (3.21)", (1.25 / 2 * 0.0258 * reynolds) ** 0.8)
    force = common.DENSITY * speed**2 / 2 * length
    step(r"$\frac12\rho u^2\,C_f$ times the length", force * step("$C_f$", 2 * re_theta / reynolds), "N/m")
    plate = plate_growth(reynolds)
    return Key(
        force * plate.mean_cf,
        {
            common.LOCAL_FOR_MEAN: force * plate.cf,
            "That is a laminar layer's drag.": force * 1.328 / reynolds**0.5,
        },
    )


@programming(
    "The limiting law",
    r"It returns $\Psi$ for any $\psi$ and $\psi^*>1$, with $\varepsilon=1$.",
    hint="Use (3.48), or integrate (2.30) with (2.52).",
    reference=limiting_law,
    mistakes={
        common.NO_SQUARE: lambda psi, psi_star: limiting_law(psi, psi_star) ** 0.5,
        "That is the low-speed law, with no heating by friction.": lambda psi, _: limiting_law(psi),
    },
    psi=(0.5, 4, 0.25),
    psi_star=(2, 8, 0.5),
)
def relative_friction(psi: float, psi_star: float) -> float:
    a, d = psi_star - 1, psi - psi_star
    E = np.sqrt(4 * a * psi + d**2)
    return (np.arcsin((2 * a + d) / E) - np.arcsin(d / E)) ** 2 / a


@calculation(
    "Supersonic heating",
    "A plate at @wall K flies at Mach @mach through air at 220 K and @pressure kPa, turbulent from its edge. By the "
    "limiting law and the 1/7 power law, what is the heat flux at @x m?",
    hint=r"At low speed $St_0=0.029\,Pr^{-0.6}Re_x^{-0.2}$. Correct it by (3.83), and take $r=0.9$.",
    unit="kW/m²",
    tolerance=0.03,
    wall=(350, 420, 10),
    mach=(3.0, 4.0, 0.1),
    pressure=(6, 10, 0.5),
    x=(0.5, 0.8, 0.05),
)
def supersonic_heating(step: Steps, wall: float, mach: float, pressure: float, x: float) -> Key:
    speed, density = common.stream(step, mach, 220.0, pressure)
    reynolds = step("$Re_x$", density * speed * x / common.viscosity(step, 220.0))
    psi, psi_star = step(r"$\psi$", wall / 220), step(r"$\psi^*=1+0.18\,M^2$", 1 + 0.18 * mach**2)
    law = step(r"$\Psi$, by (3.48)", limiting_law(psi, psi_star))
    stanton = step(
        r"$St=0.029\,Pr^{-0.6}Re_x^{-0.2}\,\Psi^{0.8}$", 0.029 * 0.72**-0.6 * reynolds**-0.2 * law**0.8
    )
    scale = density * speed * bl.AIR.cp * 220 * (psi_star - psi) / 1e3
    step(r"$q_w=St\,\rho_eu_ec_p\,(T_{aw}-T_w)$", stanton * scale, "kW/m²")
    answer = plate_growth(reynolds, law).stanton * scale
    return Key(
        answer,
        {
            common.TOTAL_TEMPERATURE: answer * (1 + 0.2 * mach**2 - psi) / (psi_star - psi),
            common.WALL_DENSITY: answer / psi,
            "That compares at equal momentum thickness. At equal x the factor is Ψ to the power 0.8.": answer
            * law**0.2,
        },
    )


@calculation(
    "Design a laminar run",
    "A slow plate has $Re_x$ = @millions million at its end. What percentage of its length must stay laminar, to cut "
    "its drag by @saving%? Use the 1/7 power law.",
    hint=r"Drag is proportional to the last $Re_\theta$. Start the growth law (3.21) from Blasius' "
    r"$Re_\theta$ at transition.",
    unit="per cent",
    millions=(3, 6, 0.25),
    saving=(15, 30, 1),
)
def laminar_run(step: Steps, millions: float, saving: float) -> Key:
    reynolds = 1e6 * millions

    def last_re_theta(percent: float) -> float:
        laminar = reynolds * percent / 100
        return float(((0.664 * laminar**0.5) ** 1.25 + 1.25 / 2 * 0.0258 * (reynolds - laminar)) ** 0.8)

    turbulent = step(r"$Re_\theta$ at the end, if all turbulent", last_re_theta(0))
    aim = step("It must be cut to", turbulent * (1 - saving / 100))
    outcome = r"$Re_\theta=[(0.664\sqrt{Re_t})^{1.25}+0.0161\,(Re_x-Re_t)]^{0.8}$, with $Re_t$ at transition"
    step(
        "The laminar share", step.by_trial("the percentage", outcome, last_re_theta, aim, 15, 40), "per cent"
    )
    wanted = plate_growth(reynolds).mean_cf * (1 - saving / 100)
    return Key(
        brentq(
            lambda share: plate_growth(reynolds, transition=reynolds * share / 100).mean_cf - wanted, 1, 90
        ),
        {
            "That takes drag to be proportional to the turbulent length.": saving,
            "That gives the laminar part no drag.": 100 * (1 - (1 - saving / 100) ** 1.25),
        },
    )


EXERCISES = (hot_wall, turbulent_drag, relative_friction, supersonic_heating, laminar_run)
