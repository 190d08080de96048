"""The result of a flat-plate solution, and its loads on a real plate."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .._core import slips
from .._core.checks import Array, Values, broadcast, numbers
from .._core.fields import attachment, quantity, result_class
from .._core.validity import warn_if_not_thin
from ..gas import Gas
from ..gas._in_solvers import sound_speed, viscosity_at
from ..result import Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@result_class
class PlateLoads(Result):
    """One side of a real plate: local values at ``x``, and totals from the leading edge to ``x``.

    Made by the ``dimensional`` method of a ``Plate``, ``HotPlate`` or ``ReferencePlate``. The last has no
    thicknesses, so they are None.
    """

    x: Values = quantity("distance from the leading edge", "m")
    pressure: Values = quantity("static pressure", "Pa")
    edge_velocity: Values = quantity("speed outside the layer", "m/s")
    reynolds: Values = quantity("Reynolds number on x")
    wall_temperature: Values = quantity("wall temperature", "K")
    recovery_temperature: Values = quantity("temperature of an insulated wall", "K")
    wall_shear: Values = quantity("shear stress at x", "Pa")
    heat_flux: Values = quantity("heat flux into the wall at x", "W/m²")
    drag: Values = quantity("friction drag up to x, per unit span", "N/m")
    heat_load: Values = quantity("heat into the wall up to x, per unit span", "W/m")
    theta: Values = quantity("momentum thickness", "m", optional=True)
    delta_star: Values = quantity("displacement thickness", "m", optional=True)
    delta_99: Values = quantity("height at which u = 0.99 ue", "m", optional=True)
    gas: Gas | None = attachment("the perfect gas that it was computed for, or None for hot air")


@result_class
class PlateCoefficients(Result):
    """What every method gives for a flat plate."""

    method: str = quantity("how it was solved")
    mach: Values = quantity("edge Mach number")
    edge_temperature: Values = quantity("Te", "K")
    wall_ratio: Values = quantity("Tw/Te")
    adiabatic_wall_ratio: Values = quantity("Taw/Te, what an insulated wall would reach")
    recovery_factor: Values = quantity("(Taw − Te)/(T0 − Te)")
    cf_sqrt_re: Values = quantity("local skin friction; the mean is twice this")
    stanton_sqrt_re: Values = quantity("local Stanton number, on Taw − Tw")
    gas: Gas = attachment("the gas that it was computed for")

    def dimensional(self, x: ArrayLike, pressure: ArrayLike = 101325.0) -> PlateLoads:
        """Shear, heat flux, drag and thickness at a distance along a real plate, in SI units.

        The plate's Mach number must be above 0. It broadcasts with ``x`` and ``pressure``.

        Parameters
        ----------
        x : float or array
            Distance from the leading edge in m, above 0.
        pressure : float or array
            Static pressure in Pa, above 0.

        Returns
        -------
        PlateLoads
            For one side: shear in Pa, heat flux into the wall in W/m² and thicknesses in m at ``x``; drag
            in N/m and heat load in W/m from the leading edge to ``x``.

        Notes
        -----
        With ue = M sqrt(gamma R Te), rho_e = p/(R Te) and Re = rho_e ue x/mu_e,

            wall_shear = cf rho_e ue^2/2,    heat_flux = St rho_e ue cp (Taw - Tw),

        where cf and St are ``cf_sqrt_re`` and ``stanton_sqrt_re`` over sqrt(Re), and Taw is the temperature
        of an insulated wall. Both fall as 1/sqrt(x), so each total is 2 x times its local value. The layer
        is taken to be laminar whatever Re is.

        References
        ----------
        E. R. Van Driest, Investigation of Laminar Boundary Layer in Compressible Fluids Using the Crocco
        Method, NACA TN 2597 (1952), eqs. 41 to 45 and 53.

        Examples
        --------
        >>> import bltools as bl
        >>> round(bl.laminar.flat_plate(2.0, 1.0).dimensional(0.1, 10e3).heat_flux)
        9646
        """
        x, pressure, mach = broadcast(
            x=numbers("x", x, above=0),
            pressure=numbers("pressure", pressure, above=0, slip=slips.PASCALS),
            mach=numbers("mach of a real plate", self.mach, above=0),
        )
        gas, temperature = self.gas, self.edge_temperature + 0 * x
        speed = mach * sound_speed(gas, temperature)
        mass_flux = pressure / (gas.gas_constant * temperature) * speed
        root_reynolds = np.sqrt(mass_flux * x / viscosity_at(gas, temperature))
        warn_if_not_thin(root_reynolds.max() ** 2 if x.size else np.inf)
        slips.LAMINAR_RE_X.check("the Reynolds number", root_reynolds**2)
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


@result_class
class Plate(PlateCoefficients):
    """A self-similar flat-plate layer, made by ``flat_plate`` or ``crocco``.

    ``_sqrt_re`` means times sqrt(Re_x), and over x for a length, with Re_x = rho_e ue x/mu_e.
    Profiles run from the wall outwards along the last axis. ``dimensional`` gives the loads in SI units.
    """

    theta_sqrt_re: Values = quantity("momentum thickness")
    delta_star_sqrt_re: Values = quantity("displacement thickness")
    energy_thickness_sqrt_re: Values = quantity("kinetic-energy thickness")
    delta_99_sqrt_re: Values = quantity("height at which u = 0.99 ue")
    delta_995_sqrt_re: Values = quantity("height at which u = 0.995 ue")
    y_sqrt_re: Array = quantity("height above the wall", profile=True)
    velocity: Array = quantity("u/ue", profile=True)
    temperature: Array = quantity("T/Te", profile=True)
    shear: Array = quantity("2τ √Re/(ρe ue²), Crocco's shear function", profile=True)
    mach_ratio: Array = quantity("M/Me", profile=True)
    total_enthalpy: Array = quantity("total enthalpy over its edge value", profile=True)

    def plot(self) -> "Figure":
        """Draw the profiles, and for a single plate its layer in space.

        Returns
        -------
        matplotlib.figure.Figure
            Jupyter shows it, and ``savefig`` writes it as PNG, SVG or PDF.
        """
        from .._drawing.results import plate_figure

        return plate_figure(self)
