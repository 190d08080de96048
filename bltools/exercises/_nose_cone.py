"""Exercises for the project on a nose cone."""

from typing import Any

import numpy as np
from scipy.integrate import solve_ivp

import bltools as bl

from .._core.validity import quiet
from ..explore.nose_cone import burn_and_coast
from . import _common as common
from ._marking.calculation import Key, Steps, calculation
from ._marking.concept import concept
from ._marking.programming import programming

_SIZE: dict[str, Any] = {"length": 0.6, "diameter": 0.15}


def _stanton(reynolds: float) -> float:
    return float(0.2146 / np.log10(reynolds) ** 2.584)


@calculation(
    "Your own design case",
    "The brief's cone, with its 15 mm tip, is remade in titanium @thickness mm thick. It flies "
    "`burn_and_coast(@speed)`. Use `bl.nose_cone` to find the greatest rise of the skin's temperature above "
    "its value at launch, @position mm from the tip.",
    hint="Copy the call in section 6, in metres. Use `temperature_at`, and take its first value from its greatest.",
    unit="K",
    gas="",
    thickness=(1.0, 1.5, 0.1),
    speed=(750, 950, 10),
    position=(250, 450, 50),
)
def own_nose(step: Steps, thickness: float, speed: float, position: float) -> Key:
    def flown(**changes: Any) -> bl.NoseCone:
        skin: dict[str, Any] = {"nose_radius": 0.015, "material": "titanium", "thickness": thickness / 1e3}
        with quiet():  # the mistakes may overheat
            return bl.nose_cone("cone", burn_and_coast(speed), steps=100, **_SIZE | skin | changes)

    nose = flown()
    history = nose.temperature_at(position / 1e3)
    start = step("At launch, `nose.temperature_at(x)[0]`", history[0], "K")
    peak = step("At its hottest, `nose.temperature_at(x).max()`", history.max(), "K")
    return Key(
        step("The rise", peak - start, "K"),
        {
            "That is the temperature itself. Take away its value at launch.": peak,
            "That is the hottest place on the whole nose, not your station.": nose.peak_temperature - start,
            "That is at burnout. The skin goes on warming after it.": np.interp(6, nose.time, history)
            - start,
        },
    )


@calculation(
    "A dash at constant speed",
    "A steel skin @thickness mm thick starts at 250 K. For @duration s it flies at Mach @mach through air at 220 K, "
    "under a turbulent layer with $h$ = @coefficient W/(m² K). Take $T_e=T_\\infty$ and $r=0.896$, and neglect "
    "radiation. How hot does it get?",
    hint="Find $T_r$ by eq. 2 and $\\tau$ by eq. 3, with the table of materials. Then use eq. 4.",
    unit="K",
    tolerance=0.01,
    gas="",
    thickness=(1.2, 1.6, 0.1),
    duration=(18, 24, 1),
    mach=(3.0, 3.6, 0.1),
    coefficient=(300, 400, 10),
)
def constant_dash(step: Steps, thickness: float, duration: float, mach: float, coefficient: float) -> Key:
    recovery = step(r"$T_r=T_\infty(1+0.2\,rM^2)$, with $r=0.896$", 220 * (1 + 0.2 * 0.896 * mach**2), "K")
    tau = step(r"$\tau=\rho_sc_sb/h$", 7900 * 500 * thickness / 1e3 / coefficient, "s")

    def approach(driving: float) -> float:
        return float(driving + (250 - driving) * np.exp(-duration / tau))

    step(r"$T=T_r+(T_i-T_r)\,e^{-t/\tau}$", approach(recovery), "K")
    return Key(
        approach(220 * (1 + 0.2 * bl.AIR.prandtl ** (1 / 3) * mach**2)),
        {
            common.TOTAL_TEMPERATURE: approach(220 * (1 + 0.2 * mach**2)),
            "That takes r = √Pr, which is for a laminar layer.": approach(
                220 * (1 + 0.2 * 0.72**0.5 * mach**2)
            ),
            "That is the recovery temperature. The skin has not had time to reach it.": recovery,
            "That keeps the first heat flux. The flux falls as the skin warms.": 250
            + (recovery - 250) * duration / tau,
        },
    )


