"""Exercises for the project on a rocket nozzle."""

from typing import Any

import numpy as np

import bltools as bl

from ._marking.calculation import Key, Steps, calculation
from ._marking.concept import concept
from ._marking.programming import programming


def _hottest(pressure: float, **changes: Any) -> float:
    """By the book, for the brief's nozzle with some changes. The pressure is in MPa."""
    brief: dict[str, Any] = {
        "propellant": "LOX/methane",
        "wall_thickness": 1e-3,
        "wall_conductivity": 350,
        "coolant_temperature": 300,
        "coolant_coefficient": 1e5,
        "methods": "kutateladze_leontev",
    }
    (found,) = bl.rocket_nozzle(chamber_pressure=1e6 * pressure, **brief | changes).values()
    return found.peak_wall_temperature


@calculation(
    "Your own engine",
    "A LOX/hydrogen engine runs at @pressure MPa. Its bell has a throat @diameter mm in diameter, and the default "
    "area ratios. The wall is @thickness mm thick, with a conductivity of 350 W/(m K). The coolant stays at 100 K, "
    "with a coefficient of @coefficient kW/(m² K). Use `bl.rocket_nozzle` to find the hottest wall temperature by "
    "the book's method.",
    hint='Change the call of section 5, in SI units, and read `["kutateladze_leontev"].peak_wall_temperature`.',
    unit="K",
    tolerance=0.01,
    gas="",
    pressure=(6.0, 9.0, 0.1),
    diameter=(120, 240, 10),
    thickness=(0.6, 1.0, 0.1),
    coefficient=(150, 200, 10),
)
def own_engine(step: Steps, pressure: float, diameter: float, thickness: float, coefficient: float) -> Key:
    case = {
        "propellant": "LOX/hydrogen",
        "throat_radius": step("`throat_radius` is half the diameter", diameter / 2e3, "m"),
        "wall_thickness": step("`wall_thickness`", thickness / 1e3, "m"),
        "coolant_coefficient": step("`coolant_coefficient`", 1e3 * coefficient, "W/(m² K)"),
        "coolant_temperature": 100,
    }
    answer = step("With these, `peak_wall_temperature`", _hottest(pressure, **case), "K")
    slips: dict[str, dict[str, Any]] = {
        "That gives the diameter as the throat's radius.": {"throat_radius": diameter / 1e3},
        "That is for methane. Name the propellant, LOX/hydrogen.": {"propellant": "LOX/methane"},
        "That keeps the brief's coolant, at 300 K.": {"coolant_temperature": 300},
    }
    return Key(answer, {message: _hottest(pressure, **case | slip) for message, slip in slips.items()})


@calculation(
    "A throat by hand",
    r"A gas has $\gamma=1.2$, $R=400$ J/(kg K) and $Pr=0.65$. In the chamber it is at @total K and @pressure MPa, "
    r"and its viscosity is $1.0\times10^{-4}$ Pa s. The throat is @diameter mm in diameter, and its wall is at "
    "@wall K. Find the heat flux there by Bartz's formula.",
    hint=r"Follow section 3, with $c_p=\gamma R/(\gamma-1)$. The density and viscosity are at the mean temperature.",
    unit="MW/m²",
    gas="",
    total=(3000, 3500, 50),
    pressure=(3.0, 9.0, 0.5),
    diameter=(60, 160, 10),
    wall=(600, 900, 25),
)
def throat_flux(step: Steps, total: float, pressure: float, diameter: float, wall: float) -> Key:
    edge = step("$T_e=T_0/1.1$", total / 1.1, "K")
    flow = step("$G$, by eq. 1", 1e6 * pressure * np.sqrt(1.2 / (400 * total)) / 1.1**5.5, "kg/(m² s)")
    mean = step("$T_m=(T_w+T_e)/2$", (wall + edge) / 2, "K")
    viscosity = step(r"$\mu_m=\mu_0\,(T_m/T_0)^{0.6}$", 1e-4 * (mean / total) ** 0.6, "Pa s")
    reynolds = step(r"$Re=G\,(T_e/T_m)\,d/\mu_m$", flow * edge / mean * diameter / 1e3 / viscosity)
    coefficient = step(
        "$h_g$, by eq. 2, with $c_p=2400$ J/(kg K)",
        0.026 * reynolds**0.8 * 0.65**-0.6 * viscosity * 2400 / (diameter / 1e3),
        "W/(m² K)",
    )
    recovery = step("$T_{aw}$, by eq. 3", edge + 0.65 ** (1 / 3) * (total - edge), "K")
    step(r"$q=h_g\,(T_{aw}-T_w)$", coefficient * (recovery - wall) / 1e6, "MW/m²")
    found = bl.rocket_nozzle(
        chamber_pressure=1e6 * pressure,
        gas=bl.Gas(1.2, 0.65, 400, bl.PowerLaw(0.7, 1e-4, total)),
        chamber_temperature=total,
        throat_radius=diameter / 2e3,
        wall_temperature=wall,
        methods="bartz",
    )["bartz"]
    answer = found.heat_flux[np.argmin(found.radius)] / 1e6
    return Key(
        answer,
        {
            "That uses the radius where the formula needs the diameter.": answer * 2**0.2,
            "That uses the density of the stream, and not that at the mean temperature.": answer
            * (mean / edge) ** 0.8,
            "That drives the heat with the static temperature. The wall feels the recovery temperature.": answer
            * (edge - wall)
            / (recovery - wall),
            "That uses the specific heat of air.": answer * bl.AIR.cp / 2400,
        },
    )


