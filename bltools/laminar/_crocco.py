"""Crocco's method: take the enthalpy from the Blasius shear, then solve for the shear alone.

Equation numbers are those of Van Driest, NACA TN 2597 (1952).
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import CubicSpline

from .._core.checks import Array, Values, number, numbers
from .._core.fields import quantity, result_class
from .._core.spectral import Grid, grid
from .._core.validity import warn_outside
from ..gas import AIR, Gas, PowerLaw
from ..result import Result
from ._plate import Plate
from ._plate_batch import DEFAULT_POINTS, Cases, Solved, solve_plates
from ._plate_quadrature import SPREAD, Heating, solve


@result_class
class CroccoFunctions(Result):
    """The universal functions of Van Driest's Tables I to III, made by ``crocco_functions``.

    Equation numbers are those of NACA TN 2597.
    """

    prandtl: float = quantity("Prandtl number")
    velocity: Values = quantity("u/ue")
    shear: Values = quantity("g, the Blasius shear function")
    i: Values = quantity("I of eq. 16")
    j: Values = quantity("J of eq. 16")
    theta_i: Values = quantity("share of the wall-to-edge temperature difference, eq. 17")
    theta_ii: Values = quantity("frictional heating, eq. 17")


class _Blasius(NamedTuple):
    """Shear, conduction and friction shapes against -ln(1 - u), in which they are smooth."""

    spline: CubicSpline
    i_edge: float
    recovery_factor: float

    def shapes(self, velocity: Array) -> Array:
        end = self.spline.x[-1]
        stretched = -np.log(np.maximum(1 - velocity, np.exp(-end)))
        return np.moveaxis(self.spline(stretched) * (velocity < 1)[..., None], -1, 0)


@lru_cache(maxsize=64)
def _blasius(prandtl: float) -> _Blasius:
    # I and J are singular at u = 1 for Pr < 1, but regular in the similarity coordinate.
    mesh = grid(129, SPREAD)
    gas = Gas(prandtl=prandtl, viscosity=PowerLaw(1.0))
    layer = solve(mesh, gas, np.ones((1, 1)), lambda velocity, _: np.ones_like(velocity))
    shear = np.sqrt(2) * layer.slope / layer.length
    profiles = np.concatenate([layer.velocity, shear, layer.heating.conduction, layer.heating.friction])
    dense = _dense_interpolation() @ profiles.T
    dense = dense[: np.argmax(dense[:, 0] > 1 - 1e-11)]
    spline = CubicSpline(-np.log(1 - dense[:, 0]), dense[:, 1:])
    i_edge = layer.slope[0, 0] / layer.heating.conduction_slope[0, 0]
    return _Blasius(spline, i_edge, layer.heating.friction[0, 0])


@lru_cache(maxsize=1)
def _dense_interpolation() -> Array:
    return grid(129, SPREAD).interpolation(np.linspace(0, 1, 1001) ** 1.5)


def crocco_functions(velocity: ArrayLike, prandtl: float = 0.75) -> CroccoFunctions:
    """The Blasius shear function g, and I, J, theta-I and theta-II, at velocity ratios u/ue.

    Parameters
    ----------
    velocity : float or array
        The ratio u/ue, from 0 at the wall to 1 at the edge.
    prandtl : float
        Prandtl number, 0.1 to 10. The default is Van Driest's 0.75, not the 0.72 of ``bl.AIR``.

    Returns
    -------
    CroccoFunctions
        The five functions, without units, each in the shape of ``velocity``.

    Notes
    -----
    With u for u/ue, the shear function g = 2 tau sqrt(Re)/(rho_e ue^2) solves g g'' + 2u = 0, with
    g'(0) = 0 and g(1) = 0. With g0 = g(0), and every integral from 0 to u,

        I = int (g/g0)^(Pr-1) du,    J = int (g/g0)^(Pr-1) [int (g/g0)^(1-Pr) du] du    (eq. 16)
        theta-I = I/I(1),            theta-II = Pr [theta-I J(1) - J]                    (eq. 17)

    They give the temperature, T/Te = Tw/Te - (Tw/Te - 1) theta-I + (gamma - 1) M^2 theta-II. For Pr < 1
    the integrands are infinite at u = 1, so they are integrated in the similarity coordinate instead.

    References
    ----------
    E. R. Van Driest, Investigation of Laminar Boundary Layer in Compressible Fluids Using the Crocco
    Method, NACA TN 2597 (1952), eqs. 11, 16 and 17, and Tables I to III.

    Examples
    --------
    >>> round(crocco_functions(1.0, 0.75).i, 3)
    1.107
    """
    velocity = numbers("velocity", velocity, at_least=0, at_most=1)
    prandtl = number("prandtl", prandtl, at_least=0.1, at_most=10)
    blasius = _blasius(prandtl)
    shear, conduction, friction = blasius.shapes(velocity)
    return CroccoFunctions(
        prandtl=prandtl,
        velocity=velocity,
        shear=shear,
        i=blasius.i_edge * (1 - conduction),
        j=(blasius.recovery_factor - friction) / (2 * prandtl),
        theta_i=1 - conduction,
        theta_ii=(friction - blasius.recovery_factor * conduction) / 2,
    )


def crocco_temperature(velocity: Array, prandtl: float, kinetic: Values, wall_ratio: Values | None) -> Array:
    """T/Te by eq. 17, with ``kinetic`` = (gamma - 1) M^2/2."""
    blasius = _blasius(number("prandtl", prandtl, at_least=0.1, at_most=10))
    _, conduction, friction = blasius.shapes(velocity)
    temperature = 1 + kinetic * friction
    if wall_ratio is not None:
        temperature += (wall_ratio - 1 - kinetic * blasius.recovery_factor) * conduction
    return temperature


def _solve_crocco(mesh: Grid, gas: Gas, cases: Cases) -> Solved:
    def temperature_of(velocity: Array, _: Heating) -> Array:
        return crocco_temperature(velocity, gas.prandtl, cases.kinetic, cases.wall_ratio)

    # The solver's own temperature shapes go unused, so it needs only the viscous layer's domain.
    layer = solve(
        mesh, Gas(prandtl=1.0, viscosity=gas.viscosity), cases.edge_temperature, temperature_of, 1e-8
    )
    blasius = _blasius(gas.prandtl)
    stanton = layer.slope[:, 0] / (np.sqrt(2) * layer.length[:, 0] * gas.prandtl * blasius.i_edge)  # eq. 50
    # Five digits are plenty for a method that is itself good to two or three.
    roughness = mesh.roughness(layer.rho_mu * layer.temperature) / 200
    return Solved(layer, np.full(len(stanton), blasius.recovery_factor), stanton, roughness)


def crocco(
    mach: ArrayLike,
    wall_ratio: ArrayLike | None = None,
    *,
    edge_temperature: ArrayLike = 288.15,
    gas: Gas = AIR,
    points: int = DEFAULT_POINTS,
) -> Plate:
    """The flat plate by Crocco's method, iterated to its limit.

    ``mach``, ``wall_ratio`` and ``edge_temperature`` broadcast together.

    Parameters
    ----------
    mach : float or array
        Edge Mach number, 0 to 1e6.
    wall_ratio : float or array or None
        Tw/Te, a ratio of absolute temperatures, above 0. None makes the wall insulated.
    edge_temperature : float or array
        Te, the static temperature outside the layer, in K, above 0.
    gas : Gas
        The gas; air by default. Its Prandtl number must be 0.1 to 10, and warns outside 0.5 to 2.
        Warns if air passes 2500 K anywhere in the layer, as it would dissociate.
    points : int
        Length of each profile, 3 to 1025. It does not alter accuracy.

    Returns
    -------
    Plate
        Friction, heat transfer, thicknesses and profiles, without units; ``.dimensional(x, pressure)``
        gives them in SI.

    Notes
    -----
    The temperature is taken from the Blasius shear, through the functions of ``crocco_functions``:

        T/Te = Tw/Te - (Tw/Te - 1) theta-I + (gamma - 1) M^2 theta-II    (eq. 17)

    That fixes C = rho mu/(rho mu)_e against u = u/ue, and leaves one equation for the shear function g:

        g g'' + 2 u C = 0,    g'(0) = 0,    g(1) = 0                     (eqs. 11 and 13)

    Then cf sqrt(Re) = g(0), St = cf/(2 Pr I(1)), and the recovery factor is 2 Pr J(1). Eq. 11 is solved
    here in the similarity coordinate; ``crocco_iteration`` follows the report's own passes.

    It is exact when Pr = 1 or rho mu is constant, and meant for Prandtl numbers near 1. On an insulated
    wall in air the friction is 0.1% below ``flat_plate`` at Mach 4, and 0.8% at Mach 20.
    NoSolutionError is raised if the layer cannot be resolved.

    References
    ----------
    E. R. Van Driest, Investigation of Laminar Boundary Layer in Compressible Fluids Using the Crocco
    Method, NACA TN 2597 (1952), eqs. 11, 13, 17, 42, 48 and 50.

    Examples
    --------
    >>> import bltools as bl
    >>> round(crocco(8.0, edge_temperature=110.4 / 0.505, gas=bl.Gas(prandtl=0.75)).cf_sqrt_re, 4)
    0.4673
    """
    plate = solve_plates("crocco", _solve_crocco, mach, wall_ratio, edge_temperature, gas, points)
    warn_outside("prandtl", gas.prandtl, 0.5, 2, "Crocco's method")
    return plate
