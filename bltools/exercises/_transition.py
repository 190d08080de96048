"""Exercises for chapter 11."""

from functools import cache

import numpy as np
from scipy.integrate import simpson

import bltools as bl

from ._marking.calculation import Key, Steps, calculation
from ._marking.concept import concept
from ._marking.programming import programming

_VISCOSITY = 1.46e-5
_SEA_LEVEL = r"Take $\nu=1.46\times10^{-5}$ m²/s."


@cache
def _plate_envelope() -> bl.stability.Amplification:
    return bl.stability.envelope(bl.laminar.march(bl.flow.bodies.plate(0.02, 12.0)))


@calculation(
    "The first wave to grow",
    "Air flows along a flat plate at @speed m/s. How far behind the leading edge can a wave first grow?",
    hint=r"The critical Reynolds number, 519, is on $\delta^*=1.721\,x/\sqrt{Re_x}$ (eq. 7).",
    unit="mm",
    gas=_SEA_LEVEL,
    speed=(8, 40, 1),
)
def first_growth(step: Steps, speed: float) -> Key:
    root = step(r"$R=\sqrt{Re_x}=519/1.721$", 519 / 1.721)
    step(r"$x=R^2\nu/u_e$", 1e3 * root**2 * _VISCOSITY / speed, "mm")
    millimetres = 1e3 * _VISCOSITY / speed
    return Key(
        bl.stability.neutral_curve(bl.laminar.similar(0.0)).critical_reynolds ** 2 * millimetres,
        {
            "That takes 519 as Re_x, so it is the displacement thickness there.": 519 * millimetres,
            "That takes 519 as √Re_x. It is on the displacement thickness.": 519**2 * millimetres,
            "That puts 519 on the momentum thickness.": (519 / 0.664) ** 2 * millimetres,
        },
    )


@calculation(
    "A slanting wave",
    r"On a flat plate at low speed, waves travel at @angle° to the stream. At what $Re_x$ can they first grow?",
    hint=r"By Squire's theorem (eq. 6) they feel only $R\cos\psi$. Plane waves first grow at $R=301.6$.",
    gas="",
    angle=(25, 40, 1),
)
def slanting_wave(step: Steps, angle: float) -> Key:
    cosine = step(r"$\cos\psi$", np.cos(np.radians(angle)))
    root = step(r"$R=301.6/\cos\psi$", 301.6 / cosine)
    step("$Re_x=R^2$", root**2)
    answer = bl.stability.neutral_curve(bl.laminar.similar(0.0), angle=angle).critical_reynolds ** 2
    return Key(
        answer,
        {
            "That divides Re_x by the cosine. The theorem is for R, which is its root.": answer * cosine,
            "That multiplies by the cosine. A slanting wave needs a higher Reynolds number.": answer
            * cosine**4,
            "That is R. Square it.": answer**0.5,
        },
    )


def _n_at(speed: float, x: float) -> float:
    fit = _plate_envelope()
    return float(np.interp(np.sqrt(speed * x / _VISCOSITY), fit.reynolds, fit.envelope))


def _transition_reynolds(turbulence: float) -> float:
    fit = _plate_envelope()
    return float(np.interp(-8.43 - 2.4 * np.log(turbulence / 100), fit.envelope, fit.reynolds) ** 2)


@programming(
    "Transition on a plate",
    "It returns $Re_x$ at transition on a flat plate at low speed, by Drela and Giles' envelope and Mack's "
    "relation. The turbulence level is given in per cent.",
    hint=r"Eq. 9 gives $N$, eq. 13 gives $Re_\theta$, and $Re_\theta=0.664\sqrt{Re_x}$.",
    reference=_transition_reynolds,
    mistakes={
        "That is Re_θ. Turn it into Re_x.": lambda level: 0.664 * _transition_reynolds(level) ** 0.5,
        "That lets waves grow from the leading edge. They start at Re_θ = 242.": lambda level: (
            (_transition_reynolds(level) ** 0.5 - 242 / 0.664) ** 2
        ),
        "That puts the per cent into Mack's relation, which needs a fraction.": lambda level: (
            ((242 + (-8.43 - 2.4 * np.log(level)) / 0.0102) / 0.664) ** 2
        ),
    },
    tolerance=0.02,
    gas="",
    percent=(0.1, 0.8, 0.05),
)
def transition_reynolds(percent: float) -> float:
    n = -8.43 - 2.4 * np.log(percent / 100)
    return ((242 + n / 0.0102) / 0.664) ** 2


