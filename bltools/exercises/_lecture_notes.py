"""Exercises for chapter 1."""

import numpy as np
from scipy.constants import Stefan_Boltzmann
from scipy.optimize import brentq

import bltools as bl

from . import _common as common
from ._marking.calculation import Key, Steps, calculation
from ._marking.programming import programming


@calculation(
    "An insulated skin",
    "An aircraft flies at Mach @mach through air at @celsius °C. How hot is an insulated panel under a laminar layer?",
    hint=r"Work in kelvin, with $r=\sqrt{Pr}$ (section 1).",
    unit="K",
    tolerance=0.01,
    mach=(2.0, 3.2, 0.1),
    celsius=(-60, -30, 1),
)
def insulated_skin(step: Steps, mach: float, celsius: float) -> Key:
    edge = step("$T_e$", celsius + common.ZERO_CELSIUS, "K")
    recovery = step(r"$r=\sqrt{Pr}$", 0.72**0.5)
    step(r"$T_{aw}=T_e\,(1+0.2\,rM^2)$", edge * (1 + 0.2 * recovery * mach**2), "K")
    answer = edge * bl.laminar.flat_plate(mach, edge_temperature=edge).wall_ratio
    return Key(
        answer,
        {
            common.TOTAL_TEMPERATURE: edge * (1 + 0.2 * mach**2),
            common.ANSWER_IN_CELSIUS: answer - common.ZERO_CELSIUS,
        },
    )


def _reference_state(
    step: Steps, mach: float, wall: float, pressure: float, x: float
) -> tuple[float, float, float]:
    speed = step(r"$u_e=M\sqrt{\gamma RT_e}$", mach * bl.AIR.speed_of_sound(220.0), "m/s")
    star = step("$T^*$", 220 * (1 + 0.032 * mach**2 + 0.58 * (wall / 220 - 1)), "K")
    density = common.density(step, star, pressure, r"\rho^*")
    return speed, density, step("$Re^*$", density * speed * x / common.viscosity(step, star, r"\mu^*"))


@calculation(
    "Wall shear",
    "A plate at @wall K flies at Mach @mach through air at 220 K and @pressure kPa. "
    "Find the shear stress @x m behind its edge.",
    hint="Use Blasius' formula with every property, the density included, at $T^*$ (section 5).",
    unit="Pa",
    mach=(4.0, 5.0, 0.1),
    wall=(550, 700, 10),
    pressure=(1.0, 3.0, 0.1),
    x=(0.2, 0.6, 0.05),
)
def plate_shear(step: Steps, mach: float, wall: float, pressure: float, x: float) -> Key:
    speed, density, reynolds = _reference_state(step, mach, wall, pressure, x)
    step(r"$\tau_w=0.332\,\rho^*u_e^2/\sqrt{Re^*}$", 0.332 * density * speed**2 / reynolds**0.5, "Pa")
    plate = bl.laminar.flat_plate(mach, wall / 220, edge_temperature=220.0)
    answer = plate.dimensional(x, 1e3 * pressure).wall_shear
    edge_density = 1e3 * pressure / (bl.AIR.gas_constant * 220)
    return Key(
        answer,
        {
            common.MEAN_FOR_LOCAL: 2 * answer,
            "That multiplies a coefficient on ρ* by the density of the stream.": answer
            * edge_density
            / density,
            "That is Blasius' value, with the properties of the stream.": answer * 0.664 / plate.cf_sqrt_re,
            common.ROOT_TWO: answer / 2**0.5,
        },
    )


def _correction(mach: float, edge: float, wall: float) -> float:
    return float(
        bl.laminar.reference_temperature(mach, wall / edge, edge_temperature=edge).cf_sqrt_re / 0.664
    )


@programming(
    "The correction to Blasius",
    "It returns $F$ by the reference-temperature method, for temperatures in kelvin.",
    hint=r"$F=\sqrt{\rho^*\mu^*/\rho_e\mu_e}$, and `bl.AIR.viscosity(T)` is Sutherland's law.",
    reference=_correction,
    mistakes={
        "That is the ratio of ρμ: take its square root.": lambda mach, edge, wall: (
            _correction(mach, edge, wall) ** 2
        ),
        "That is on the reference density: multiply by ρ*/ρe.": lambda mach, edge, wall: (
            _correction(mach, edge, wall) * (0.42 + 0.032 * mach**2 + 0.58 * wall / edge)
        ),
    },
    mach=(2, 6, 0.5),
    T_e=(200, 300, 10),
    T_w=(400, 900, 50),
)
def friction_correction(mach: float, T_e: float, T_w: float) -> float:
    T_star = T_e * (1 + 0.032 * mach**2 + 0.58 * (T_w / T_e - 1))
    return np.sqrt(T_e / T_star * bl.AIR.viscosity(T_star) / bl.AIR.viscosity(T_e))


