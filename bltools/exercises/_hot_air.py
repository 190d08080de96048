"""Exercises for chapter 10."""

import numpy as np
from scipy.optimize import brentq

import bltools as bl

from . import _common as common
from ._marking.calculation import Key, Steps, calculation
from ._marking.concept import concept
from ._marking.programming import programming


@calculation(
    "Vibrating nitrogen",
    r"Find the specific heat $c_p$ of pure nitrogen at @kelvin K. It has $R=296.8$ J/(kg K) and $\theta_v=3390$ K.",
    hint=r"Use eq. 2, with $z=\theta_v/T$.",
    unit="J/(kg K)",
    tolerance=0.01,
    gas="",
    kelvin=(1100, 1800, 20),
)
def vibrating_nitrogen(step: Steps, kelvin: float) -> Key:
    z = step(r"$z=\theta_v/T$", 3390 / kelvin)
    share = step("Vibration's part, $z^2e^z/(e^z-1)^2$", z**2 * np.exp(z) / np.expm1(z) ** 2)
    answer = step("Add 7/2, and multiply by $R$", 296.8 * (3.5 + share), "J/(kg K)")
    mistakes = {
        "That leaves out vibration.": 296.8 * 3.5,
        "That has the vibration fully awake, which needs a much higher temperature.": 296.8 * 4.5,
        "That is h/T. The specific heat is the slope, dh/dT.": 296.8 * (3.5 + z / np.expm1(z)),
        "That is the specific heat at constant volume.": answer - 296.8,
    }
    return Key(answer, mistakes)


def _constant(kelvin: float) -> float:
    return float(1.1e12 * np.exp(-61700 / kelvin))


@calculation(
    "Splitting oxygen",
    "Pure oxygen is in equilibrium at @kelvin K and @pressure kPa. By eq. 4, what fraction of its "
    "molecules has split?",
    hint="Find $K_p$ from eq. 4. Then use eq. 5 with $X=1$, and the pressure in pascals.",
    gas="",
    kelvin=(2900, 3300, 20),
    pressure=(10, 50, 2),
)
def split_oxygen(step: Steps, kelvin: float, pressure: float) -> Key:
    constant = step("$K_p$", _constant(kelvin), "Pa")

    def split(pascals: float) -> float:
        return (constant / (constant + 4 * pascals)) ** 0.5

    answer = step(r"$\alpha=\sqrt{K_p/(K_p+4p)}$", split(1e3 * pressure))
    mistakes = {
        "That has the pressure in kPa, while the equilibrium constant is in Pa.": split(pressure),
        "That loses the 4: each molecule gives two atoms, and their pressure is squared.": split(
            250 * pressure
        ),
        "That is the square of the fraction.": answer**2,
    }
    return Key(answer, mistakes)


def _split(kelvin: float, pressure: float, oxygen: float = 0.21, factor: float = 4.0) -> float:
    def surplus(alpha: float) -> float:
        return factor * oxygen * alpha**2 * pressure - _constant(kelvin) * (1 - alpha) * (1 + oxygen * alpha)

    return float(brentq(surplus, 0, 1))


@programming(
    "Oxygen in air",
    r"It returns $\alpha$, the fraction of the oxygen that has split, in air with $X=0.21$ at $T$ kelvin and "
    "$p$ pascals. Use eqs. 4 and 5, which leave out nitric oxide.",
    hint=r"Multiply eq. 5 out. It is a quadratic in $\alpha$, and you want the positive root.",
    reference=_split,
    mistakes={
        "That is for pure oxygen. In air the nitrogen dilutes it.": lambda T, p: _split(T, p, oxygen=1.0),
        "That loses the 4: each molecule gives two atoms.": lambda T, p: _split(T, p, factor=1.0),
    },
    gas="",
    T=(2600, 3200, 50),
    p=(5000, 50000, 1000),
)
def fraction_split(T: float, p: float) -> float:
    ratio, X = 1.1e12 * np.exp(-61700 / T) / p, 0.21
    a, b = X * (4 + ratio), (1 - X) * ratio
    return (np.sqrt(b**2 + 4 * a * ratio) - b) / (2 * a)


