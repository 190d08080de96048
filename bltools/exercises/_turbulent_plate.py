"""Exercises for chapter 5."""

import numpy as np
from scipy.optimize import brentq

import bltools as bl

from ..turbulent import limiting_law, plate_growth
from . import _common as common
from ._marking.calculation import Key, Steps, calculation
from ._marking.concept import concept
from ._marking.programming import programming


@calculation(
    "A hot wall",
    r"Slow air at @cold °C flows over a wall at @hot °C. By what factor $\Psi$ does the friction "
    r"change, at equal $Re_\theta$?",
    hint=r"Use (3.47). $\psi$ is a ratio of absolute temperatures.",
    tolerance=0.01,
    gas="",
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
            "That is the factor at the same place on a plate, and not at equal momentum thickness.": answer
            ** 0.8,
        },
        {"the approximation of eq. 3.49": psi**-0.5},
    )


@calculation(
    "Drag at low speed",
    "Sea-level air flows at @speed m/s along a plate @length m long, turbulent from its edge. By the 1/7 power law, "
    "what is the drag of one side, for each metre of span?",
    hint=r"Find $Re_\theta$ at the end from (3.21). The mean coefficient is $2Re_\theta/Re_x$.",
    unit="N/m",
    gas="The air has a density of 1.225 kg/m³ and a kinematic viscosity of 1.461 × 10⁻⁵ m²/s.",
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
            "That is the drag of both sides, or has lost the half in the dynamic pressure.": 2
            * force
            * plate.mean_cf,
        },
        {
            "the 1/7 law with the constant 0.072": force * 0.072 * reynolds**-0.2,
            "Kármán's law, eq. 3.8": force * plate_growth(reynolds, law="karman").mean_cf,
            "Prandtl and Schlichting's eq. I.8": force * 0.455 * np.log10(reynolds) ** -2.58,
        },
    )


@programming(
    "The limiting law",
    r"It returns the limiting law's $\Psi$ for any $\psi=T_w/T_e$ and $\psi^*=T_{aw}/T_e>1$, with $\varepsilon=1$.",
    gas="",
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
    "limiting law and the 1/7 power law, what is the heat flux into it at @x m? Take a recovery factor of 0.9.",
    hint=r"At low speed $St_0=0.0295\,Pr^{-0.6}Re_x^{-0.2}$. Correct it by (3.48) and (3.83).",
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
        r"$St=0.0295\,Pr^{-0.6}Re_x^{-0.2}\,\Psi^{0.8}$", 0.0295 * 0.72**-0.6 * reynolds**-0.2 * law**0.8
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
            "That is the low-speed Stanton number, without the limiting law.": answer / law**0.8,
        },
        {"Kármán's law, eq. 3.8": plate_growth(reynolds, law, law="karman").stanton * scale},
    )


