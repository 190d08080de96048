"""The classic mistakes, and the steps that many worked solutions share."""

from ..gas import AIR
from ._marking.calculation import Steps

ZERO_CELSIUS = 273.15
SOUND, DENSITY, NU = 340.29, 1.225, 1.461e-5  # of air at sea level
LOCAL_FOR_MEAN = "That uses the local value at the end. A total needs the mean over the length."
MEAN_FOR_LOCAL = "That uses the mean coefficient. The question asks for the local one."
WALL_DENSITY = "That uses the density at the wall. The coefficient is on the density of the stream."
CELSIUS = "That uses degrees Celsius where the formula needs kelvin."
ANSWER_IN_CELSIUS = "That is in degrees Celsius. Answer in kelvin."
TOTAL_TEMPERATURE = (
    "That uses the total temperature. The wall feels the recovery temperature, which is lower."
)
ROOT_TWO = "That is out by a factor of √2."
NO_SQUARE = "That is the square root of the law: square it."
NO_WALL_CORRECTION = "That leaves out the effect of the wall's temperature."


def stream(step: Steps, mach: float, temperature: float, kilopascals: float) -> tuple[float, float]:
    speed = step(r"$u_e=M\sqrt{\gamma RT_e}$", mach * AIR.speed_of_sound(temperature), "m/s")
    return speed, density(step, temperature, kilopascals)


def density(step: Steps, temperature: float, kilopascals: float, symbol: str = r"\rho_e") -> float:
    return step(
        f"${symbol}=p/RT$ at {temperature:.0f} K",
        1e3 * kilopascals / (AIR.gas_constant * temperature),
        "kg/m³",
    )


def viscosity(step: Steps, temperature: float, symbol: str = r"\mu_e") -> float:
    return step(f"${symbol}$ by Sutherland's law at {temperature:.0f} K", AIR.viscosity(temperature), "Pa s")


def low_speed_law(psi: float) -> float:
    return float((2 / (psi**0.5 + 1)) ** 2)