@calculation(
    "How quiet is the tunnel?",
    "In a wind tunnel at @speed m/s, the layer on a flat plate turns turbulent @x m behind the leading edge. "
    "What turbulence level, in per cent, do Drela and Giles' envelope and Mack's relation imply?",
    hint=r"Find $Re_\theta$, then $N$ from eq. 13, and turn eq. 9 round.",
    tolerance=0.05,
    gas=_SEA_LEVEL,
    speed=(24, 34, 1),
    x=(0.7, 1.0, 0.05),
)
def tunnel_turbulence(step: Steps, speed: float, x: float) -> Key:
    re_x = step("$Re_x$", speed * x / _VISCOSITY)
    re_theta = step(r"$Re_\theta=0.664\sqrt{Re_x}$", 0.664 * re_x**0.5)
    n = step(r"$N=0.0102\,(Re_\theta-242)$", 0.0102 * (re_theta - 242))
    step(r"$100\,Tu=100\,e^{-(N+8.43)/2.4}$", 100 * np.exp(-(n + 8.43) / 2.4))
    answer = 100 * np.exp(-(_n_at(speed, x) + 8.43) / 2.4)
    return Key(
        answer,
        {
            "That is the fraction. Answer in per cent.": answer / 100,
            "That lets waves grow from the leading edge. They start at Re_θ = 242.": answer
            * np.exp(-0.0102 * 242 / 2.4),
            "That takes the logarithm in Mack's relation to base 10.": 100 * 10 ** (-(n + 8.43) / 2.4),
        },
    )


@cache
def _rates(frequency: float) -> tuple[float, ...]:
    """-Im alpha at five equal steps from R = 800 to 1000."""
    blasius = bl.laminar.similar(0.0)
    return tuple(
        bl.stability.mode(blasius, root, omega=1e-6 * frequency * root).growth_rate
        for root in np.linspace(800, 1000, 5)
    )


@calculation(
    "Adding up the growth",
    r"A wave on a flat plate has $F=@frequency\times10^{-6}$. Find its growth rate $\sigma$ at $R=800$, 900 and "
    "1000, with `bl.stability.mode(bl.laminar.similar(0.0), R, omega=F * R).growth_rate`. "
    "By what factor does its amplitude grow from the first place to the last?",
    hint=r"By eq. 8, $N$ rises by $2\int\sigma\,dR$. Simpson's rule weights the three rates as 1, 4 and 1.",
    tolerance=0.05,
    gas="",
    frequency=(42, 54, 1),
)
def added_growth(step: Steps, frequency: float) -> Key:
    rates = _rates(frequency)
    first, middle, last = (step(rf"$\sigma$ at $R={800 + 50 * i}$", rates[i]) for i in (0, 2, 4))
    mean = step("Their mean, by Simpson's rule", (first + 4 * middle + last) / 6)
    step(r"$e^{\Delta N}$", np.exp(step(r"$\Delta N=2\times200\times$ the mean", 400 * mean)))
    n = 2 * simpson(rates, dx=50)
    return Key(
        np.exp(n),
        {
            "That is the rise in N. The amplitude grows by its exponential.": n,
            "That leaves out the 2 in dx/L = 2 dR.": np.exp(n / 2),
            "That is the growth in energy, which goes as the amplitude squared.": np.exp(2 * n),
        },
        {"the trapezium rule": np.exp(100 * (first + 2 * middle + last))},
    )


@calculation(
    "Listening for the second mode",
    r"Air at 65 K passes an insulated plate at Mach 4.5. A pressure gauge sits @x mm behind the leading edge, where "
    r"$R=1500$ and the second mode grows best at $\omega=0.20$. What frequency must the gauge be able to follow?",
    hint=r"The unit of length is $L=x/R$, and $\omega=2\pi fL/u_e$ (eqs. 1 and 3).",
    unit="kHz",
    gas="The speed of sound in the stream is 161.6 m/s.",
    x=(150, 400, 10),
)
def gauge_frequency(step: Steps, x: float) -> Key:
    speed = step(r"$u_e$, the Mach number times the speed of sound", 4.5 * bl.AIR.speed_of_sound(65.0), "m/s")
    length = step("$L=x/R$", x / 1500, "mm")
    answer = step(r"$f=\omega u_e/2\pi L$", 0.2 * speed / (2 * np.pi * length), "kHz")
    return Key(
        answer,
        {
            "That is the angular frequency. Divide by 2π.": 2 * np.pi * answer,
            "That takes x as the unit of length. It is x/R.": answer / 1500,
            "That uses the speed of sound in place of the stream's speed.": answer / 4.5,
        },
    )


