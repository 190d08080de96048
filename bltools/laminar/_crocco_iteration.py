"""Crocco's iteration for the shear function, step by step as in Van Driest's Appendix A."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import cumulative_simpson
from scipy.special import erfcx

from .._core import slips
from .._core.checks import Array, Values, count, flag, number, numbers, one_of, plain
from .._core.fields import attachment, quantities, quantity, result_class
from .._core.validity import warn_outside
from ..gas import AIR, Gas
from ..gas._in_solvers import checked_gas, viscosity_at, warn_if_dissociating
from ..result import Result
from ._crocco import crocco_functions, crocco_temperature


@result_class
class WorkSheet(Result):
    """One pass of Crocco's iteration, in the columns of the report's work sheet.

    Made by ``crocco_iteration(...).work_sheet(number)``. The symbols and equation numbers are those of
    Van Driest, NACA TN 2597, Appendix A. Velocity, temperature and ρμ are over their edge values.
    """

    velocity: Array = quantity("u")
    temperature: Array = quantity("i, eq. 17")
    rho_mu: Array = quantity("ρμ")
    f: Array = quantity("f = 2uρμ")
    assumed: Array = quantity("g₁, assumed")
    integral: Array = quantity("∫f/g₁ du")
    d: Array = quantity("D")
    e: float = quantity("E")
    outer_integral: Array = quantity("F")
    edge_shear: float = quantity("g(1−h), eq. 25")
    computed: Array = quantity("g₂, eq. 20")
    next_assumed: Array = quantity("g₃, for the next pass")

    def _repr_html_(self) -> str:
        header = "".join(f"<th>{one.meaning}</th>" for one in quantities(self))
        rows = zip(*self.to_dict().values(), strict=True)
        body = "".join("<tr>" + "".join(f"<td>{value:.4f}</td>" for value in row) + "</tr>" for row in rows)
        return f"<table><thead><tr>{header}</tr></thead><tbody>{body}</tbody></table>"


@result_class
class CroccoIteration(Result):
    """The history of Crocco's iteration, made by ``crocco_iteration``.

    Row k of a history is pass k + 1. ``work_sheet`` shows the arithmetic of one pass.
    """

    mean: str = quantity("how each pass is fed back")
    passes: Array = quantity("number of the pass")
    cf_sqrt_re: Array = quantity("g(0) that each pass hands on")
    velocity: Array = quantity("u/ue, from 0 to 1 − h", profile=True)
    assumed: Array = quantity("shear function put into each pass", profile=True)
    computed: Array = quantity("shear function that comes out", profile=True)
    gas: Gas = attachment("the gas that it was computed for")
    _sheets: tuple[WorkSheet, ...]

    def work_sheet(self, number: int = 1) -> WorkSheet:
        """The work sheet of one pass, at steps of 0.1 in u.

        Parameters
        ----------
        number : int
            Which pass, from 1 to the number of passes that were made.

        Returns
        -------
        WorkSheet
            The report's columns, without units. The last row is at u = 1 - h, where h is the ``gap``.

        Notes
        -----
        From the assumed shear g1 and f = 2 u rho mu/(rho mu)_e, the pass gives g2 = g(1 - h) + D - E + F:

            D = (1 - u) times the integral of f/g1 du from 0 to u,
            E = h times the integral of f/g1 du from 0 to 1 - h,
            F = the integral of (1 - u) f/g1 du from u to 1 - h.

        References
        ----------
        E. R. Van Driest, Investigation of Laminar Boundary Layer in Compressible Fluids Using the Crocco
        Method, NACA TN 2597 (1952), eq. 20 and Appendix A.
        """
        sheet = self._sheets[count("number", number, at_most=len(self._sheets)) - 1]
        rows = [*np.flatnonzero(np.isclose(10 * self.velocity, np.rint(10 * self.velocity))[:-1]), -1]
        return WorkSheet(
            **{name: value[rows] if np.ndim(value) else value for name, value in vars(sheet).items()}
        )


def crocco_edge_shear(slope: ArrayLike, *, fitted: bool = False) -> Values:
    """g(1 - h)/h from the slope g'(1 - h) of the shear function, a small gap h short of u/ue = 1.

    Parameters
    ----------
    slope : float or array
        g'(1 - h), the slope against u/ue, at most 0. No unit.
    fitted : bool
        True uses Crocco's straight line through Figure 2. It is meant for slopes of -4 to -2.2, and does
        not warn outside them.

    Returns
    -------
    float or array
        g(1 - h)/h, without unit. Multiply it by h for the shear function itself.

    Notes
    -----
    Near the outer edge the momentum equation becomes g g'' = -2. With m = -g'(1 - h), its solution is

        h/g = (sqrt(pi)/2) exp(m^2/4) erfc(m/2)    (eq. 25)

    and Crocco's straight line is (g/h - 1)/m = 0.7828 + 0.0178 m.

    References
    ----------
    E. R. Van Driest, Investigation of Laminar Boundary Layer in Compressible Fluids Using the Crocco
    Method, NACA TN 2597 (1952), eqs. 21 to 25 and Figure 2.

    Examples
    --------
    >>> round(crocco_edge_shear(-3.0), 3), round(crocco_edge_shear(-3.0, fitted=True), 3)
    (3.509, 3.509)
    """
    size = -numbers("slope", slope, at_most=0)
    if flag("fitted", fitted):
        warn_outside("slope", -size, -6, -1, "Crocco's line")
    return plain(1 + size * (0.7828 + 0.0178 * size) if fitted else 2 / (np.sqrt(np.pi) * erfcx(size / 2)))


def crocco_iteration(
    mach: float,
    wall_ratio: float | None = None,
    *,
    edge_temperature: float = 288.15,
    gas: Gas = AIR,
    mean: str = "geometric",
    passes: int = 8,
    gap: float = 0.02,
) -> CroccoIteration:
    """Iterate Crocco's integral equation from the Blasius shear, and keep every pass.

    Parameters
    ----------
    mach : float
        Edge Mach number, at least 0.
    wall_ratio : float or None
        Tw/Te, a ratio of absolute temperatures, above 0. None makes the wall insulated.
    edge_temperature : float
        Te, the static temperature outside the layer, in K, above 0.
    gas : Gas
        The gas; air by default. Its Prandtl number must be 0.1 to 10, and the method is meant for near 1.
    mean : {"geometric", "none"}
        "geometric" feeds back sqrt(g1 g2); "none" feeds back g2, which oscillates.
    passes : int
        How many passes to make, 1 to 1000. Convergence is not tested.
    gap : float
        h, from 0.001 to 0.2: the integrals stop at u/ue = 1 - h, as in the report, which uses 0.02.

    Returns
    -------
    CroccoIteration
        The shear function before and after each pass, and cf sqrt(Re) = g(0), without units.

    Notes
    -----
    With u for u/ue, f = 2 u rho mu/(rho mu)_e is fixed by the temperature of eq. 17. Each pass turns an
    assumed shear function g1 into

        g2(u) = g(1 - h) + (1 - u) G(u) - h G(1 - h) + int from u to 1 - h of (1 - u) f/g1 du    (eq. 20)

    where G(u) is the integral of f/g1 from 0 to u. The gap avoids the singularity at u = 1, and g(1 - h)
    comes from the slope -G(1 - h) by ``crocco_edge_shear`` (eq. 25). The correction of eq. 28 is left
    out, as in the report's calculations.

    A g1 too large by some factor gives a g2 too small by the same factor, which is why their geometric
    mean converges.
    It warns if air passes about 2500 K, as it would dissociate.

    References
    ----------
    E. R. Van Driest, Investigation of Laminar Boundary Layer in Compressible Fluids Using the Crocco
    Method, NACA TN 2597 (1952), eqs. 17 to 28 and Appendix A.

    Examples
    --------
    >>> round(float(crocco_iteration(0.0).cf_sqrt_re[-1]), 3)
    0.664
    """
    gas = checked_gas(gas)
    kinetic = (gas.gamma - 1) / 2 * number("mach", mach, at_least=0, slip=slips.MACH) ** 2
    wall_ratio = (
        None
        if wall_ratio is None
        else number("wall_ratio", wall_ratio, above=0, slip=slips.TEMPERATURE_RATIO)
    )
    edge_temperature = number("edge_temperature", edge_temperature, above=0, slip=slips.STREAM_KELVIN)
    one_of("mean", mean, ("geometric", "none"))
    gap = number("gap", gap, at_least=1e-3, at_most=0.2)

    # Steps of 0.005 put the sheet's rows at round values of u; finer ones follow 1/g near the edge.
    outer = 1 - np.geomspace(0.1 if gap < 0.1 else gap + 0.05, gap, 20)
    u = np.concatenate([np.arange(0, outer[0] - 1e-3, 0.005), outer])
    temperature = crocco_temperature(u, gas.prandtl, kinetic, wall_ratio)
    warn_if_dissociating(gas, edge_temperature * temperature)
    warn_outside("prandtl", gas.prandtl, 0.5, 2, "Crocco's method")
    rho_mu = viscosity_at(gas, edge_temperature * temperature) / (
        viscosity_at(gas, edge_temperature) * temperature
    )
    f = 2 * u * rho_mu
    assumed = crocco_functions(u, gas.prandtl).shear
    sheets = []
    for _ in range(count("passes", passes, at_most=1000)):
        integral = cumulative_simpson(f / assumed, x=u, initial=0)
        moment = cumulative_simpson((1 - u) * f / assumed, x=u, initial=0)
        d, e, outer_integral = (1 - u) * integral, gap * integral[-1], moment[-1] - moment
        edge_shear = gap * crocco_edge_shear(-integral[-1])
        computed = edge_shear + d - e + outer_integral
        sheet = WorkSheet(
            velocity=u,
            temperature=temperature,
            rho_mu=rho_mu,
            f=f,
            assumed=assumed,
            integral=integral,
            d=d,
            e=e,
            outer_integral=outer_integral,
            edge_shear=edge_shear,
            computed=computed,
            next_assumed=np.sqrt(assumed * computed) if mean == "geometric" else computed,
        )
        sheets.append(sheet)
        assumed = sheet.next_assumed
    return CroccoIteration(
        mean=mean,
        passes=np.arange(1.0, len(sheets) + 1),
        cf_sqrt_re=np.array([sheet.next_assumed[0] for sheet in sheets]),
        velocity=u,
        assumed=np.array([sheet.assumed for sheet in sheets]),
        computed=np.array([sheet.computed for sheet in sheets]),
        gas=gas,
        _sheets=tuple(sheets),
    )
