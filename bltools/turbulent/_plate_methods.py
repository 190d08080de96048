"""Friction on a compressible turbulent plate: the book's law, and two later methods beside it."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .._core import slips
from .._core.checks import Array, Values, broadcast, number, numbers, one_of, plain
from .._core.fields import attachment, quantity, result_class
from .._core.spectral import grid
from .._core.validity import warn_outside
from ..errors import NoSolutionError
from ..gas import AIR, Gas
from ..gas._in_solvers import checked_gas, hottest, viscosity_at, warn_if_dissociating
from ..result import Result
from ._isothermal import checked_re_theta, karman_friction, karman_schoenherr_friction
from ._limiting import book_recovery_factor, similar_law

if TYPE_CHECKING:
    from matplotlib.figure import Figure

METHODS = ("kutateladze_leontev", "van_driest_ii", "hasan")
_KAPPA = 0.41


def _inputs(
    mach: ArrayLike,
    re_theta: Array,
    wall_ratio: ArrayLike | None,
    edge_temperature: ArrayLike,
    gas: Gas,
    recovery: float,
) -> tuple[Array, ...]:
    mach, re_theta, wall, edge = broadcast(
        mach=numbers("mach", mach, at_least=0, slip=slips.MACH),
        re_theta=re_theta,
        wall_ratio=numbers(
            "wall_ratio", 1.0 if wall_ratio is None else wall_ratio, above=0, slip=slips.TEMPERATURE_RATIO
        ),
        edge_temperature=numbers("edge_temperature", edge_temperature, above=0, slip=slips.STREAM_KELVIN),
    )
    adiabatic = 1 + recovery * (gas.gamma - 1) / 2 * mach**2
    wall = adiabatic if wall_ratio is None else wall
    warn_if_dissociating(gas, edge * hottest(wall, 1.0, adiabatic))
    warn_outside("prandtl", gas.prandtl, 0.5, 2, "the turbulent plate methods")
    return mach, re_theta, wall, adiabatic, edge


@result_class
class TurbulentPlate(Result):
    """A turbulent plate with its mean profiles, which run outwards along the last axis.

    ``hasan`` makes it.
    """

    cf: Values = quantity("skin-friction coefficient")
    stanton: Values = quantity("Stanton number")
    re_tau: Values = quantity("thickness in wall units")
    y_over_delta: Array = quantity("height over the 99% thickness", profile=True)
    velocity: Array = quantity("u/ue", profile=True)
    temperature: Array = quantity("T/Te", profile=True)
    gas: Gas = attachment("the gas that it was computed for")

    def plot(self) -> "Figure":
        """Draw the profiles.

        Returns
        -------
        matplotlib.figure.Figure
            Jupyter shows it, and ``savefig`` writes it as PNG, SVG or PDF.
        """
        from .._drawing.results import turbulent_plate_figure

        return turbulent_plate_figure(self)


def hasan(
    mach: ArrayLike,
    re_theta: ArrayLike,
    wall_ratio: ArrayLike | None = None,
    *,
    edge_temperature: ArrayLike = 288.15,
    gas: Gas = AIR,
) -> TurbulentPlate:
    """A turbulent plate's friction, heat transfer and profiles, by Hasan, Larsson, Pirozzoli and Pecnik.

    It integrates a mixing-length law in semi-local units, plus Coles' wake, with the temperature a
    parabola in the velocity.

    Parameters
    ----------
    mach : float or array
        Mach number of the stream; at least 0, and warns above 14.
    re_theta : float or array
        Reynolds number on the momentum thickness and edge conditions, rho_e ue theta/mu_e; at least 425.
    wall_ratio : float or array, optional
        Tw/Te (not Tw/Taw), a ratio of absolute temperatures; above 0. None is an insulated wall.
    edge_temperature : float or array
        Te, the stream's static temperature in K; above 0. In air it warns if the layer passes about 2500 K.
    gas : Gas
        The gas, for its gamma, Prandtl number and viscosity law; air by default.

    Returns
    -------
    TurbulentPlate
        cf and St on edge conditions, Re_tau, and u/ue and T/Te against y/delta; all dimensionless.

    Notes
    -----
    With rho and mu over their wall values, u the velocity over ue, and y* = y+ sqrt(rho)/mu::

        du+/dy+ = 1/(mu + mu_t) + (W/0.41) pi sin(pi y/delta)/(Re_tau sqrt(rho))
        mu_t = 0.41 mu y* [1 - exp(-y*/(17 + 19.3 M_tau))]^2,   M_tau = M sqrt(cf/2)
        W = 0.69 [1 - exp(-0.243 sqrt(z) - 0.150 z)],           z = Re_theta/425 - 1
        T = Tw + (Taw - Tw) u (0.8 + 0.2 u) + (Te - Taw) u^2

    W is the wake's strength, u = 0.99 at y = delta, and the recovery factor in Taw is Pr^(1/3). Re_tau, which
    is delta in wall units, is iterated until the profile has the given Re_theta. St = 0.8 (cf/2)/Pr.

    It was tested on air up to Mach 14. Over the 30 simulations with which it was developed, it is 2.7% rms
    in cf and 4.1% in St.

    References
    ----------
    Hasan, Larsson, Pirozzoli and Pecnik, AIAA Journal 62(2); arXiv:2307.02199.

    Examples
    --------
    >>> round(1e3 * hasan(5.0, 5000.0, 0.5 * 5.4814, edge_temperature=220.0).cf, 3)
    1.35
    """
    recovery = checked_gas(gas).prandtl ** (1 / 3)
    inputs = _inputs(
        mach,
        numbers("re_theta", re_theta, at_least=425, slip=slips.RE_THETA),
        wall_ratio,
        edge_temperature,
        gas,
        recovery,
    )
    mach, re_theta, wall, adiabatic, edge = (array[..., None] for array in inputs)
    warn_outside("mach", mach, 0, 14, "the method of Hasan et al.")
    excess = re_theta / 425 - 1
    wake = 0.69 * (1 - np.exp(-0.243 * np.sqrt(excess) - 0.150 * excess)) / _KAPPA
    mesh, wall_viscosity = grid(65, 100.0), viscosity_at(gas, wall * edge)
    re_wall = re_theta * viscosity_at(gas, edge) / wall_viscosity
    re_tau, friction_mach, velocity = np.maximum(0.4 * re_wall, 100), 0.02 * mach, 0.99 * mesh.z + 0 * mach
    for _ in range(200):
        temperature = (
            wall + (adiabatic - wall) * velocity * (0.8 + 0.2 * velocity) + (1 - adiabatic) * velocity**2
        )
        root_density, viscosity = (
            np.sqrt(wall / temperature),
            viscosity_at(gas, temperature * edge) / wall_viscosity,
        )
        y_plus = np.expm1(mesh.z * np.log1p(re_tau))  # logarithmic spacing resolves the wall
        spacing = (1 + y_plus) * np.log1p(re_tau)
        y_star = y_plus * root_density / viscosity
        eddy = _KAPPA * y_star * (1 - np.exp(-y_star / (17 + 19.3 * friction_mach))) ** 2
        gradient = 1 / (viscosity * (1 + eddy)) + wake * np.pi * np.sin(np.pi * y_plus / re_tau) / (
            re_tau * root_density
        )
        u_plus = (gradient * spacing) @ mesh.from_wall
        edge_plus = u_plus[..., -1:] / 0.99
        previous, velocity = velocity, u_plus / edge_plus
        theta_plus = ((velocity * (1 - velocity) / temperature * spacing) @ mesh.weights)[..., None]
        ratio = re_wall / (wall * edge_plus * theta_plus)
        cf = 2 / (wall * edge_plus**2)
        re_tau, friction_mach = re_tau * ratio, mach * np.sqrt(cf / 2)
        if np.all(np.abs(ratio - 1) < 1e-9) and np.all(np.abs(velocity - previous) < 1e-9):
            return TurbulentPlate(
                cf=cf[..., 0],
                stanton=0.4 * cf[..., 0] / gas.prandtl,
                re_tau=re_tau[..., 0],
                y_over_delta=y_plus / re_tau,
                velocity=velocity,
                temperature=temperature,
                gas=gas,
            )
    raise NoSolutionError("the method of Hasan et al. did not converge")


def skin_friction(
    mach: ArrayLike,
    re_theta: ArrayLike,
    wall_ratio: ArrayLike | None = None,
    *,
    edge_temperature: ArrayLike = 288.15,
    gas: Gas = AIR,
    method: str = "kutateladze_leontev",
    recovery_factor: float | None = None,
) -> Values:
    """The local skin friction of a compressible turbulent plate, by one of three methods.

    Parameters
    ----------
    mach : float or array
        Mach number of the stream; at least 0. "hasan" warns above 14.
    re_theta : float or array
        Reynolds number on the momentum thickness and edge conditions, rho_e ue theta/mu_e. At least 50,
        and warns below 300; "hasan" needs at least 425.
    wall_ratio : float or array, optional
        Tw/Te (not Tw/Taw), a ratio of absolute temperatures; above 0. None is an insulated wall.
    edge_temperature : float or array
        Te, the stream's static temperature in K; above 0. In air it warns if the layer passes about 2500 K.
    gas : Gas
        The gas, for its gamma, Prandtl number and viscosity law; air by default.
    method : str
        "kutateladze_leontev", "van_driest_ii" or "hasan".
    recovery_factor : float, optional
        r in Taw/Te = 1 + r (gamma - 1) M^2/2; above 0, and refused with "hasan". It defaults to Pr^(1/3),
        which the book's method rounds to two figures (0.9 for air).

    Returns
    -------
    float or array
        cf, the wall shear over rho_e ue^2/2; dimensionless.

    Notes
    -----
    The first two methods multiply a low-speed law by the limiting law (eq. 3.48). With u the velocity
    over ue::

        Psi = [integral of sqrt(Te/T) du from 0 to 1]^2,   T = Tw + (Taw - Tw) u + (Te - Taw) u^2

        "kutateladze_leontev"   cf = 2 Psi/(2.5 ln Re_theta + 3.8)^2
        "van_driest_ii"         cf = Psi/(17.08 L^2 + 25.11 L + 6.012),   L = log10(Re_theta mu_e/mu_w)

    So the first uses Karman's cf0 (eq. 3.8), and the second the Karman-Schoenherr cf0 on the wall's
    viscosity; it refuses an L that is not positive. "hasan" is the cf of ``hasan``, which integrates a
    mixing-length law across the layer.

    Over 30 simulations at Mach 2 to 13.6, the rms errors of the three are 13.0%, 6.1% and 2.7%.

    References
    ----------
    S. S. Kutateladze and A. I. Leont'ev, Turbulent Boundary Layer of a Compressible Gas (1962;
    translation FTD-MT-64-164), sections 3.1 and 3.4, eqs. 3.8 and 3.48.

    E. R. Van Driest, "The Problem of Aerodynamic Heating" (1956).

    Hasan, Larsson, Pirozzoli and Pecnik, AIAA Journal 62(2); arXiv:2307.02199.

    Examples
    --------
    >>> round(1e3 * skin_friction(5.0, 5000.0, method="van_driest_ii"), 3)
    1.08
    """
    if one_of("method", method, METHODS) == "hasan":
        one_of("recovery_factor with method='hasan'", recovery_factor, (None,))
        return hasan(mach, re_theta, wall_ratio, edge_temperature=edge_temperature, gas=gas).cf
    is_book = method == "kutateladze_leontev"
    if recovery_factor is None:
        recovery_factor = (
            book_recovery_factor(checked_gas(gas)) if is_book else checked_gas(gas).prandtl ** (1 / 3)
        )
    recovery = number("recovery_factor", recovery_factor, above=0, slip=slips.RECOVERY_FACTOR)
    _, re_theta, wall, adiabatic, edge = _inputs(
        mach, checked_re_theta(re_theta), wall_ratio, edge_temperature, checked_gas(gas), recovery
    )
    if is_book:
        return plain(similar_law(wall, adiabatic) * karman_friction(re_theta))
    re_wall = numbers(
        "re_theta on the wall's viscosity",
        re_theta * viscosity_at(gas, edge) / viscosity_at(gas, wall * edge),
        above=1,
    )
    return plain(similar_law(wall, adiabatic) * karman_schoenherr_friction(re_wall))
