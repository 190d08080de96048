"""The conditions that turn a file's pressures and ratios into velocities."""

from typing import Any, NamedTuple

import numpy as np

from ..._core import slips
from ..._core.checks import number
from ...errors import InputError
from ...gas import Gas
from ...gas._in_solvers import sound_speed, viscosity_at
from .._gas_dynamics import Totals, shock_loss, total_over_static, total_pressure_ratio
from .reading import Reading

_SLIPS: dict[str, Any] = {
    "mach": slips.MACH,
    "temperature": slips.STREAM_KELVIN,
    "pressure": slips.PASCALS,
    "stagnation_temperature": slips.KELVIN,
    "stagnation_pressure": slips.STAGNATION_PASCALS,
    "reynolds": slips.Slip(0, 100, "looks like millions; it is taken as it stands"),
}


class Stream(NamedTuple):
    """The free stream, and the stagnation state of the gas that reaches the wall."""

    speed: float
    mach: float
    pressure: float
    totals: Totals

    @property
    def dynamic_pressure(self) -> float:
        return self.totals.gas.gamma / 2 * self.pressure * self.mach**2

    def behind_bow_shock(self) -> "Stream":
        pressure = float(self.totals.pressure * shock_loss(self.mach, self.totals.gas.gamma))
        return self._replace(totals=self.totals._replace(pressure=pressure))

    def __str__(self) -> str:
        moving = f"{self.speed:.4g} m/s (Mach {self.mach:.3g}) at {self.pressure:.6g} Pa, with " * bool(
            self.speed
        )
        return f"{moving}T0 = {self.totals.temperature:.5g} K and p0 = {self.totals.pressure:.6g} Pa"


class Conditions(NamedTuple):
    """What the caller gave; None where nothing was."""

    mach: float | None
    velocity: float | None
    temperature: float | None
    pressure: float | None
    stagnation_temperature: float | None
    stagnation_pressure: float | None
    reynolds: float | None

    @property
    def has_speed(self) -> bool:
        return any(value is not None for value in (self.mach, self.velocity, self.reynolds))

    def stream(self, gas: Gas, chord: float, needs_speed: bool, reading: Reading) -> Stream:
        given = {
            name: number(name, value, above=0, slip=_SLIPS.get(name, ()))
            for name, value in self._asdict().items()
            if value is not None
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
                    f"{name} describes a free stream, so give its mach= or velocity= too; "
                    "or give stagnation conditions"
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
                speed = min(speed, 0.1 * sound_speed(gas, temperature))
            elif needs_speed:
                reading.assume(
                    "the file holds ratios to a free stream, taken here as 1 m/s; give mach=, velocity= or reynolds="
                )
        if "stagnation_temperature" in given:
            if speed is None:
                temperature /= total_over_static(given["mach"], gas.gamma)
            else:
                temperature -= number("velocity", speed, below=np.sqrt(2 * gas.cp * temperature)) ** 2 / (
                    2 * gas.cp
                )
        sound = sound_speed(gas, temperature)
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
        totals = Totals(temperature * total_over_static(mach, gas.gamma), pressure * rise, gas)
        return Stream(mach * sound, mach, pressure, totals)