@calculation(
    "An equilibrium shock",
    "Air at @kelvin K and 140 Pa meets a normal shock at @speed m/s. By what factor does its density rise, if it "
    "reaches equilibrium? The pressure behind is near enough to 46 kPa for the table of section 4.",
    hint=r"Start from $\varepsilon=0.1$, and go twice round eqs. 11 and 6.",
    gas="",
    speed=(4900, 5300, 20),
    kelvin=(240, 260, 2),
)
def equilibrium_shock(step: Steps, speed: float, kelvin: float) -> Key:
    table, ratio = bl.flow.hot_air(np.arange(5000, 6501, 250), 46e3), 10.0
    ahead = common.density(step, kelvin, 0.14, r"\rho_1")
    for _ in range(2):
        pressure = step(
            rf"With $\varepsilon={1 / ratio:.4f}$, $p_2$", 140 + ahead * speed**2 * (1 - 1 / ratio), "Pa"
        )
        enthalpy = step("$h_2$", bl.AIR.cp * kelvin + speed**2 / 2 * (1 - ratio**-2), "J/kg")
        hot = step("$T_2$, from the table", np.interp(enthalpy, table.enthalpy, table.temperature), "K")
        z = step("$Z$, from the table", np.interp(enthalpy, table.enthalpy, table.compressibility))
        ratio = step(
            r"$\rho_2/\rho_1$, with $\rho_2=p_2/ZRT_2$", pressure / (z * bl.AIR.gas_constant * hot * ahead)
        )
    answer = bl.flow.hot_shock(speed, kelvin, 140.0).density_ratio
    mistakes = {
        "That is for a perfect gas.": bl.flow.hot_shock(speed, kelvin, 140.0, model="perfect").density_ratio,
        "That leaves Z out of the equation of state.": answer * z,
        "That is the density ahead over the density behind.": 1 / answer,
    }
    return Key(answer, mistakes)


@calculation(
    "Heating by the reference enthalpy",
    "A plate at 1000 K flies at @speed m/s through air at 226.5 K and 1197 Pa. The layer is laminar, and in "
    "equilibrium. Find the heat flux @x m behind the leading edge, with the table of section 6 and $Pr=0.72$.",
    hint=r"Find $h_{aw}$ and $h^\ast$, read $\rho^\ast\mu^\ast$ from the table, and use eq. 16.",
    unit="W/m²",
    tolerance=0.04,
    gas="",
    speed=(4000, 5200, 50),
    x=(0.3, 0.8, 0.05),
)
def reference_enthalpy(step: Steps, speed: float, x: float) -> Key:
    table = bl.flow.hot_air([226.5, 1000, 1500, 2000, 2250, 2500, 2750, 3000], 1197.0)
    (edge, wall), products = table.enthalpy[:2], table.density * table.viscosity
    adiabatic = step(r"$h_{aw}=h_e+\sqrt{Pr}\,u_e^2/2$", edge + 0.72**0.5 * speed**2 / 2, "J/kg")
    star = step(r"$h^\ast$", (edge + wall) / 2 + 0.22 * (adiabatic - edge), "J/kg")
    product = step(
        r"$\rho^\ast\mu^\ast$, from the table", np.interp(star, table.enthalpy, products), "kg²/(m⁴ s)"
    )
    conductance = 0.332 * 0.72 ** (-2 / 3) * np.sqrt(product * speed / x)
    step("$q_w$, by eq. 16", conductance * (adiabatic - wall), "W/m²")
    plate = bl.laminar.hot_plate(speed, 1000.0, edge_temperature=226.5, pressure=1197.0)
    answer = plate.dimensional(x).heat_flux
    mistakes = {
        "That drives the heat with the total enthalpy. Use the adiabatic wall's.": conductance
        * (edge + speed**2 / 2 - wall),
        "That drives the heat with cp times a difference of temperature, which misses the atoms' energy.": conductance
        * bl.AIR.cp
        * (plate.adiabatic_wall_temperature - 1000),
        "That takes the density and viscosity of the stream.": answer * np.sqrt(products[0] / product),
        common.MEAN_FOR_LOCAL: 2 * answer,
    }
    return Key(answer, mistakes)


@calculation(
    "Size a heat shield",
    "A capsule flies at @speed m/s through air of density 0.00031 kg/m³. Its cold wall can take @limit MW/m². "
    "What is the least radius of its nose, by Detra, Kemp and Riddell's formula?",
    hint="Work out eq. 18 for a radius of 1 m. How does the flux vary with the radius?",
    unit="m",
    gas="",
    speed=(6000, 6500, 20),
    limit=(1.3, 1.7, 0.05),
)
def shield_radius(step: Steps, speed: float, limit: float) -> Key:
    flux = step(
        "$q_w$ at a radius of 1 m", 110.35 * (3.1e-4 / 1.225) ** 0.5 * (speed / 7925) ** 3.15, "MW/m²"
    )
    answer = step(r"Since $q_w\propto1/\sqrt{R_n}$, square its ratio to the limit", (flux / limit) ** 2, "m")
    mistakes = {
        "That has the flux falling as 1/R. It falls as the square root.": flux / limit,
        "That leaves out the density at sea level, 1.225 kg/m³.": 1.225 * answer,
        "That is upside down: a lower limit needs a larger nose.": 1 / answer,
    }
    return Key(answer, mistakes)


