"""Exercises for chapter 1."""

import numpy as np
from scipy.constants import Stefan_Boltzmann
from scipy.optimize import brentq

import bltools as bl

from . import _common as common
from ._marking.calculation import Key, Steps, calculation
from ._marking.concept import concept
from ._marking.programming import programming


@calculation(
    "An insulated skin",
    "An aircraft flies at Mach @mach through air at @celsius °C. How hot is an insulated panel under a laminar layer?",
    hint=r"Work in kelvin, with $r=\sqrt{Pr}$ and $Pr=0.72$ (eqs. 6 and 7).",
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

    def recovered(factor: float) -> float:
        return edge * (1 + 0.2 * factor * mach**2)

    mistakes = {
        common.TOTAL_TEMPERATURE: recovered(1),
        common.ANSWER_IN_CELSIUS: answer - common.ZERO_CELSIUS,
        "That takes r = Pr. The recovery factor is its square root.": recovered(0.72),
        "That takes r as the cube root of Pr, which is for a turbulent layer.": recovered(0.72 ** (1 / 3)),
    }
    if recovered(0.75**0.5) > 1.01 * answer:  # at the lowest speeds it is close enough to be right
        mistakes["That uses Pr = 0.75, as the notes' figures do. Here it is 0.72."] = recovered(0.75**0.5)
    return Key(answer, mistakes)


def _other_references(mach: float, wall: float, pressure: float, x: float, load: str) -> dict[str, float]:
    """What the chapter's other two choices of T* give, in a stream at 220 K."""
    return {
        f"{name}'s reference temperature": getattr(
            bl.laminar.reference_temperature(
                mach, wall / 220, edge_temperature=220.0, coefficients=name.lower()
            ).dimensional(x, 1e3 * pressure),
            load,
        )
        for name in ("Eckert", "Young")
    }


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
    "The layer is laminar. Find the shear stress @x m behind the leading edge.",
    hint="Use Blasius' formula with every property, the density included, at $T^*$ (eqs. 20 and 21).",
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
        _other_references(mach, wall, pressure, x, "wall_shear"),
    )


def _correction(mach: float, edge: float, wall: float) -> float:
    return float(
        bl.laminar.reference_temperature(mach, wall / edge, edge_temperature=edge).cf_sqrt_re / 0.664
    )


@programming(
    "The correction to Blasius",
    "It returns $F$, the factor on Blasius' friction coefficient, with the reference temperature of eq. 20. "
    "The stream's and the wall's temperatures are in kelvin.",
    hint=r"Use eq. 23, with $\rho^*/\rho_e=T_e/T^*$ and Sutherland's law, eq. 11.",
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
    "Treat it as a laminar flat plate. How much heat enters one side, for each metre of span?",
    hint=r"Find $q_w$ at the trailing edge, by eq. 22. It falls as $1/\sqrt x$, so what is its mean?",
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
            "That leaves the Prandtl number out of the Reynolds analogy.": answer * 0.72 ** (2 / 3),
        },
        _other_references(mach, wall, pressure, chord, "heat_load"),
    )


