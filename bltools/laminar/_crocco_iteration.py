"""Crocco's iteration for the shear function, step by step as in Van Driest's Appendix A."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import cumulative_simpson
from scipy.special import erfcx

from .._core.checks import Array, Values, count, number, numbers, one_of, plain
from .._core.fields import attachment, quantities, quantity, result_class
from ..gas import AIR, Gas
from ..gas._in_solvers import checked_gas, viscosity_at
from ..result import Result
from ._crocco import crocco_functions, crocco_temperature


@result_class
class WorkSheet(Result):
    """One pass of the iteration, in the columns of the report's work sheet."""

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
    """The history of the iteration. Row k of a history is pass k + 1."""

    mean: str = quantity("how each pass is fed back")
    passes: Array = quantity("number of the pass")
    cf_sqrt_re: Array = quantity("g(0) that each pass hands on")
    velocity: Array = quantity("u/ue, from 0 to 1 − h", profile=True)
    assumed: Array = quantity("shear function put into each pass", profile=True)
    computed: Array = quantity("shear function that comes out", profile=True)
    gas: Gas = attachment("the gas that it was computed for")
    _sheets: tuple[WorkSheet, ...]

    def work_sheet(self, number: int = 1) -> WorkSheet:
        """The work sheet of pass ``number``, at steps of 0.1 in u."""
        sheet = self._sheets[count("number", number, at_most=len(self._sheets)) - 1]
        rows = [*range(0, len(self.velocity) - 1, 20), -1]
        return WorkSheet(
            **{name: value[rows] if np.ndim(value) else value for name, value in vars(sheet).items()}
        )


def crocco_edge_shear(slope: ArrayLike, *, fitted: bool = False) -> Values:
    """g(1 - h)/h from the slope g'(1 - h) near the outer edge, where g g'' = -2 (eq. 25).

    With ``fitted``, Crocco's straight line through Figure 2, meant for slopes of -4 to -2.2.

    >>> round(crocco_edge_shear(-3.0), 3), round(crocco_edge_shear(-3.0, fitted=True), 3)
    (3.509, 3.509)
    """
    size = -numbers("slope", slope, at_most=0)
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
    """Iterate eq. 20 from the Blasius shear, stopping a ``gap`` h short of u = 1 as the report does.

    ``mean="geometric"`` feeds back sqrt(g1 g2); ``"none"`` feeds back g2, which oscillates.

    >>> round(float(crocco_iteration(0.0).cf_sqrt_re[-1]), 3)
    0.664
    """
    gas = checked_gas(gas)
    kinetic = (gas.gamma - 1) / 2 * number("mach", mach, at_least=0) ** 2
    wall_ratio = None if wall_ratio is None else number("wall_ratio", wall_ratio, above=0)
    edge_temperature = number("edge_temperature", edge_temperature, above=0)
    one_of("mean", mean, ("geometric", "none"))
    gap = number("gap", gap, at_least=1e-3, at_most=0.2)

    # Steps of 0.005 put the sheet's rows at round values of u; finer ones follow 1/g near the edge.
    outer = 1 - np.geomspace(0.1 if gap < 0.1 else gap + 0.05, gap, 20)
    u = np.concatenate([np.arange(0, outer[0] - 1e-3, 0.005), outer])
    temperature = crocco_temperature(u, gas.prandtl, kinetic, wall_ratio)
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