heating_survives = concept(
    "hot_air_heating_survives",
    "Cooler air, as much heat",
    "Dissociation makes the air at a re-entering nose several times cooler than a perfect gas would be. "
    "Why does the heat flux into a cold, catalytic wall not fall with it?",
    hint="Look at what drives the flux in eq. 9.",
    right=(
        "The energy is still there, and atoms deliver it as they diffuse inwards and recombine.",
        "The flux follows the difference of enthalpy, which the speed of flight fixes.",
    ),
    wrong={
        "Radiation from the hot air makes up the difference.": "Our equations have no radiation in them.",
        "The stagnation pressure is several times higher.": (
            "Momentum fixes the pressure, and it changes by only a few percent."
        ),
        "Dissociation releases heat, which adds to the stream's energy.": (
            "Breaking a bond absorbs energy, and the total enthalpy is unchanged."
        ),
    },
)

wall_coating = concept(
    "hot_air_wall_coating",
    "A coating for the wall",
    "A cold wall is given a coating on which atoms do not recombine. Where does that cut the heating most?",
    hint="The coating can only matter if atoms reach it.",
    right=(
        "Under strongly dissociated air whose reactions are slow.",
        "The atoms cross the frozen layer, touch the wall and leave again with their energy.",
    ),
    wrong={
        "Under strongly dissociated air whose reactions are fast.": (
            "Those atoms recombine in the cool air near the wall, so the coating never meets them."
        ),
        "At Mach 4, where the air vibrates but stays whole.": "There are no atoms for it to act on.",
        "Equally everywhere, since it is a property of the wall.": (
            "It withholds only the energy of the atoms that reach it, and their number varies."
        ),
    },
)

small_model = concept(
    "hot_air_small_model",
    "A model in a tunnel",
    "A model of a capsule, at one fiftieth of full size, is tested at the speed, density and temperature of "
    "flight. How does its chemistry compare with the capsule's?",
    hint="Which of the two times in eq. 20 has changed?",
    right=(
        "It is nearer to frozen.",
        "The reactions are as fast as before, but the air passes in a fiftieth of the time.",
    ),
    wrong={
        "It is the same, since the air is the same.": "The rates are the same. Is the time allowed for them?",
        "It is nearer to equilibrium, since the layer is thinner.": (
            "Atoms cross a thinner layer sooner, which leaves them less time to react."
        ),
        "The air does not dissociate, since the model has less kinetic energy.": (
            "What counts is the energy in each kilogram of air, and the speed alone sets that."
        ),
    },
)


@calculation(
    "Read a speed from a temperature",
    "A spectrometer finds that the air behind a capsule's shock is at @kelvin K, at an altitude of @altitude km. "
    "Take the air to be in equilibrium, and use the explorer *A normal shock in three gases* to find the speed.",
    hint="Set the altitude first. Then move the speed, and watch the readout for equilibrium air.",
    unit="m/s",
    gas="",
    kelvin=(4000, 5400, 50),
    altitude=(35, 55, 1),
)
def speed_from_temperature(step: Steps, kelvin: float, altitude: float) -> Key:
    air = bl.flow.flight(1e3 * altitude, 1000.0)

    def behind(speed: float, model: str = "equilibrium") -> float:
        return bl.flow.hot_shock(speed, air.temperature, air.pressure, model=model).temperature

    def speed_in(model: str) -> float:
        return float(brentq(lambda speed: behind(speed, model) - kelvin, 2000, 6000))

    step("The speed", step.by_trial("speed", "The temperature in K", behind, kelvin, 4000, 5000), "m/s")
    mistakes = {
        "That reads the curve of the perfect gas.": speed_in("perfect"),
        "That reads the curve of thermally perfect air.": speed_in("thermally_perfect"),
    }
    return Key(speed_in("equilibrium"), mistakes)


EXERCISES = (
    vibrating_nitrogen,
    split_oxygen,
    fraction_split,
    equilibrium_shock,
    reference_enthalpy,
    shield_radius,
    heating_survives,
    wall_coating,
    small_model,
    speed_from_temperature,
)
