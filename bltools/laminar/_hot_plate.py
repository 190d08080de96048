"""The flat plate in air that is too hot to be a perfect gas."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .._core import slips
from .._core.checks import Array, number, numbers, one_of
from .._core.fields import attachment, quantity, result_class
from .._core.validity import warn, warn_if_not_thin
from ..flow._hot_air import HotAir, air_with, checked_enthalpy, checked_velocity
from ..gas._air_table import MODELS, isobar
from ..result import Result
from ._hot_layer import Wall, hot_layer
from ._plate import PlateLoads

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_ROOT_TWO = 2**0.5
_NUDGE = 1e-4  # a wall this much above the adiabatic enthalpy gives the Stanton number there


@result_class
class HotProfiles(Result):
    """What a plate and a nose in hot air share."""

    model: str = quantity("the model of air")
    wall_temperature: float = quantity("Tw", "K")
    wall_enthalpy: float = quantity("hw", "J/kg")
    velocity: Array = quantity("u/ue", profile=True)
    temperature: Array = quantity("T/Te", profile=True)
    air: HotAir = attachment("the gas at each height, in SI units, with its composition")

    def plot(self) -> "Figure":
        """Draw the velocity, temperature and composition across the layer.

        Returns
        -------
        matplotlib.figure.Figure
            Jupyter shows it, and ``savefig`` writes it as PNG, SVG or PDF.
        """
        from .._drawing.results import hot_figure

        return hot_figure(self)


def warn_if_ionised(air: HotAir) -> None:
    if (share := air.electrons.max()) > 0.05:
        warn(
            f"{share:.0%} of the particles are free electrons; published properties of such air disagree, "
            "and its radiation is left out"
        )


@result_class
class HotPlate(HotProfiles):
    """A flat-plate layer in hot air, made by ``hot_plate``.

    ``_sqrt_re`` means times sqrt(Re_x), and over x for a length. ``dimensional`` gives the loads in SI units.
    """

    edge_velocity: float = quantity("ue", "m/s")
    edge_temperature: float = quantity("Te", "K")
    pressure: float = quantity("static pressure", "Pa")
    peak_temperature: float = quantity("the highest in the layer", "K")
    adiabatic_wall_temperature: float = quantity("what an insulated wall would reach", "K")
    adiabatic_wall_enthalpy: float = quantity("haw", "J/kg")
    recovery_factor: float = quantity("(haw − he)/(ue²/2)")
    cf_sqrt_re: float = quantity("local skin friction; the mean is twice this")
    stanton_sqrt_re: float = quantity("local Stanton number, on haw − hw")
    theta_sqrt_re: float = quantity("momentum thickness")
    delta_star_sqrt_re: float = quantity("displacement thickness")
    delta_99_sqrt_re: float = quantity("height at which u = 0.99 ue")
    y_sqrt_re: Array = quantity("height above the wall", profile=True)

    def dimensional(self, x: ArrayLike) -> PlateLoads:
        """Shear, heat flux, drag and thickness at a distance along the plate, in SI units.

        Parameters
        ----------
        x : float or array
            Distance from the leading edge in m, above 0.

        Returns
        -------
        PlateLoads
            For one side: local values at ``x``, and totals from the leading edge to ``x``. The heat flux is
            St rho_e ue (haw - hw).
        """
        x = numbers("x", x, above=0)
        mass_flux = self.air.density[-1] * self.edge_velocity
        reynolds = mass_flux * x / self.air.viscosity[-1]
        warn_if_not_thin(reynolds.max(initial=0) or np.inf)
        slips.LAMINAR_RE_X.check("the Reynolds number", reynolds)
        scale = reynolds**-0.5
        shear = self.cf_sqrt_re * scale * mass_flux * self.edge_velocity / 2
        heat = self.stanton_sqrt_re * scale * mass_flux * (self.adiabatic_wall_enthalpy - self.wall_enthalpy)
        return PlateLoads(
            x=x,
            pressure=self.pressure + 0 * x,
            edge_velocity=self.edge_velocity + 0 * x,
            reynolds=reynolds,
            wall_temperature=self.wall_temperature + 0 * x,
            recovery_temperature=self.adiabatic_wall_temperature + 0 * x,
            wall_shear=shear,
            heat_flux=heat,
            drag=2 * shear * x,
            heat_load=2 * heat * x,
            theta=self.theta_sqrt_re * scale * x,
            delta_star=self.delta_star_sqrt_re * scale * x,
            delta_99=self.delta_99_sqrt_re * scale * x,
            gas=None,
        )


def hot_plate(
    velocity: float,
    wall_temperature: float | None = None,
    *,
    edge_temperature: float,
    pressure: float,
    model: str = "equilibrium",
) -> HotPlate:
    """The laminar layer on a flat plate, in air that vibrates, dissociates and ionises.

    Parameters
    ----------
    velocity : float
        Speed outside the layer in m/s, from 0.1. InputError is raised if the stream, brought to rest at this
        pressure, would pass 15,000 K: at about 6.6 km/s in thermally perfect air.
    wall_temperature : float or None
        Tw in K, from 20 to 15,000. None makes the wall insulated.
    edge_temperature : float
        Static temperature outside the layer in K, from 20.
    pressure : float
        Static pressure in Pa; for equilibrium air, from 1 to 1e7. A lower one lets the air dissociate sooner.
    model : str
        "equilibrium", "thermally_perfect" or "perfect"; see ``bl.flow.hot_air``.

    Returns
    -------
    HotPlate
        Friction, heat transfer, temperatures and profiles; ``.air`` has the composition.

    Notes
    -----
    The unknown is the static enthalpy h. With u = f' for u/ue, C = rho mu/(rho mu)_e and a prime for d/d(eta),

        (C u')' + f u' = 0,    (C h'/Pr)' + f h' + ue^2 C u'^2 = 0,

    where C and Pr are functions of h. They are solved as in ``flat_plate``, with the properties of the last
    pass (``bltools.laminar._hot_layer``), to about four figures.

    Equilibrium means that the reactions are fast beside the flow, and that atoms recombine at a cold wall.
    At high altitude it is only a limiting case. Radiation is left out.

    References
    ----------
    J. D. Anderson, Hypersonic and High-Temperature Gas Dynamics.

    Examples
    --------
    >>> plate = hot_plate(6034.0, 1000.0, edge_temperature=226.5, pressure=1197.0)  # Mach 20 at 30 km
    >>> round(plate.adiabatic_wall_temperature, -1), round(plate.dimensional(1.0).heat_flux, -3)
    (4980.0, 172000.0)
    """
    speed, pressure = checked_velocity(velocity), number("pressure", pressure, above=0, slip=slips.PASCALS)
    air = isobar(one_of("model", model, MODELS), pressure)
    outside = number("edge_temperature", edge_temperature)
    edge = float(checked_enthalpy(air, "edge_temperature", outside, slips.STREAM_KELVIN))
    air.require(edge + speed**2 / 2, "the stream, brought to rest,")
    walls = [(1.0, 0.0), (1 + _NUDGE, 0.0)]
    if wall_temperature is not None:
        wall_temperature = number("wall_temperature", wall_temperature)
        walls += [(0.0, float(checked_enthalpy(air, "wall_temperature", wall_temperature, slips.KELVIN)))]
    layer = hot_layer(air, edge, speed, 0.0, Wall(*np.transpose(walls)[..., None]))

    row, mesh = 0 if wall_temperature is None else 2, layer.mesh
    adiabatic, wall = layer.enthalpy[[0, row], 0]
    cooled = row if abs(wall / adiabatic - 1) > 10 * _NUDGE else 1
    u, enthalpy, mass = layer.velocity[row], layer.enthalpy[row], _ROOT_TWO * layer.mass[row]
    gas = air_with(model, pressure, enthalpy)
    warn_if_ionised(gas)
    y = mesh.integral @ (_ROOT_TWO * layer.volume[row])
    top = int(np.argmax(enthalpy))
    near_top = np.linspace(mesh.z[max(top - 1, 0)], mesh.z[min(top + 1, mesh.size - 1)], 41)
    return HotPlate(
        model=model,
        edge_velocity=speed,
        edge_temperature=outside,
        pressure=pressure,
        wall_temperature=wall_temperature or gas.temperature[0],
        wall_enthalpy=wall,
        peak_temperature=float(air.at((mesh.interpolation(near_top) @ enthalpy).max()).temperature),
        adiabatic_wall_temperature=layer.air.temperature[0, 0],
        adiabatic_wall_enthalpy=adiabatic,
        recovery_factor=layer.recovery_factor[0],
        cf_sqrt_re=_ROOT_TWO * layer.shear[row, 0],
        stanton_sqrt_re=layer.heat[cooled] / (_ROOT_TWO * (adiabatic - layer.enthalpy[cooled, 0])),
        theta_sqrt_re=mesh.weights @ (mass * u * (1 - u)),
        delta_star_sqrt_re=y[-1] - mesh.weights @ (mass * u),
        delta_99_sqrt_re=mesh.crossing(u[None], (mesh.derivative @ u)[None], 0.99)[0] @ y,
        y_sqrt_re=y,
        velocity=u,
        temperature=gas.temperature / outside,
        air=gas,
    )