@calculation(
    "A time constant, by hand",
    "A slender cone flies at Mach @mach through air at 250 K, and the pressure on it is @pressure kPa. Its skin is "
    "@thickness mm of aluminium at 350 K, and the layer is turbulent. Estimate the time constant @distance m from "
    "the tip, by eqs. 9 to 11. Take the edge's speed and temperature to be the free stream's.",
    hint="Follow section 5: $T_r$, $T^*$, $\\rho^*$, $\\mu^*$, $Re^*$ on the length $4s/9$, $h$, and then eq. 3.",
    unit="s",
    tolerance=0.03,
    mach=(2.2, 3.0, 0.1),
    pressure=(40, 70, 2),
    thickness=(1.5, 3.0, 0.25),
    distance=(0.25, 0.5, 0.05),
)
def skin_time_constant(step: Steps, mach: float, pressure: float, thickness: float, distance: float) -> Key:
    speed = step("$V$", mach * bl.AIR.speed_of_sound(250.0), "m/s")
    recovery = step("$T_r$", 250 * (1 + 0.2 * 0.896 * mach**2), "K")
    star = step("$T^*$", 0.28 * 250 + 0.5 * 350 + 0.22 * recovery, "K")
    density = common.density(step, star, pressure, r"\rho^*")
    viscosity = common.viscosity(step, star, r"\mu^*")
    reynolds = step("$Re^*$, on $4s/9$", density * speed * 4 * distance / 9 / viscosity)
    stanton = step("$St^*$", _stanton(reynolds))
    coefficient = step("$h$", stanton * density * speed * bl.AIR.cp, "W/(m² K)")
    answer = step(r"$\tau=\rho_sc_sb/h$", 2700 * 900 * thickness / 1e3 / coefficient, "s")
    cold = _stanton(reynolds * star / 250 * viscosity / bl.AIR.viscosity(250.0)) * star / 250
    laminar = 0.332 * 0.72 ** (-2 / 3) / (0.75 * reynolds) ** 0.5
    return Key(
        answer,
        {
            "That is a flat plate's. On a cone the length is 4s/9.": answer
            * stanton
            / _stanton(2.25 * reynolds),
            "That takes the air's properties at 250 K, not at T*.": answer * stanton / cold,
            "That is for a laminar layer.": answer * stanton / laminar,
        },
    )


def _integrated(T: float, T_r: float, h: float, capacity: float, dt: float) -> float:
    return float(solve_ivp(lambda _, skin: h * (T_r - skin) / capacity, (0, dt), [T], rtol=1e-8).y[0, -1])


@programming(
    "One step in time",
    "It returns the skin's temperature `dt` seconds after it was `T`, if `T_r` and `h` hold still and nothing is "
    r"radiated. `capacity` is $\rho_sc_sb$, and all are in SI units. It must be right for a step of any length.",
    hint="Use eqs. 3 and 4.",
    reference=_integrated,
    mistakes={
        "That is Euler's step, which overshoots when dt is long. Use the exponential.": (
            lambda T, T_r, h, capacity, dt: T + dt * h * (T_r - T) / capacity
        ),
        "That starts from 0 K. It is the difference from T_r that decays.": (
            lambda T, T_r, h, capacity, dt: _integrated(0.0, T_r, h, capacity, dt)
        ),
    },
    gas="",
    T=(280, 400, 10),
    T_r=(600, 900, 20),
    h=(500, 1200, 50),
    capacity=(3000, 6000, 250),
    dt=(3, 8, 1),
)
def skin_step(T: float, T_r: float, h: float, capacity: float, dt: float) -> float:
    return T_r + (T - T_r) * np.exp(-h * dt / capacity)