suction = concept(
    "transition_suction",
    "Sucking at the wall",
    r"Air is sucked gently through a flat plate, so that its velocity away from the wall, $v_w$, is negative. "
    "At the wall the momentum equation is then "
    r"$\nu\,\partial^2U/\partial y^2=v_w\,\partial U/\partial y$. What does that do to the waves?",
    hint="Find the sign of the profile's curvature at the wall, and compare it with a pressure gradient's.",
    right=(
        "It delays their growth, as a falling pressure does.",
        "The curvature is negative right down to the wall, so the profile is fuller and has no inflection point.",
    ),
    wrong={
        "It hastens their growth, as a rising pressure does.": (
            "A rising pressure makes the curvature at the wall positive. "
            "Here the velocity through the wall is negative and the slope positive."
        ),
        "It stops their growth at every Reynolds number, by Rayleigh's theorem.": (
            "The theorem is for flow with no viscosity. Viscosity lets waves grow with no inflection point."
        ),
        "Nothing, since the wall's suction is not in Orr and Sommerfeld's equation.": (
            "The curvature of the profile is in that equation, and suction changes it."
        ),
    },
)

many_frequencies = concept(
    "transition_many_frequencies",
    "Which wave arrives?",
    "On a plate in a quiet stream, is it the first wave to become unstable that brings transition?",
    hint="Follow single frequencies in the explorer of N-factors.",
    right=(
        "No: a wave of lower frequency does, which starts later and grows for longer.",
        "The first wave only grazes the nose of the neutral curve. A far lower frequency first reaches N = 9.",
    ),
    wrong={
        "Yes: it has the longest distance in which to grow.": (
            "It keeps its frequency while the layer thickens, and so leaves the unstable band at once."
        ),
        "Yes: it lowers its frequency as the layer thickens, and so stays unstable.": (
            "A small wave in a steady flow cannot change its frequency."
        ),
        "No: a wave of higher frequency does, since it goes through more cycles.": (
            "The first wave is near the top of the unstable band, and that band falls as the layer thickens."
        ),
    },
)

cold_cone = concept(
    "transition_cold_model",
    "A cold model",
    "At Mach 7, gauges on a plate show waves about two layer thicknesses long, just ahead of transition. "
    "The wall is then cooled. What does stability theory lead you to expect?",
    hint="Which mode has that wavelength, and what sets the depth of its trap?",
    right=(
        "Waves of higher frequency that grow faster.",
        "These are the second mode. Cooling thins the layer, which raises the trapped sound's pitch, and feeds it.",
    ),
    wrong={
        "Waves that grow more slowly, or not at all.": (
            "That is the first mode's response, and its waves are several times longer."
        ),
        "Waves of lower frequency that grow faster.": "Cold air is dense, so the layer gets thinner. So does the trap.",
        "The same waves, now slanting at about 60°.": (
            "Slanting helps the first mode. It lowers the Mach number that a wave feels, which spoils the trap."
        ),
    },
)


@calculation(
    "Laminar flow on a wing",
    "Set the explorer *Transition on a wing* to a Reynolds number of @reynolds million and an incidence of "
    "@incidence°. By the stability equations, how far from the stagnation point does transition come if the "
    "stream is so rough that the critical $N$ is 3? Point at a curve to read its values.",
    hint="The readout is for N = 9. Zoom in on the solid envelope, and point at it where it crosses N = 3.",
    unit="m",
    tolerance=0.05,
    gas="",
    reynolds=(3, 6, 0.5),
    incidence=(-1, 1, 0.5),
)
def rough_stream(step: Steps, reynolds: float, incidence: float) -> Key:
    from ..explore.transition import wing  # a sheet should open without loading the widgets

    growth = wing.plot(reynolds=reynolds, incidence=incidence).panels[-1]
    full, fit = (
        next(curve for curve in growth.curves if curve.label == label)
        for label in ("stability equations", "Drela and Giles")
    )
    answer = step("The solid envelope crosses $N=3$ at", np.interp(3, full.y, full.x), "m")
    return Key(
        answer,
        {
            "That is where N reaches 9, as in a quiet stream.": np.interp(9, full.y, full.x),
            "That is on the dashed curve, which is Drela and Giles' fit.": np.interp(3, fit.y, fit.x),
        },
    )


EXERCISES = (
    first_growth,
    slanting_wave,
    transition_reynolds,
    tunnel_turbulence,
    added_growth,
    gauge_frequency,
    suction,
    many_frequencies,
    cold_cone,
    rough_stream,
)
