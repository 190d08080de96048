"""The low-speed inlet of a pipe, where the growing layer squeezes the core (section 6.3)."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import cumulative_trapezoid
from scipy.special import hyp2f1

from .._core.checks import Array, Values, broadcast, number, numbers, warn, warn_outside
from .._core.fields import attachment, quantity, result_class
from .._core.numerics import root
from ..errors import InputError, NoSolutionError
from ..gas import AIR, Gas
from ..gas._in_solvers import checked_gas, viscosity_at
from ..result import Result
from ._isothermal import B, M
from ._limiting import similar_law

_P = 1 + M
SHAPE = 1.3  # H of an isothermal layer


def _mean_inverse(gain: Values) -> Values:
    """I/(w - 1)^1.25 of eq. 6.35, with gain = w - 1. The printed logarithms cancel badly near the inlet."""
    return hyp2f1(1, _P, _P + 1, -gain) / _P


def warn_if_merged(blockage: Values, psi: Values) -> None:
    """``blockage`` is the share of the section that the displacement thickness takes up."""
    u = np.linspace(0, 1, 41)  # a 1/7 profile that reaches the axis
    mass = np.trapezoid(14 * (1 - u**7) * u**7 / (np.asarray(psi)[..., None] * (1 - u) + u), u)
    if np.any(blockage > np.maximum(1 - mass, 0.183 * np.minimum(psi, 1))):
        warn(
            "the layers have met on the axis, so the core of the inlet theory is gone; use developed_pipe there"
        )


@result_class
class InletFlow(Result):
    """The low-speed inlet, on the core's velocity and temperature."""

    x_over_d: Values = quantity("distance over the diameter")
    core_velocity: Values = quantity("core velocity over its value at the inlet")
    re_theta: Values = quantity("Reynolds number on the momentum thickness, eq. 6.36")
    thermal_ratio: Values = quantity("thermal over momentum thickness at Pr = 1, eq. 6.39")
    cf: Values = quantity("skin-friction coefficient, eq. 6.37")
    nusselt: Values = quantity("Nusselt number on the diameter, eq. 6.33")


def inlet_flow(
    x_over_d: ArrayLike, reynolds: ArrayLike, psi: ArrayLike = 1.0, *, prandtl: float = 0.72
) -> InletFlow:
    """Solve eq. 6.35 for the core velocity, with ``reynolds`` on the diameter at the inlet and ``psi`` = Tw/Te.

    >>> round(inlet_flow(10.0, 1e5).core_velocity, 3)
    1.115
    """
    distance, reynolds, psi = broadcast(
        x_over_d=numbers("x_over_d", x_over_d, above=0),
        reynolds=numbers("reynolds", reynolds, above=0),
        psi=numbers("psi", psi, above=0),
    )
    warn_outside("reynolds", reynolds, 5e3, np.inf, "turbulent pipe flow")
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
        nusselt=cf / 2 * number("prandtl", prandtl, above=0) ** 0.4 * reynolds * (1 + gain),
    )


def checked_distances(x: ArrayLike) -> Array:
    x = numbers("x", x, above=0)
    if x.ndim > 1 or (x.ndim and (not x.size or (np.diff(x) <= 0).any())):
        raise InputError("x must be a distance from the inlet, or a list of them that increases")
    return x


@result_class
class InletHeating(Result):
    """Heat transfer in the low-speed inlet."""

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
    """The inlet with a uniform ``wall_temperature`` (eqs. 6.48 to 6.51) or a given ``heat_flux`` (6.52 to 6.55).

    SI units. ``heat_flux`` is a number or an array over ``x``, of one sign, and negative when it heats the gas.
    ``constant`` is C in St0 = C Pe^-0.25 Pr^-0.5; the book also uses 0.0143, fitted to experiments.

    >>> round(inlet_heating(0.1, 0.011, 0.0063, 372.5, temperature=297.5).heat_flux, -2)
    -14900.0
    """
    x, gas = checked_distances(x), checked_gas(gas)
    diameter, temperature = number("diameter", diameter, above=0), number("temperature", temperature, above=0)
    conductivity = viscosity_at(gas, temperature) * gas.cp / gas.prandtl
    inlet = 4 * number("mass_flow", mass_flow, above=0) * gas.cp / (np.pi * diameter * conductivity)
    warn_outside("reynolds", inlet / gas.prandtl, 5e3, np.inf, "turbulent pipe flow")
    scale, distance = number("constant", constant, above=0) / np.sqrt(gas.prandtl), x / diameter
    if (wall_temperature is None) == (heat_flux is None):
        raise InputError("give either wall_temperature or heat_flux")
    if wall_temperature is not None:
        psi: Values = number("wall_temperature", wall_temperature, above=0) / temperature + 0 * x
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
    return InletHeating(
        x=x, peclet=peclet, nusselt=nusselt, heat_flux=flux, wall_temperature=psi * temperature, gas=gas
    )