at_the_peak = concept(
    "nose_cone_at_the_peak",
    "The moment of the peak",
    "A patch of thin skin is at its highest temperature of the flight. Radiation is negligible. What else is true "
    "at that moment?",
    hint="What is $dT/dt$ at a peak? Put that into eq. 1.",
    right=(
        "The heat flux into the patch is passing through zero.",
        "The falling recovery temperature is crossing the skin's, so heating turns into cooling.",
    ),
    wrong={
        "The heat flux into the patch is at its greatest.": "That is when the temperature rises fastest.",
        "The recovery temperature is at its greatest.": "The skin is then below it, and so is still warming.",
        "The rocket is at the highest point of its flight.": "By then the air has long been cooling the skin.",
    },
)

thick_composite = concept(
    "nose_cone_thick_composite",
    "A composite skin",
    "For 3 mm of glass fibre under $h$ = 800 W/(m² K), the thin-skin model gives a peak of 390 K. The resin softens "
    "at 400 K. What can you conclude?",
    hint="Work out the Biot number, with the table of materials.",
    right=(
        "Little: the outer face will be much hotter than the model says.",
        "Bi is about 7, so the heat stays near the surface, which comes close to the recovery temperature.",
    ),
    wrong={
        "It is safe: a poor conductor keeps the heat out of the skin.": (
            "It protects the inner face, by letting the heat pile up at the outer one."
        ),
        "It is safe: the skin is very thin beside the nose's radius.": (
            "Thin, for heat, means a small Biot number. The radius does not enter that."
        ),
        "It fails: the inner face will be much hotter than the model says.": (
            "Heat enters from outside, so while the skin warms its inner face is the coolest part."
        ),
    },
)

black_paint = concept(
    "nose_cone_black_paint",
    "When paint helps",
    "In which flight does raising the emissivity from 0.1 to 0.9 lower the skin's peak temperature most?",
    hint="Compare the two terms on the right of eq. 1. What makes one small, and the other large?",
    right=(
        "Ten minutes at Mach 5, at a height of 35 km.",
        "Thin air makes h small, and the skin has time to get hot enough to radiate strongly.",
    ),
    wrong={
        "Ten minutes at Mach 2, at a height of 1 km.": "In dense air h is large, and holds the skin close to Tr.",
        "Two seconds at Mach 5, at a height of 35 km.": "The skin stays cold, and a cold skin radiates little.",
        "Two seconds at Mach 2, at a height of 1 km.": "Convection is then hundreds of times the radiation.",
    },
)


@calculation(
    "Size a steel skin",
    "In the explorer *Design the skin*, press Reset. Choose steel, a tip radius of @radius mm and a burnout speed "
    "of @speed m/s, with conduction left out. What is the least thickness that keeps the whole nose below @limit K?",
    hint="The speed is under *More controls*. Move the thickness until *hottest* reaches the limit.",
    unit="mm",
    tolerance=0.04,
    gas="",
    radius=(10, 16, 2),
    speed=(900, 960, 10),
    limit=(490, 510, 5),
)
def steel_thickness(step: Steps, radius: float, speed: float, limit: float) -> Key:
    flight = burn_and_coast(speed)

    def peak(thickness: float) -> float:
        skin: dict[str, Any] = {
            "nose_radius": radius / 1e3,
            "material": "steel",
            "thickness": thickness / 1e3,
        }
        with quiet():  # a trial may be too thick or too hot
            return bl.nose_cone("cone", flight, steps=60, **_SIZE, **skin).peak_temperature

    found = step.by_trial("a thickness in mm", "The hottest, in K", peak, limit, 2, 3)
    answer = step("The least thickness", found, "mm")
    return Key(answer, {"That is for aluminium. Choose steel.": answer * 7900 * 500 / (2700 * 900)})


EXERCISES = (
    own_nose,
    constant_dash,
    skin_time_constant,
    skin_step,
    at_the_peak,
    thick_composite,
    black_paint,
    steel_thickness,
)