@calculation(
    "Design a nose",
    "Behind a bow shock, air comes to rest at @total K and @pressure kPa; the undisturbed air is at 230 K and 1 kPa. "
    "An uncooled spherical nose of emissivity 0.8 must stay below @wall K. What is its least radius?",
    hint="Equate the correlation, eq. 27, to the heat radiated, eq. 30. That gives $K$, and eq. 28 the radius.",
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
    step(
        r"$R_n=\sqrt{2\,(p_0-p_\infty)/\rho_e}\,/K$", np.sqrt(2e3 * (pressure - 1) / density) / gradient, "m"
    )

    def surplus(radius: float) -> float:
        slope = bl.flow.newtonian_velocity_gradient(radius, 1e3 * pressure, 1e3, density)
        flux = bl.laminar.stagnation_heat_flux(
            slope, wall, stagnation_temperature=total, stagnation_pressure=1e3 * pressure
        )
        return float(flux - radiated)

    answer = brentq(surplus, 1e-4, 1e2)
    exact = bl.laminar.stagnation_point(wall / total, edge_temperature=total).nusselt_sqrt_re
    return Key(
        answer,
        {
            f"{common.ROOT_TWO} Check the 2 in the velocity gradient.": answer / 2**0.5,
            "That uses the cylinder's constant, not the sphere's.": answer * (0.57 / 0.763) ** 2,
            common.WALL_DENSITY: answer * total / wall,
        },
        {"the exact stagnation-point solution": answer * (exact / (0.763 * 0.72**0.4)) ** 2},
    )


heat_direction = concept(
    "lecture_notes_heat_direction",
    "The direction of the heat flow",
    "A plate flies at Mach 4 through air at 220 K, under a laminar layer. Its wall is held at 870 K. "
    "Which way does heat cross the wall, and why?",
    hint="Work out the total temperature and the adiabatic wall temperature (eqs. 1, 6 and 7).",
    right=(
        "Out of the wall, because it is above the adiabatic wall temperature.",
        "The adiabatic wall temperature is about 820 K, and it alone decides the direction.",
    ),
    wrong={
        "Out of the wall, because it is above the temperature of the stream.": (
            "A wall at 500 K is above the stream's temperature too, and heat flows into it."
        ),
        "Into the wall, because it is below the stream's total temperature.": (
            "The total temperature is 924 K, but air by the wall recovers all of it only if Pr = 1."
        ),
        "Into the wall, because friction in the layer can only make heat.": (
            "Friction does only make heat, but that heat can be conducted outwards as well as inwards."
        ),
    },
)

missing_energy = concept(
    "lecture_notes_missing_energy",
    "The missing energy",
    "Air beside an insulated plate has less total enthalpy than the stream. Where has the difference gone?",
    hint="Equation 4 has fluxes but no source. What crosses the wall, and what crosses the layer's edge?",
    right=(
        "Into the outer part of the layer, which has more than the stream.",
        "Conduction outruns the work of the stress, and only moves energy from inner air to outer air.",
    ),
    wrong={
        "Into the wall, which soaks it up by conduction from the air.": (
            "The wall is insulated: the temperature gradient there is zero, and no heat enters."
        ),
        "Into work against the friction of the wall, which drags the air.": (
            "Work is force times velocity, and in the plate's frame the air at the wall is at rest."
        ),
        "Into viscous dissipation, which destroys it inside the layer.": (
            "Dissipation turns kinetic energy into enthalpy, and the total enthalpy counts both."
        ),
    },
)

constant_product = concept(
    "lecture_notes_constant_product",
    "A gas with constant ρμ",
    r"In a certain gas $\mu\propto T$. An insulated plate goes from low speed to Mach 8, at the same $x$ and "
    r"$Re_x$. What happens to the friction coefficient $c_f$ and the thickness $\delta$?",
    hint="Find $C$ from eq. 12. Then look at eq. 9, and at both parts of eq. 14.",
    right=(
        "The coefficient stays the same, and the layer thickens.",
        "With C = 1 the momentum equation is Blasius', but each sheet of hot air takes up more room.",
    ),
    wrong={
        "The coefficient falls, and the layer thickens.": (
            "That is what air does, because its viscosity rises more slowly than its density falls."
        ),
        "The coefficient rises, and the layer thickens.": (
            "The viscosity at the wall rises, but the velocity gradient there changes too."
        ),
        "The coefficient stays the same, and so does the thickness.": (
            "The profile is unchanged against η, but η measures mass and not distance."
        ),
    },
)

blunt_nose = concept(
    "lecture_notes_blunt_nose",
    "Why blunt is cooler",
    "Two spheres of different size fly side by side at Mach 6, with walls at the same temperature. "
    "Why is the heat flux at the stagnation point lower on the larger one?",
    hint="Which quantities in eq. 27 depend on the radius?",
    right=(
        "The air accelerates more gently round it, so its layer is thicker.",
        "K goes as one over the radius, and the same fall in temperature is spread over a thicker layer.",
    ),
    wrong={
        "Its shock is stronger, so the air that reaches the nose is cooler.": (
            "On the axis both shocks are normal, and no shock changes the total temperature."
        ),
        "It takes in the same total heat, but spreads it over more area.": (
            "The total is not the same. The area goes as the radius squared, so the larger takes in more."
        ),
        "Its stagnation pressure is lower, so the air there is less dense.": (
            "The pitot formula has no length in it: both have the same stagnation pressure."
        ),
    },
)


@calculation(
    "A speed limit",
    "An uncooled spherical nose, of radius 0.1 m and emissivity 0.8, must stay below @limit K at an altitude of "
    "@altitude km. Set these in the explorer *A nose in flight*, and move the speed until the radiative-equilibrium "
    "temperature reaches the limit. How fast may the vehicle fly?",
    hint="Watch the last number of the readout. The slider for the wall's temperature does not affect it.",
    unit="m/s",
    gas="",
    limit=(1050, 1250, 10),
    altitude=(26, 36, 1),
)
def speed_limit(step: Steps, limit: float, altitude: float) -> Key:
    def equilibrium(speed: float) -> float:
        return bl.laminar.nose_heating(bl.flow.flight(1e3 * altitude, speed), 0.1).equilibrium_temperature

    speed = step.by_trial("speed", "The equilibrium temperature in K", equilibrium, limit, 1400, 1800)
    answer = step("The greatest speed", speed, "m/s")
    ambient = bl.flow.flight(1e3 * altitude, answer).temperature
    unradiating = np.sqrt(2 * bl.AIR.cp * (limit - ambient))
    return Key(
        answer, {"That is where T0 reaches the limit. Radiation keeps the wall cooler than T0.": unradiating}
    )


EXERCISES = (
    insulated_skin,
    plate_shear,
    friction_correction,
    fin_cooling,
    nose_radius,
    heat_direction,
    missing_energy,
    constant_product,
    blunt_nose,
    speed_limit,
)