@calculation(
    "A wall by hand",
    "At a throat, $T_{aw}$ is @recovery K and $h_g$ is @gas_side kW/(m² K). The wall is @thickness mm thick, with a "
    "conductivity of 300 W/(m K). The coolant is at @coolant K, with a coefficient of @coefficient kW/(m² K). "
    "How hot is the gas side of the wall?",
    hint="Add the three resistances to find the flux (eq. 4). Then climb from the coolant through two of them.",
    unit="K",
    tolerance=0.01,
    gas="",
    recovery=(3100, 3500, 50),
    gas_side=(10, 18, 1),
    thickness=(0.8, 1.5, 0.1),
    coolant=(150, 350, 10),
    coefficient=(80, 120, 5),
)
def three_resistances(
    step: Steps, recovery: float, gas_side: float, thickness: float, coolant: float, coefficient: float
) -> Key:
    gas = step("$1/h_g$", 1e3 / gas_side, "m² K/MW")
    metal = step("$t/k$", 1e3 * thickness / 300, "m² K/MW")
    film = step("$1/h_c$", 1e3 / coefficient, "m² K/MW")
    flux = step("$q$, by eq. 4", (recovery - coolant) / (gas + metal + film), "MW/m²")
    step(r"$T_w=T_c+q\,(t/k+1/h_c)$", coolant + flux * (metal + film), "K")
    return Key(
        recovery - flux * gas,
        {
            "That is the coolant's side of the wall, or leaves out the metal.": coolant + flux * film,
            "That leaves out the resistance between the wall and the coolant.": coolant
            + (recovery - coolant) * metal / (gas + metal),
            "That finds the flux from the gas's resistance alone. Add all three.": coolant
            + (recovery - coolant) * (metal + film) / gas,
        },
    )


def _choked(p_0: float, T_0: float, gamma: float, R: float) -> float:
    edge = bl.flow.bodies.conical_nozzle(
        stagnation_temperature=T_0, stagnation_pressure=p_0, gas=bl.Gas(gamma, gas_constant=R)
    )
    return float(np.max(edge.density * edge.velocity))


@programming(
    "The flow through a throat",
    "It returns the mass flux $G$ at the throat in kg/(m² s), from the chamber's pressure in Pa and temperature in K, "
    r"and the gas's $\gamma$ and $R$ in J/(kg K).",
    hint="Use eq. 1.",
    gas="",
    reference=_choked,
    mistakes={
        "That uses the chamber's density and speed of sound. Both are lower at the throat.": (
            lambda p_0, T_0, gamma, R: p_0 * np.sqrt(gamma / (R * T_0))
        ),
        "That takes γ = 1.4, as for air.": lambda p_0, T_0, _, R: _choked(p_0, T_0, 1.4, R),
    },
    p_0=(2e6, 1e7, 1e6),
    T_0=(2800, 3600, 100),
    gamma=(1.14, 1.22, 0.02),
    R=(340, 620, 20),
)
def throat_mass_flux(p_0: float, T_0: float, gamma: float, R: float) -> float:
    return p_0 * np.sqrt(gamma / (R * T_0)) * (2 / (gamma + 1)) ** ((gamma + 1) / (2 * (gamma - 1)))


