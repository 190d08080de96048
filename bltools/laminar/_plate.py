"""The result of a flat-plate solution, and its loads on a real plate."""

import numpy as np
from numpy.typing import ArrayLike

from .._checks import Array, Values, broadcast, numbers
from ..gas import Gas
from ..result import Result, _quantity, _result


@_result
class PlateLoads(Result):
    """One side of a real plate: local values at ``x``, and totals from the leading edge to ``x``."""

    x: Values = _quantity("distance from the leading edge", "m")
    pressure: Values = _quantity("static pressure", "Pa")
    edge_velocity: Values = _quantity("speed outside the layer", "m/s")
    reynolds: Values = _quantity("Reynolds number on x")
    wall_temperature: Values = _quantity("wall temperature", "K")
    recovery_temperature: Values = _quantity("temperature of an insulated wall", "K")
    wall_shear: Values = _quantity("shear stress at x", "Pa")
    heat_flux: Values = _quantity("heat flux into the wall at x", "W/m²")
    drag: Values = _quantity("friction drag up to x, per unit span", "N/m")
    heat_load: Values = _quantity("heat into the wall up to x, per unit span", "W/m")
    theta: Values = _quantity("momentum thickness", "m", optional=True)
    delta_star: Values = _quantity("displacement thickness", "m", optional=True)
    delta_99: Values = _quantity("height at which u = 0.99 ue", "m", optional=True)
    gas: Gas


@_result
class PlateCoefficients(Result):
    """What every method gives for a flat plate."""

    method: str = _quantity("how it was solved")
    mach: Values = _quantity("edge Mach number")
    edge_temperature: Values = _quantity("Te", "K")
    wall_ratio: Values = _quantity("Tw/Te")
    adiabatic_wall_ratio: Values = _quantity("Taw/Te, what an insulated wall would reach")
    recovery_factor: Values = _quantity("(Taw − Te)/(T0 − Te)")
    cf_sqrt_re: Values = _quantity("local skin friction; the mean is twice this")
    stanton_sqrt_re: Values = _quantity("local Stanton number, on Taw − Tw")
    gas: Gas

    def dimensional(self, x: ArrayLike, pressure: ArrayLike = 101325.0) -> PlateLoads:
        """Shear, heat flux, drag and thickness ``x`` metres along a plate at a static pressure in Pa.

        >>> import bltools as bl
        >>> round(bl.laminar.flat_plate(2.0, 1.0).dimensional(0.1, 10e3).heat_flux)
        9646
        """
        x, pressure, mach = broadcast(
            x=numbers("x", x, above=0),
            pressure=numbers("pressure", pressure, above=0),
            mach=numbers("mach of a real plate", self.mach, above=0),
        )
        gas, temperature = self.gas, self.edge_temperature + 0 * x
        speed = mach * gas.speed_of_sound(temperature)
        mass_flux = pressure / (gas.gas_constant * temperature) * speed
        root_reynolds = np.sqrt(mass_flux * x / gas._mu(temperature))
        wall_shear = self.cf_sqrt_re / root_reynolds * mass_flux * speed / 2
        driving_enthalpy = gas.cp * temperature * (self.adiabatic_wall_ratio - self.wall_ratio)
        heat_flux = self.stanton_sqrt_re / root_reynolds * mass_flux * driving_enthalpy
        thicknesses = {
            name: None
            if (scaled := getattr(self, f"{name}_sqrt_re", None)) is None
            else scaled * x / root_reynolds
            for name in ("theta", "delta_star", "delta_99")
        }
        return PlateLoads(
            x=x,
            pressure=pressure,
            edge_velocity=speed,
            reynolds=root_reynolds**2,
            wall_temperature=self.wall_ratio * temperature,
            recovery_temperature=self.adiabatic_wall_ratio * temperature,
            wall_shear=wall_shear,
            heat_flux=heat_flux,
            drag=2 * wall_shear * x,
            heat_load=2 * heat_flux * x,
            gas=gas,
            **thicknesses,
        )


@_result
class Plate(PlateCoefficients):
    """A self-similar flat-plate layer. ``_sqrt_re`` means times sqrt(Re_x), and over x for a length.

    Profiles run from the wall outwards along the last axis.
    """

    theta_sqrt_re: Values = _quantity("momentum thickness")
    delta_star_sqrt_re: Values = _quantity("displacement thickness")
    energy_thickness_sqrt_re: Values = _quantity("kinetic-energy thickness")
    delta_99_sqrt_re: Values = _quantity("height at which u = 0.99 ue")
    delta_995_sqrt_re: Values = _quantity("height at which u = 0.995 ue")
    y_sqrt_re: Array = _quantity("height above the wall", profile=True)
    velocity: Array = _quantity("u/ue", profile=True)
    temperature: Array = _quantity("T/Te", profile=True)
    shear: Array = _quantity("2τ √Re/(ρe ue²), Crocco's shear function", profile=True)
    mach_ratio: Array = _quantity("M/Me", profile=True)
    total_enthalpy: Array = _quantity("total enthalpy over its edge value", profile=True)
