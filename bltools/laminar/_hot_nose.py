"""The stagnation point of a round nose, in air that is too hot to be a perfect gas."""

import numpy as np

from .._core import slips
from .._core.checks import Array, flag, number
from .._core.fields import attachment, quantity, result_class
from .._core.validity import warn
from ..errors import InputError
from ..flow._flight import ambient_air
from ..flow._hot_air import HotShock, air_with, checked_enthalpy, hot_shock
from ..gas._air_table import isobar
from ._hot_layer import Wall, hot_layer
from ._hot_plate import HotProfiles, warn_if_ionised
from ._stagnation import warn_of_nose_limits


@result_class
class HotNose(HotProfiles):
    """The layer at the stagnation point of a round nose in hot air, made by ``hot_nose``."""

    flight_speed: float = quantity("speed ahead of the shock", "m/s")
    radius: float = quantity("nose radius", "m")
    stagnation_temperature: float = quantity("Te, at rest behind the shock", "K")
    stagnation_pressure: float = quantity("pressure there", "Pa")
    total_enthalpy: float = quantity("he", "J/kg")
    velocity_gradient: float = quantity("K = due/dx, from the Newtonian pressure", "1/s")
    heat_flux: float = quantity("heat flux into the wall", "W/m²")
    stanton_sqrt_re: float = quantity("q/[√(ρe μe K) (he − hw)]")
    cf_sqrt_re: float = quantity("local skin friction times √Re")
    y: Array = quantity("height above the wall", "m", profile=True)
    shock: HotShock = attachment("the bow shock on the axis")


def _ambient(
    speed: float, altitude: float | None, temperature: float | None, pressure: float | None
) -> tuple[float, float]:
    if altitude is not None and temperature is None and pressure is None:
        found = ambient_air(number("altitude", altitude), speed)
        return float(found[0]), float(found[1])
    if altitude is not None or temperature is None or pressure is None:
        raise InputError("give either altitude, or both the temperature and the pressure ahead of the shock")
    return temperature, pressure


def hot_nose(
    velocity: float,
    radius: float,
    wall_temperature: float,
    *,
    altitude: float | None = None,
    temperature: float | None = None,
    pressure: float | None = None,
    model: str = "equilibrium",
    axisymmetric: bool = True,
) -> HotNose:
    """Heating at the stagnation point of a round nose, in air that vibrates, dissociates and ionises.

    Parameters
    ----------
    velocity : float
        Flight speed in m/s, from 0.1. Warns below Mach 2, and above 9 km/s, where the gas radiates strongly.
        InputError is raised if the gas would pass 15,000 K: at about 6.6 km/s in thermally perfect air.
    radius : float
        Nose radius R in m, above 0. Warns if the air is too thin for a boundary layer.
    wall_temperature : float
        Tw in K, from 20 to 15,000.
    altitude : float, optional
        In m, from -5,000 to 81,000, for the standard atmosphere.
    temperature, pressure : float, optional
        The air ahead of the shock in K and Pa, in place of ``altitude``.
    model : str
        "equilibrium", "thermally_perfect" or "perfect"; see ``bl.flow.hot_air``.
    axisymmetric : bool
        True for a sphere; False for a cylinder across the stream.

    Returns
    -------
    HotNose
        The heat flux into the wall in W/m², the stagnation state, and profiles; ``.air`` has the composition.

    Notes
    -----
    ``bl.flow.hot_shock`` gives the gas at rest outside the layer, and K = sqrt(2 (p0 - p_inf)/rho_e)/R.
    With u = f' for u/ue, C = rho mu/(rho mu)_e and a prime for d/d(eta),

        (C u')' + f u' + beta (rho_e/rho - u^2) = 0,    (C h'/Pr)' + f h' = 0,

    where beta is 1/2 for a sphere and 1 for a cylinder, and C and Pr are functions of the enthalpy h.
    The heat flux is C h'/Pr at the wall, times sqrt(rho_e mu_e K/beta).

    Equilibrium means that the reactions are fast beside the flow, and that atoms recombine at a cold wall.
    At high altitude it is only a limiting case, and a wall that is not catalytic takes less heat.

    References
    ----------
    J. A. Fay and F. R. Riddell, Theory of Stagnation Point Heat Transfer in Dissociated Air (1958).

    Examples
    --------
    >>> nose = hot_nose(6500.0, 0.3, 300.0, altitude=60e3)
    >>> round(nose.stagnation_temperature, -1), round(nose.heat_flux / 1e6, 2)
    (6020.0, 1.8)
    """
    speed, radius = number("velocity", velocity, above=0), number("radius", radius, above=0, slip=slips.BORE)
    beta = 0.5 if flag("axisymmetric", axisymmetric) else 1.0
    temperature, pressure = _ambient(speed, altitude, temperature, pressure)
    shock = hot_shock(speed, temperature, pressure, model=model)
    at_rest, total = shock.stagnation_pressure, shock.total_enthalpy
    air, wall_temperature = isobar(model, at_rest), number("wall_temperature", wall_temperature)
    wall = float(checked_enthalpy(air, "wall_temperature", wall_temperature, slips.KELVIN))
    solved_for = (
        wall if abs(wall / total - 1) > 1e-6 else (1 - 1e-6) * total
    )  # the Stanton number has a limit
    layer = hot_layer(air, total, 0.0, beta, Wall(np.zeros((1, 1)), np.array([[solved_for]])))

    gas = air_with(model, at_rest, layer.enthalpy[0])
    density, viscosity = gas.density[-1], gas.viscosity[-1]
    gradient = np.sqrt(2 * (at_rest - pressure) / density) / radius
    warn_of_nose_limits(shock.mach, density * gradient * radius**2 / viscosity)
    if speed > 9000:
        warn("above 9 km/s the gas behind the shock radiates strongly, and that heat is left out")
    warn_if_ionised(gas)
    stanton = layer.heat[0] / ((total - solved_for) * np.sqrt(beta))
    return HotNose(
        model=model,
        flight_speed=speed,
        radius=radius,
        wall_temperature=wall_temperature,
        wall_enthalpy=wall,
        stagnation_temperature=gas.temperature[-1],
        stagnation_pressure=at_rest,
        total_enthalpy=total,
        velocity_gradient=gradient,
        heat_flux=stanton * np.sqrt(density * viscosity * gradient) * (total - wall),
        stanton_sqrt_re=stanton,
        cf_sqrt_re=2 * layer.shear[0, 0] / np.sqrt(beta),
        y=np.sqrt(beta * viscosity / (density * gradient)) * (layer.mesh.integral @ layer.volume[0]),
        velocity=layer.velocity[0],
        temperature=gas.temperature / gas.temperature[-1],
        air=gas,
        shock=shock,
    )