lighter_gas = concept(
    "rocket_nozzle_lighter_gas",
    "A lighter gas",
    r"A gas is replaced by one of half the molar mass, with the same $\gamma$, Prandtl number and viscosity. The "
    "chamber's pressure and temperature, the nozzle and the wall's temperature stay the same. By Bartz's formula, "
    "what happens to the heat flux?",
    hint="Find how $c_p$ and $G$ depend on $R$, and put both into eq. 5.",
    right=("It rises by about half.", "cp doubles, and the mass flux falls by √2: 2 × 0.707^0.8 = 1.52."),
    wrong={
        "It rises to about double.": "cp doubles, but less mass passes the throat.",
        "It falls by about a quarter.": "That is the effect of the mass flux alone. Each kilogram holds more heat.",
        "It stays about the same.": "The temperatures do, but the coefficient depends on cp and the mass flux.",
    },
)

coating = concept(
    "rocket_nozzle_coating",
    "A ceramic coating",
    "The gas side of the brief's wall is given a thin ceramic coating, whose resistance is 30 m² K/MW. What happens "
    "at the throat?",
    hint="Add a fourth resistance to eq. 4. Which resistances lie between the copper and the coolant?",
    right=(
        "The flux falls, the copper is cooler, and the new surface is hotter than the old.",
        "Less heat crosses the same metal and coolant film, and the coating takes a large drop of its own.",
    ),
    wrong={
        "The flux falls, and the copper is hotter, because the coating keeps its heat in.": (
            "The copper loses its heat to the coolant, and the coating is on the other side."
        ),
        "The flux stays the same, because the gas alone sets it, and the copper is unchanged.": (
            "The gas has the largest resistance, 65 m² K/MW, but 30 more is not small beside that."
        ),
        "The flux falls, and both the copper and the new surface are cooler than before.": (
            "The gas gives less heat only if the surface that it touches is hotter."
        ),
    },
)

measured_flow = concept(
    "rocket_nozzle_measured_flow",
    "A measured flow",
    "Marching gives a cooled nozzle a loss of discharge of −0.6%. A very careful test finds 0.2% less flow than "
    "eq. 1 gives. Does that show that the marched displacement thickness has the wrong sign?",
    hint="What does eq. 1 assume about the gas outside the layer?",
    right=(
        "No: the core is not uniform at the throat, and that loses flow too.",
        "The curved sonic line costs about as much as the cold layer gains, and the test sees only their sum.",
    ),
    wrong={
        "Yes: a layer slows the gas, so it must always block some flow.": (
            "It slows the gas, but a cold layer also makes it denser, and the flow depends on the product."
        ),
        "Yes: the layer is the only thing that eq. 1 leaves out.": (
            "It also takes the gas to be sonic right across the throat."
        ),
        "No: a choked flow cannot depend on the layer at all.": (
            "Choking fixes the core's mass flux. The layer still changes the area that is left for it."
        ),
    },
)


@calculation(
    "A pressure limit",
    "In the explorer *Design a cooled nozzle*, start from the brief and change the gas to LOX/RP-1. Make the wall "
    "@thickness mm thick, and the coolant's coefficient @coefficient kW/(m² K). What is the greatest chamber "
    "pressure at which the book's method keeps the wall below @limit K?",
    hint='Move the pressure, and watch "hottest wall, book" in the readout.',
    unit="MPa",
    tolerance=0.03,
    gas="",
    thickness=(0.6, 1.2, 0.1),
    coefficient=(70, 110, 5),
    limit=(780, 880, 10),
)
def pressure_limit(step: Steps, thickness: float, coefficient: float, limit: float) -> Key:
    case = {
        "propellant": "LOX/RP-1",
        "wall_thickness": thickness / 1e3,
        "coolant_coefficient": 1e3 * coefficient,
    }
    pressure = step.by_trial("pressure", "The hottest wall in K", lambda p: _hottest(p, **case), limit, 4, 6)
    answer = step("The greatest pressure", pressure, "MPa")
    return Key(answer, {})


EXERCISES = (
    own_engine,
    throat_flux,
    three_resistances,
    throat_mass_flux,
    lighter_gas,
    coating,
    measured_flow,
    pressure_limit,
)
