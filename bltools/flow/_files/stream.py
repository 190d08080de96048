"""The conditions that turn a file's pressures and ratios into velocities."""

from typing import NamedTuple

import numpy as np

from ..._core.checks import Array, number, warn
from ...errors import InputError
from ...gas import Gas
from ...gas._in_solvers import viscosity_at
from .._gas_dynamics import shock_loss, total_over_static, total_pressure_ratio


class Stream(NamedTuple):
    """The free stream, and the stagnation state of the gas that reaches the wall."""

    gas: Gas
    speed: float
    pressure: float
    dynamic_pressure: float
    total_temperature: float
    total_pressure: float

    @property
    def greatest_speed(self) -> float:
        return float(np.sqrt(2 * self.gas.cp * self.total_temperature))

    def pressure_ratio(self, role: str, values: Array) -> Array:
        """p/p0 from a column of Cp, pressure or that ratio itself."""
        if role == "cp":
            return (self.pressure + self.dynamic_pressure * values) / self.total_pressure
        return values / self.total_pressure if role == "pressure" else values

    def velocity(self, role: str, values: Array) -> Array:
        gamma = self.gas.gamma
        if role in ("velocity", "velocity_ratio"):
            return values * (self.speed if role == "velocity_ratio" else 1.0)
        if role == "mach":
            return self.greatest_speed * values / np.sqrt(2 / (gamma - 1) + values**2)
        drop = -np.expm1((1 - 1 / gamma) * np.log(np.clip(self.pressure_ratio(role, values), 1e-300, 1.0)))
        return self.greatest_speed * np.sqrt(np.where(drop > 1e-15, drop, 0.0))


class Conditions(NamedTuple):
    """What the caller gave; None where nothing was."""

    mach: float | None
    velocity: float | None
    temperature: float | None
    pressure: float | None
    stagnation_temperature: float | None
    stagnation_pressure: float | None
    reynolds: float | None

    def stream(self, gas: Gas, chord: float, needs_speed: bool) -> Stream:
        given = {
            name: number(name, value, above=0) for name, value in self._asdict().items() if value is not None
        }
        pairs = (
            ("mach", "velocity"),
            ("temperature", "stagnation_temperature"),
            ("pressure", "stagnation_pressure"),
        )
        for first, second in (*pairs, ("reynolds", "pressure"), ("reynolds", "stagnation_pressure")):
            if first in given and second in given:
                raise InputError(f"give {first} or {second}, not both")
        temperature = given.get("temperature", given.get("stagnation_temperature", 288.15))
        speed = given.get("velocity")
        if speed is None and "mach" not in given:
            if not needs_speed and given.keys() & {"temperature", "pressure", "reynolds"}:
                name = min(given.keys() & {"temperature", "pressure", "reynolds"})
                raise InputError(
                    f"{name} describes a free stream, so give its mach or velocity too; or give stagnation conditions"
                )
            speed = 1.0 * needs_speed
            if "reynolds" in given:  # in ordinary air if that keeps the flow slow, else in denser air
                speed = (
                    given["reynolds"]
                    * viscosity_at(gas, temperature)
                    * gas.gas_constant
                    * temperature
                    / (101325 * chord)
                )
                speed = min(speed, 0.1 * gas.speed_of_sound(temperature))
            elif needs_speed:
                warn(
                    "the file holds ratios to a free stream, taken here as 1 m/s; give mach, velocity or reynolds"
                )
        if "stagnation_temperature" in given:
            if speed is None:
                temperature /= total_over_static(given["mach"], gas.gamma)
            else:
                temperature -= number("velocity", speed, below=np.sqrt(2 * gas.cp * temperature)) ** 2 / (
                    2 * gas.cp
                )
        sound = gas.speed_of_sound(temperature)
        mach = given["mach"] if speed is None else speed / sound
        rise = total_pressure_ratio(mach, gas.gamma)
        pressure = given.get("pressure", given.get("stagnation_pressure", 101325.0 * rise) / rise)
        if "reynolds" in given:
            pressure = (
                given["reynolds"]
                * viscosity_at(gas, temperature)
                * gas.gas_constant
                * temperature
                / (mach * sound * chord)
            )
        dynamic = gas.gamma / 2 * pressure * mach**2
        return Stream(
            gas,
            mach * sound,
            pressure,
            dynamic,
            temperature * total_over_static(mach, gas.gamma),
            pressure * rise,
        )


def behind_bow_shock(stream: Stream) -> Stream:
    mach = np.sqrt(2 * stream.dynamic_pressure / (stream.gas.gamma * stream.pressure))
    return stream._replace(total_pressure=float(stream.total_pressure * shock_loss(mach, stream.gas.gamma)))