@calculation(
    "Design a laminar run",
    "A slow plate has $Re_x$ = @millions million at its end. What percentage of its length must stay laminar, to cut "
    "its drag by @saving%? Use the 1/7 power law, and keep the momentum thickness continuous at transition.",
    gas="",
    hint=r"Drag is proportional to the last $Re_\theta$. Start the growth law (3.20) from Blasius' "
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
    outcome = r"$Re_\theta=[(0.664\sqrt{Re_{tr}})^{1.25}+0.0161\,(Re_x-Re_{tr})]^{0.8}$"
    step(
        "The laminar share", step.by_trial("the percentage", outcome, last_re_theta, aim, 15, 40), "per cent"
    )
    wanted = plate_growth(reynolds).mean_cf * (1 - saving / 100)

    def by_subtraction(constant: float) -> float:
        """Prandtl's rule: swap the front's turbulent drag for its laminar drag, and leave the rest."""
        cut = saving / 100 * constant * reynolds**0.8
        front = brentq(lambda re: constant * re**0.8 - 1.328 * re**0.5 - cut, 1e4, reynolds)
        return float(100 * front / reynolds)

    # The textbooks' rounded values of A, against the Reynolds number at transition.
    tabulated = np.interp(
        saving / 100 * 0.074 * reynolds**0.8, (1050, 1700, 3300, 8700), (3e5, 5e5, 1e6, 3e6)
    )
    rule = "Prandtl's subtraction{}, which lets θ jump at transition"
    methods = {
        rule.format(""): by_subtraction(0.074),
        rule.format(" with the constant 0.072"): by_subtraction(0.072),
        rule.format(" with a table of A"): 100 * tabulated / reynolds,
    }
    mistakes = {
        message: value
        for message, value in {
            "That takes drag to be proportional to the turbulent length.": saving,
            "That gives the laminar part no drag.": 100 * (1 - (1 - saving / 100) ** 1.25),
        }.items()
        # Within about two tolerances the number cannot tell them apart, and sound work must not be refused.
        if all(abs(value / sound - 1) > 0.045 for sound in methods.values())
    }
    return Key(
        brentq(
            lambda share: plate_growth(reynolds, transition=reynolds * share / 100).mean_cf - wanted, 1, 90
        ),
        mistakes,
        methods,
    )


why_it_vanishes = concept(
    "turbulent_plate_why_it_vanishes",
    "Why the sublayer vanishes",
    r"Why does the sublayer's share of the speed, $\omega_1$, tend to zero as $Re_\theta$ grows?",
    hint="What decides where the sublayer ends? Look at (2.23).",
    right=(
        "Its own Reynolds number stays fixed, while the friction coefficient falls.",
        "So its top speed is a fixed number of friction velocities, each an ever smaller part of the stream's speed.",
    ),
    wrong={
        "The eddies grow strong enough to reach right down to the wall.": "The wall always stops them. "
        "In wall units the sublayer is as thick as ever.",
        "It grows thinner, while the slope of the profile in it stays the same.": "It does grow thinner, but the "
        "profile steepens almost as fast. That is why its two shares fall at such different rates.",
        "The stress in it becomes small beside the stress in the core.": "It passes the whole wall stress on to "
        "the core, at any Reynolds number.",
    },
)

viscosity_drops_out = concept(
    "turbulent_plate_viscosity_drops_out",
    "A more viscous wall",
    r"Two gases have the same $\psi$, $\psi^*$ and $Re_\theta$, but one is twice as viscous at the hot wall. "
    r"What does the limiting law say of their $\Psi$, and why?",
    hint="Follow the wall's viscosity from (2.22) into (2.29).",
    right=(
        "They are equal: viscosity adds only a constant to a growing logarithm.",
        "At a real Reynolds number that constant still matters, and Van Driest II puts it back.",
    ),
    wrong={
        "They are equal: viscosity carries no stress anywhere in the layer.": "At the wall it carries all of the "
        "stress, however high the Reynolds number is.",
        "The more viscous has twice as much: shear is viscosity times slope.": "The slope is not fixed. "
        "The sublayer thickens until it passes on the stress that the core asks for.",
        "The more viscous has less: its thicker sublayer shields the wall.": "Its sublayer is thicker. "
        "But ask what is left of the sublayer in the limit.",
    },
)

same_place = concept(
    "turbulent_plate_same_place",
    "At the same place",
    r"A fast plate has $\Psi=0.5$. At the same $Re_x$, how does its friction coefficient compare with a slow, "
    "unheated plate's?",
    hint="Which of the two layers has the greater momentum thickness there?",
    right=(
        "It is more than half, since its momentum thickness is smaller.",
        "Less friction means slower growth, and a thinner layer has more friction. The factor is 0.57.",
    ),
    wrong={
        "It is just half, since that is what the ratio means.": "The ratio compares layers of equal momentum "
        "thickness Reynolds number, and these two have not grown alike.",
        "It is less than half, since its momentum thickness is larger.": "Hot gas does swell the layer. "
        "But momentum thickness is the sum of the friction upstream.",
    },
)


@calculation(
    "A thick sublayer",
    "Use the explorer *Does the limit arrive?* Set Mach @mach and an insulated wall, $T_w/T_{aw}=1$. Move the "
    r"$Re_\theta$ slider until the sublayer's share of $\delta$ is @share%. What is $Re_\theta$?",
    hint="Let go of the slider, and read the first number under the figure. It falls nearly as $1/Re_\\theta$.",
    tolerance=0.1,
    gas="The gas is the explorer's air at 100 K.",
    mach=(4, 7, 0.5),
    share=(0.4, 0.9, 0.1),
)
def thick_sublayer(step: Steps, mach: float, share: float) -> Key:
    panel = bl.explore.catalogue()["turbulent_plate.sublayer"].plot(mach=mach, wall=1).panels[1]
    (curve,) = (one for one in panel.curves if one.label == "sublayer: share of δ")
    step(r"At $Re_\theta=1000$ the explorer shows a share of", curve.y[0], "per cent")
    answer = step(
        rf"It has fallen to {share:g}% when $Re_\theta$ is",
        np.exp(np.interp(-np.log(share), -np.log(curve.y), np.log(curve.x))),
    )
    return Key(answer, {"That is for low speed. A hot wall's sublayer is much thicker.": 2200 / share})


EXERCISES = (
    hot_wall,
    turbulent_drag,
    relative_friction,
    supersonic_heating,
    laminar_run,
    why_it_vanishes,
    viscosity_drops_out,
    same_place,
    thick_sublayer,
)
