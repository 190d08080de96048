"""Fully developed flow in a pipe, with large temperature differences (sections 6.1, 6.2 and 6.4)."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import slips
from .._core.checks import Array, Values, broadcast, flag, number, numbers, one_of
from .._core.fields import quantity, result_class
from .._core.numerics import root
from .._core.validity import warn_outside
from ..errors import InputError
from ..result import Result
from ._limiting import similar_law


@result_class
class DevelopedPipe(Result):
    """Developed flow, on the mean velocity and the properties at the bulk temperature.

    ``developed_pipe`` makes it.
    """

    reynolds: Values = quantity("Reynolds number on the diameter")
    psi: Values = quantity("wall over bulk temperature")
    factor: Values = quantity("Ψ, the correction for that ratio")
    friction_factor: Values = quantity("Darcy's ζ = 4 cf")
    nusselt: Values = quantity("Nusselt number on the diameter")
    stanton: Values = quantity("Stanton number")
    velocity_ratio: Values = quantity("mean over greatest velocity, if isothermal")
    form_parameter: Values = quantity("f of eq. 6.9")


def _isothermal_nusselt(reynolds: Values, prandtl: Values) -> Values:
    warn_outside("reynolds", reynolds, 5e3, np.inf, "turbulent pipe flow")
    warn_outside(
        "prandtl", prandtl, 0.5, 200, "Nu = 0.023 Pr^0.4 Re^0.8; a liquid metal needs a law of its own"
    )
    return 0.023 * prandtl**0.4 * reynolds**0.8


def developed_pipe(
    reynolds: ArrayLike,
    psi: ArrayLike = 1.0,
    *,
    prandtl: ArrayLike = 0.72,
    law: str = "log",
    finite_reynolds: bool = False,
) -> DevelopedPipe:
    """Friction and heat transfer of a gas in fully developed turbulent flow through a smooth pipe.

    Parameters
    ----------
    reynolds : float or array
        Reynolds number on the diameter, the mean velocity and bulk properties. At least 1000, and warns
        below 5000.
    psi : float or array
        The ratio of the wall's absolute temperature to the bulk's; above 0.
    prandtl : float or array
        Prandtl number of the bulk; above 0. The law is for gases.
    law : str
        The isothermal friction law: "log", or "blasius", which warns outside Re of 5000 to 1e5.
    finite_reynolds : bool
        Whether to allow for the sublayer by eq. 6.17, which the book advises for a cooled gas.

    Returns
    -------
    DevelopedPipe
        Darcy's friction factor (4 cf), Nu, St and the correction Psi; all dimensionless.

    Notes
    -----
    The isothermal friction factor zeta and Nusselt number are::

        "log"       1/sqrt(zeta) = 0.88 ln(Re sqrt(zeta)) - 0.9               (eq. 6.6)
        "blasius"   zeta = 0.316 Re^-0.25                                     (eq. 6.7)
        Nu = 0.023 Pr^0.4 Re^0.8                                              (eq. 6.13)

    Both are multiplied by the limiting law, or with ``finite_reynolds`` by the second line::

        Psi = 4/[sqrt(psi) + 1]^2                                             (eq. 6.15)
        Psi = 4/[sqrt(psi - 4.1 (psi - 1) h sqrt(zeta)) + 1]^2                (eq. 6.17)

    h = 1/[1 + 3.75 sqrt(zeta/8)] is the mean over the greatest velocity. St = Nu/(Re Pr), and the form
    parameter is (7/72) zeta/4. The flow is at low speed, and far from the inlet.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), sections 6.1 and 6.2, eqs. 6.5 to 6.7, 6.9, 6.13, 6.15 and 6.17.

    Examples
    --------
    >>> round(developed_pipe(1e5).friction_factor, 4)
    0.018
    """
    reynolds, psi, prandtl = broadcast(
        reynolds=numbers("reynolds", reynolds, at_least=1000),
        psi=numbers("psi", psi, above=0, slip=slips.TEMPERATURE_RATIO),
        prandtl=numbers("prandtl", prandtl, above=0),
    )
    if one_of("law", law, ("log", "blasius")) == "log":
        friction = (
            root(lambda x: x - 0.88 * np.log(reynolds / x) + 0.9, np.ones_like(psi), np.log(reynolds)) ** -2.0
        )
    else:
        warn_outside("reynolds", reynolds, 5e3, 1e5, "Blasius' law")
        friction = 0.316 * reynolds**-0.25
    velocity_ratio = 1 / (1 + 3.75 * np.sqrt(friction / 8))  # from the log profile, eq. 6.5
    sublayer = 4.1 * velocity_ratio * np.sqrt(friction) * flag("finite_reynolds", finite_reynolds)
    factor = similar_law(psi - (psi - 1) * sublayer, 1.0)
    nusselt = factor * _isothermal_nusselt(reynolds, prandtl)
    return DevelopedPipe(
        reynolds=reynolds,
        psi=psi,
        factor=factor,
        friction_factor=factor * friction,
        nusselt=nusselt,
        stanton=nusselt / (reynolds * prandtl),
        velocity_ratio=velocity_ratio,
        form_parameter=7 / 72 * friction / 4,
    )


@result_class
class NearCriticalPipe(Result):
    """Heat-transfer coefficients, on wall minus bulk temperature, for a fluid above its critical pressure.

    ``near_critical_pipe`` makes it.
    """

    fluid: str = quantity("CoolProp's name for the fluid")
    pressure: float = quantity("pressure", "Pa")
    bulk_temperature: Values = quantity("bulk temperature", "K")
    wall_temperature: Values = quantity("wall temperature", "K")
    reynolds: Values = quantity("Reynolds number, on bulk properties")
    prandtl: Values = quantity("Prandtl number of the bulk")
    density_ratio: Values = quantity("ψ₁, bulk over wall density")
    isothermal: Values = quantity("by eq. 6.13", "W/(m² K)")
    limiting: Values = quantity("with the limiting law, eq. 6.62", "W/(m² K)")
    enthalpy_integral: Values = quantity("by eqs. 6.59 and 6.60, with the real density", "W/(m² K)")
    empirical: Values = quantity("by Krasnoshchekov and Protopopov, eq. 6.63", "W/(m² K)")


def _properties(state: Any, pressure: float, temperatures: Array, names: tuple[str, ...]) -> Array:
    import CoolProp

    rows = []
    for temperature in temperatures.ravel().tolist():
        try:
            state.update(CoolProp.PT_INPUTS, pressure, temperature)
            rows.append([getattr(state, name)() for name in names])
        except ValueError as error:
            raise InputError(
                f"CoolProp has no {state.name()} at {temperature:g} K and {pressure:g} Pa: {error}"
            ) from None
    return np.reshape(np.transpose(rows), (len(names), *temperatures.shape))


def near_critical_pipe(
    fluid: str,
    pressure: float,
    bulk_temperature: ArrayLike,
    wall_temperature: ArrayLike,
    *,
    mass_flux: ArrayLike,
    diameter: ArrayLike,
) -> NearCriticalPipe:
    """Heat transfer to a supercritical fluid in a pipe, with real properties from CoolProp.

    Parameters
    ----------
    fluid : str
        A CoolProp name, such as "water" or "CO2".
    pressure : float
        Pressure in Pa; above the fluid's critical pressure, which is 22.064e6 for water.
    bulk_temperature : float or array
        Bulk temperature in K; within CoolProp's range for the fluid, which is 273.16 to 2000 for water.
    wall_temperature : float or array
        Wall temperature in K; within the same range.
    mass_flux : float or array
        G, the mass flow over the pipe's cross-section, in kg/(m² s); above 0.
    diameter : float or array
        Inner diameter D in m; above 0. It warns if Re = G D/mu is below 5000.

    Returns
    -------
    NearCriticalPipe
        Four estimates of the heat-transfer coefficient in W/(m² K), on wall minus bulk temperature.

    Notes
    -----
    Let k be the conductivity and i the enthalpy. Properties are the bulk's unless marked w, for the wall::

        isothermal          h0 = 0.023 Pr^0.4 Re^0.8 k/D                                  (eq. 6.13)
        limiting            h = 4 h0/[sqrt(rho/rho_w) + 1]^2                              (eq. 6.62)
        enthalpy_integral   h = h0 A^2 cp_mean/cp                                         (eqs. 6.59, 6.60)
        empirical           h = h0 (mu/mu_w)^0.11 (k_w/k)^0.31 (cp_mean/cp)^0.35          (eq. 6.63)

    cp_mean = (i_w - i)/(Tw - T). A is the mean of sqrt(local density/rho) over the enthalpy from bulk to
    wall, taken in 12 slices. The last form is Krasnoshchekov and Protopopov's.

    No form here knows of buoyancy, which can cut the heat transfer sharply at low flow and high heat flux.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), section 6.1, eq. 6.13; section 6.4, eqs. 6.59 to 6.63.

    Examples
    --------
    >>> round(near_critical_pipe("water", 24e6, 640.0, 660.0, mass_flux=650.0, diameter=0.01).density_ratio, 1)
    2.8
    """
    import CoolProp  # slow to load, and needed nowhere else

    try:
        state = CoolProp.AbstractState("HEOS", fluid)
        critical_pressure = state.p_critical()
    except (ValueError, TypeError):
        raise InputError(
            f"fluid is {fluid!r}; it must be a CoolProp name, such as 'water' or 'CO2'"
        ) from None
    pressure = number(f"pressure (supercritical for {state.name()})", pressure, above=critical_pressure)
    limits: dict[str, Any] = {"at_least": state.Tmin(), "at_most": state.Tmax()}
    bulk, wall, mass_flux, diameter = broadcast(
        bulk_temperature=numbers("bulk_temperature", bulk_temperature, **limits),
        wall_temperature=numbers("wall_temperature", wall_temperature, **limits),
        mass_flux=numbers("mass_flux", mass_flux, above=0),
        diameter=numbers("diameter", diameter, above=0, slip=slips.BORE),
    )
    transport = ("viscosity", "conductivity", "cpmass")
    (mu, k, cp), (wall_mu, wall_k, _) = (_properties(state, pressure, t, transport) for t in (bulk, wall))
    difference = np.where(np.abs(wall - bulk) > 1e-4, wall - bulk, 1e-4)
    across = bulk[..., None] + difference[..., None] * np.linspace(0, 1, 13)
    density, enthalpy = _properties(state, pressure, across, ("rhomass", "hmass"))
    # Specific volume is nearly linear in enthalpy, so each slice has the limiting law's closed form.
    volume, rise = np.sqrt(density[..., :1] / density), enthalpy[..., -1] - enthalpy[..., 0]
    mean_root = (2 * np.diff(enthalpy) / (volume[..., 1:] + volume[..., :-1])).sum(axis=-1) / rise
    reynolds, prandtl, mean_cp = mass_flux * diameter / mu, cp * mu / k, rise / difference
    isothermal, density_ratio = _isothermal_nusselt(reynolds, prandtl) * k / diameter, volume[..., -1] ** 2
    return NearCriticalPipe(
        fluid=state.name(),
        pressure=pressure,
        bulk_temperature=bulk,
        wall_temperature=wall,
        reynolds=reynolds,
        prandtl=prandtl,
        density_ratio=density_ratio,
        isothermal=isothermal,
        limiting=isothermal * similar_law(density_ratio, 1.0),
        enthalpy_integral=isothermal * mean_root**2 * mean_cp / cp,
        empirical=isothermal * (mu / wall_mu) ** 0.11 * (wall_k / k) ** 0.31 * (mean_cp / cp) ** 0.35,
    )