@calculation(
    "Cooling a fin",
    "A fin of @chord m chord is held at @celsius °C, at Mach @mach in air at 220 K and @pressure kPa. "
    "How much heat enters one side, for each metre of span?",
    hint=r"Find $q_w$ at the trailing edge. It falls as $1/\sqrt x$, so what is its mean?",
    unit="W/m",
    tolerance=0.04,
    chord=(0.2, 0.5, 0.05),
    celsius=(60, 140, 10),
    mach=(3.2, 4.0, 0.1),
    pressure=(2.0, 4.0, 0.1),
)
def fin_cooling(step: Steps, chord: float, celsius: float, mach: float, pressure: float) -> Key:
    wall = step("$T_w$", celsius + common.ZERO_CELSIUS, "K")
    speed, density, reynolds = _reference_state(step, mach, wall, pressure, chord)
    driving = step(r"$T_{aw}-T_w$, with $r=\sqrt{Pr}$", 220 * (1 + 0.2 * 0.72**0.5 * mach**2) - wall, "K")
    stanton = step(r"$St^*=0.332\,Pr^{-2/3}/\sqrt{Re^*}$", 0.332 * 0.72 ** (-2 / 3) / reynolds**0.5)
    flux = step("$q_w$ at the trailing edge", stanton * density * speed * bl.AIR.cp * driving, "W/m²")
    step("The mean is twice that. Times the chord", 2 * flux * chord, "W/m")
    answer = (
        bl.laminar.flat_plate(mach, wall / 220, edge_temperature=220.0)
        .dimensional(chord, 1e3 * pressure)
        .heat_load
    )
    return Key(
        answer,
        {
            common.LOCAL_FOR_MEAN: answer / 2,
            common.TOTAL_TEMPERATURE: answer * (220 * (1 + 0.2 * mach**2) - wall) / driving,
            common.CELSIUS: answer * (driving + common.ZERO_CELSIUS) / driving,
        },
    )


@calculation(
    "Design a nose",
    "Behind a bow shock, air comes to rest at @total K and @pressure kPa; the undisturbed air is at 230 K and 1 kPa. "
    "An uncooled spherical nose of emissivity 0.8 must stay below @wall K. What is its least radius?",
    hint="Equate the correlation of section 6 to the heat radiated. That gives $K$, and $K$ gives $R$.",
    unit="m",
    tolerance=0.03,
    total=(1600, 1900, 20),
    pressure=(35, 55, 1),
    wall=(1050, 1200, 10),
)
def nose_radius(step: Steps, total: float, pressure: float, wall: float) -> Key:
    radiated = step(
        r"$q_w=\varepsilon\sigma\,(T_w^4-T_\infty^4)$", 0.8 * Stefan_Boltzmann * (wall**4 - 230**4), "W/m²"
    )
    density, viscosity = common.density(step, total, pressure), common.viscosity(step, total)
    root = radiated / (0.763 * 0.72**-0.6 * bl.AIR.cp * (total - wall))
    gradient = step("The correlation, solved for $K$", root**2 / (density * viscosity), "1/s")
    step(r"$R=\sqrt{2\,(p_0-p_\infty)/\rho_e}\,/K$", np.sqrt(2e3 * (pressure - 1) / density) / gradient, "m")

    def surplus(radius: float) -> float:
        slope = bl.flow.newtonian_velocity_gradient(radius, 1e3 * pressure, 1e3, density)
        flux = bl.laminar.stagnation_heat_flux(
            slope, wall, stagnation_temperature=total, stagnation_pressure=1e3 * pressure
        )
        return float(flux - radiated)

    answer = brentq(surplus, 1e-4, 1e2)
    return Key(
        answer,
        {
            f"{common.ROOT_TWO} Check the 2 in the velocity gradient.": answer / 2**0.5,
            "That uses the cylinder's constant, not the sphere's.": answer * (0.57 / 0.763) ** 2,
            common.WALL_DENSITY: answer * total / wall,
        },
    )


EXERCISES = (insulated_skin, plate_shear, friction_correction, fin_cooling, nose_radius)
