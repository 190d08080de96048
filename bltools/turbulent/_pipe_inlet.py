"""The low-speed inlet of a pipe, where the growing layer squeezes the core (section 6.3)."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import cumulative_trapezoid
from scipy.special import hyp2f1

from .._core import slips
from .._core.checks import Array, Values, broadcast, number, numbers
from .._core.fields import attachment, quantity, result_class
from .._core.numerics import root
from .._core.validity import warn, warn_outside
from ..errors import InputError, NoSolutionError
from ..gas import AIR, Gas
from ..gas._in_solvers import checked_gas, sound_speed, viscosity_at, warn_if_dissociating
from ..result import Result
from ._isothermal import B, M
from ._limiting import similar_law

_P = 1 + M
SHAPE = 1.3  # H of an isothermal layer


def _mean_inverse(gain: Values) -> Values:
    """I/(w - 1)^1.25 of eq. 6.35, with gain = w - 1. The printed logarithms cancel badly near the inlet."""
    return hyp2f1(1, _P, _P + 1, -gain) / _P


def merged_blockage(psi: Values) -> Values:
    """The share of the section that the displacement thickness takes up once the layers meet."""
    u = np.linspace(0, 1, 41)  # a 1/7 profile that reaches the axis
    mass = np.trapezoid(14 * (1 - u**7) * u**7 / (np.asarray(psi)[..., None] * (1 - u) + u), u)
    return np.maximum(1 - mass, 0.183 * np.minimum(psi, 1))


def warn_if_merged(blockage: Values, psi: Values) -> None:
    if np.any(blockage > merged_blockage(psi)):
        warn(
            "the layers have met on the axis, so the core of the inlet theory is gone; use developed_pipe there"
        )


@result_class
class InletFlow(Result):
    """The low-speed inlet, on the core's velocity and temperature.

    ``inlet_flow`` makes it.
    """

    x_over_d: Values = quantity("distance over the diameter")
    core_velocity: Values = quantity("core velocity over its value at the inlet")
    re_theta: Values = quantity("Reynolds number on the momentum thickness, eq. 6.36")
    thermal_ratio: Values = quantity("thermal over momentum thickness at Pr = 1, eq. 6.39")
    cf: Values = quantity("skin-friction coefficient, eq. 6.37")
    nusselt: Values = quantity("Nusselt number on the diameter, eq. 6.33")


def inlet_flow(
    x_over_d: ArrayLike, reynolds: ArrayLike, psi: ArrayLike = 1.0, *, prandtl: float = 0.72
) -> InletFlow:
    """The core velocity, friction and heat transfer in the low-speed inlet of a pipe.

    Parameters
    ----------
    x_over_d : float or array
        Distance from the inlet over the diameter; above 0. It warns once the layers have met on the axis.
    reynolds : float or array
        Reynolds number on the diameter and the velocity at the inlet; above 0, and warns below 5000.
    psi : float or array
        Tw/Te, the ratio of the wall's absolute temperature to the core's; above 0.
    prandtl : float
        Prandtl number, for the Nusselt number only; above 0. The law is for gases.

    Returns
    -------
    InletFlow
        The core velocity over its value at the inlet, with Re_theta, cf and Nu; all dimensionless.

    Notes
    -----
    The layer is turbulent from the inlet, and its displacement speeds up the core. With w the core's velocity
    ratio, H = 1.3 psi and Psi = 4/(sqrt(psi) + 1)^2, it solves eq. 6.35 for w::

        [1.25 (1 + H) + 1] I - (1 + H) (w - 1)^1.25/w = 0.0516 Psi (4/Re)^0.25 H^1.25 x/D
        I = integral of (v - 1)^0.25 dv/v from 1 to w

    Then::

        Re_theta = Re (w - 1)/(4 H)                                               (eq. 6.36)
        cf = 0.0258 Psi Re_theta^-0.25                                            (eq. 6.37)
        Nu = (cf/2) Pr^0.4 Re w                                                   (eq. 6.33)
        thermal_ratio = [2 + H - 1.25 (1 + H) I/(w - 1)^1.25]^0.8                 (eq. 6.39)

    It holds until the layers meet; use ``developed_pipe`` beyond.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), section 6.3, eqs. 6.33 to 6.39.

    Examples
    --------
    >>> round(inlet_flow(10.0, 1e5).core_velocity, 3)
    1.115
    """
    distance, reynolds, psi = broadcast(
        x_over_d=numbers("x_over_d", x_over_d, above=0),
        reynolds=numbers("reynolds", reynolds, above=0),
        psi=numbers("psi", psi, above=0, slip=slips.TEMPERATURE_RATIO),
    )
    warn_outside("reynolds", reynolds, 5e3, np.inf, "turbulent pipe flow")
    warn_outside("prandtl", number("prandtl", prandtl, above=0), 0.5, 2, "the inlet theory")
    shape, law = SHAPE * psi, similar_law(psi, 1.0)
    least = (2 * B * law * (4 / reynolds) ** M * shape**_P * distance) ** (1 / _P)

    def excess(gain: Array) -> Array:
        return (
            gain * (((1 + shape) * _P + 1) * _mean_inverse(gain) - (1 + shape) / (1 + gain)) ** (1 / _P)
            - least
        )

    gain = root(excess, np.zeros_like(psi), 2 * least * (1 + least) ** 5)
    warn_if_merged(gain / (1 + gain), psi)
    re_theta = reynolds * gain / (4 * shape)
    cf = law * B * re_theta**-M
    return InletFlow(
        x_over_d=distance,
        core_velocity=1 + gain,
        re_theta=re_theta,
        thermal_ratio=(2 + shape - _P * (1 + shape) * _mean_inverse(gain)) ** (1 / _P),
        cf=cf,
        nusselt=cf / 2 * prandtl**0.4 * reynolds * (1 + gain),
    )


def checked_distances(x: ArrayLike) -> Array:
    x = numbers("x", x, above=0)
    if x.ndim > 1 or (x.ndim and (not x.size or (np.diff(x) <= 0).any())):
        raise InputError("x must be a distance from the inlet, or a list of them that increases")
    return x


@result_class
class InletHeating(Result):
    """Heat transfer in the low-speed inlet.

    ``inlet_heating`` makes it.
    """

    x: Values = quantity("distance from the inlet", "m")
    peclet: Values = quantity("Péclet number on the thermal thickness")
    nusselt: Values = quantity("Nusselt number on the diameter")
    heat_flux: Values = quantity("heat flux into the wall", "W/m²")
    wall_temperature: Values = quantity("wall temperature", "K")
    gas: Gas = attachment("the gas that it was computed for")


def inlet_heating(
    x: ArrayLike,
    diameter: float,
    mass_flow: float,
    wall_temperature: float | None = None,
    *,
    heat_flux: ArrayLike | None = None,
    temperature: float = 288.15,
    gas: Gas = AIR,
    constant: float = B / 2,
) -> InletHeating:
    """Heat transfer in the low-speed inlet of a pipe, for a uniform wall temperature or a given heat flux.

    Parameters
    ----------
    x : float or array
        Distance from the inlet in m, or an increasing list of them; above 0. It warns once the layers have
        met on the axis.
    diameter : float
        Inner diameter D in m; above 0.
    mass_flow : float
        Mass flow in kg/s; above 0. It warns if the Reynolds number on the diameter is below 5000.
    wall_temperature : float, optional
        The uniform Tw in K; above 0. Give either this or ``heat_flux``.
    heat_flux : float or array, optional
        q into the wall in W/m², so negative when it heats the gas: a number or an array over ``x``, of one
        sign and never 0. It warns if Tw/Te comes out beyond 0.5 to 3.
    temperature : float
        Te, the gas's temperature at the inlet and in the core, in K; above 0.
    gas : Gas
        The gas, whose properties are taken at ``temperature``; air by default.
    constant : float
        C in St0 = C Pe^-0.25 Pr^-0.5; above 0. It is 0.0129 by default; the book also uses 0.0143, fitted
        to experiments.

    Returns
    -------
    InletHeating
        The heat flux into the wall in W/m², the wall temperature in K, Nu and Pe, at each ``x``.

    Raises
    ------
    NoSolutionError
        If no wall temperature lets the gas exchange so large a heat flux.

    Notes
    -----
    Let X = x/D, psi = Tw/Te and k the conductivity. Pe is the Péclet number on the thermal thickness, and
    Pe1 that on the diameter at the inlet. The energy integral is::

        d[Pe (psi - 1)]/dX = Nu (psi - 1) = -q D/(k Te)
        Nu = C Psi (Pe1 + 5.2 psi Pe) Pe^-0.25 Pr^-0.5

    For a given wall temperature, Psi = 4/(sqrt(psi) + 1)^2 (eqs. 6.48 to 6.51). For a given heat flux the
    book simplifies this to Psi = 2/(1 + psi) (eqs. 6.52 to 6.55). An array of fluxes is taken as linear
    between its points, and as constant from the inlet to the first.

    It holds until the layers meet. It neglects compressibility, and does not check the Mach number.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), section 6.3, eqs. 6.47 to 6.55; appendix II, example C.

    Examples
    --------
    >>> round(inlet_heating(0.1, 0.011, 0.0063, 372.5, temperature=297.5).heat_flux, -2)
    -14900.0
    """
    x, gas = checked_distances(x), checked_gas(gas)
    diameter, temperature = (
        number("diameter", diameter, above=0, slip=slips.BORE),
        number("temperature", temperature, above=0, slip=slips.STREAM_KELVIN),
    )
    conductivity = viscosity_at(gas, temperature) * gas.cp / gas.prandtl
    inlet = 4 * number("mass_flow", mass_flow, above=0) * gas.cp / (np.pi * diameter * conductivity)
    warn_outside("reynolds", inlet / gas.prandtl, 5e3, np.inf, "turbulent pipe flow")
    warn_outside("prandtl", gas.prandtl, 0.5, 2, "the inlet theory")
    if (
        mach := mass_flow * sound_speed(gas, temperature) / (gas.gamma * 1e7 * np.pi / 4 * diameter**2)
    ) > 0.3:
        warn(
            f"mass_flow is {mass_flow:g}, which looks like kg/h or g/s; "
            f"in kg/s it means Mach {mach:.2g} even at 100 bar",
            slips.SlipWarning,
        )
    scale, distance = number("constant", constant, above=0) / np.sqrt(gas.prandtl), x / diameter
    if (wall_temperature is None) == (heat_flux is None):
        raise InputError("give either wall_temperature or heat_flux")
    if wall_temperature is not None:
        psi: Values = (
            number("wall_temperature", wall_temperature, above=0, slip=slips.KELVIN) / temperature + 0 * x
        )
        law, squeeze = similar_law(psi, 1.0), 4 * SHAPE * psi / inlet
        target = distance * scale * law * inlet
        least = (_P * target) ** (1 / _P)
        peclet = root(
            lambda pe: np.log(pe**_P * _mean_inverse(squeeze * pe) / target),
            least,
            least * (1 + squeeze * least) ** 5,
        )
    else:
        x, load = broadcast(
            x=x, heat_flux=-numbers("heat_flux", heat_flux) * diameter / (conductivity * temperature)
        )
        if not (np.all(load > 0) or np.all(load < 0)):
            raise InputError(
                "heat_flux is zero or changes sign; it must heat the gas everywhere, or cool it everywhere"
            )
        added = (
            load * distance
            if x.ndim == 0
            else load[0] * distance[0] + cumulative_trapezoid(load, distance, initial=0)
        )

        def excess(difference: Array) -> Array:  # eqs. 6.52 to 6.54, in |psi - 1|
            psi, peclet = 1 + np.sign(load) * difference, np.abs(added) / difference
            return np.log(
                2
                * scale
                * (inlet + 4 * SHAPE * psi * peclet)
                * difference
                / ((1 + psi) * peclet**M * np.abs(load))
            )

        bound = np.where(load > 0, 1e3, 1.0)
        if (excess(bound) < 0).any():
            raise NoSolutionError("no wall temperature lets the gas exchange so large a heat_flux")
        psi = 1 + np.sign(load) * root(excess, 1e-30 * bound, bound)
        peclet, law = added / (psi - 1), 2 / (1 + psi)
        warn_outside("Tw/Te", psi, 0.5, 3, "the approximation 2/(1 + psi)")
    core = inlet + 4 * SHAPE * psi * peclet
    warn_if_merged(1 - inlet / core, psi)
    nusselt = scale * law * core * peclet**-M
    flux = nusselt * conductivity * temperature * (1 - psi) / diameter
    warn_if_dissociating(gas, np.maximum(psi, 1) * temperature)
    return InletHeating(
        x=x, peclet=peclet, nusselt=nusselt, heat_flux=flux, wall_temperature=psi * temperature, gas=gas
    )
