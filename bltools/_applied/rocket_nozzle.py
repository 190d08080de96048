"""The heating of a rocket nozzle by three methods, and the temperature of its cooled wall."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from scipy.integrate import cumulative_trapezoid

from .._core import slips
from .._core.checks import Array, number, one_of
from .._core.fields import attachment, conditions, quantity, result_class
from .._core.progress import progress
from .._core.validity import collected, warn
from ..errors import InputError, NoSolutionError
from ..flow import Edge
from ..flow._rocket_contour import rocket_contour
from ..gas import AIR, Gas
from ..gas._in_solvers import checked_gas
from ..gas._propellants import chamber_gas
from ..layer import Layer
from ..layer._layer import fine_solution
from ..result import Result
from ..turbulent import bartz, kutateladze_leontev, march
from .side_by_side import SideBySide

if TYPE_CHECKING:
    from matplotlib.figure import Figure

METHODS = ("bartz", "kutateladze_leontev", "march")
_SOLVERS: dict[str, Callable[..., Layer]] = {"kutateladze_leontev": kutateladze_leontev, "march": march}
_AHEAD = 8  # stations along the chamber, which are solved but not reported
_SETTLED = 3e-3  # of the drop through the wall; the march's own steps leave a little less than this
_COPPER_MELTS = 1358.0
_PASCALS = slips.Slip(0, 3e4, "looks like MPa, bar, psi or kPa; it is taken in Pa")
_MOLAR_MASS = slips.Slip(15, 50, "looks like a molar mass; it is taken in J/(kg K), and is 8314.5 over that")
_CELSIUS = slips.Slip(
    0, 70, "looks like degrees Celsius, unless the coolant is hydrogen; it is taken in kelvin"
)


@result_class
class NozzleHeating(Result):
    """One method's answer for a rocket nozzle. The chamber ahead of the contour is left out."""

    method: str = quantity("how it was solved")
    peak_heat_flux: float = quantity("the greatest heat flux into the wall", "W/m²")
    peak_position: float = quantity("its place on the axis, from the throat", "m")
    heat_load: float = quantity("heat into the whole wall", "W")
    peak_wall_temperature: float = quantity("the hottest that the gas side gets", "K")
    discharge_loss: float | None = quantity("share of the flow that the layer blocks, 2δ*/r at the throat")
    coolant_rise: float = quantity("how much the coolant warms", "K")
    axial: Array = quantity("position on the axis, from the throat", "m")
    radius: Array = quantity("radius of the wall", "m")
    mach: Array = quantity("Mach number")
    heat_flux: Array = quantity("heat flux into the wall", "W/m²")
    wall_temperature: Array = quantity("on the gas side", "K")
    layer: Layer | None = attachment("the layer, chamber included; Bartz's formula has none")


class RocketNozzle(SideBySide[NozzleHeating]):
    """Each method's ``NozzleHeating`` by name, as ``rocket_nozzle`` returns them.

    Parameters
    ----------
    results : mapping
        The answer of each method that applied.
    skipped : mapping
        For each other method, why it did not.
    edge : Edge
        The flow along the chamber and the nozzle, with its gas.
    """

    edge: Edge
    _ABSENT = "not given"

    def __init__(self, results: Mapping[str, NozzleHeating], skipped: Mapping[str, str], edge: Edge) -> None:
        super().__init__(results, skipped)
        self.edge = edge

    def _columns(self) -> list[str]:
        return ["axial", "radius", "mach", "heat_flux", "wall_temperature", "heat_load"]

    def _conditions(self) -> dict[str, Any]:
        losses = {f"discharge_loss of {name}": one.discharge_loss for name, one in self.items() if one.layer}
        return conditions(self) | losses

    def _headlines(self) -> dict[str, tuple[str, float]]:
        return {
            "peak_heat_flux": ("peak [MW/m²]", 1e-6),
            "peak_position": ("from throat [mm]", 1e3),
            "heat_load": ("heat load [MW]", 1e-6),
            "peak_wall_temperature": ("hottest wall [K]", 1),
            "discharge_loss": ("flow lost [%]", 100),
        }

    def plot(self) -> "Figure":
        """Draw the nozzle with its layer, and every method's heat flux and wall temperature.

        Returns
        -------
        matplotlib.figure.Figure
            Jupyter shows it, and ``savefig`` writes it as PNG, SVG or PDF.
        """
        from .._drawing.results import nozzle_figure

        return nozzle_figure(self)


class _Cooling(NamedTuple):
    """A wall of given temperature has no resistance."""

    resistance: float  # m² K/W, from the gas side to the coolant
    temperature: float
    capacity: float  # W/K


def _cooling(
    gas: Gas, wall_temperature: float | None, capacity: float | None, **described: float | None
) -> _Cooling:
    missing = [name for name, value in described.items() if value is None]
    if len(missing) == len(described) and capacity is None:
        wall = 800.0 if wall_temperature is None else wall_temperature
        return _Cooling(0.0, number("wall_temperature", wall, above=0, slip=slips.KELVIN), np.inf)
    if missing or wall_temperature is not None:
        raise InputError(f"give either wall_temperature, or all of {', '.join(described)}")
    thickness = number("wall_thickness", described["wall_thickness"], at_least=0, slip=slips.THICKNESS)
    resistance = thickness / number("wall_conductivity", described["wall_conductivity"], above=0)
    resistance += 1 / number(
        "coolant_coefficient", described["coolant_coefficient"], above=0, slip=slips.COEFFICIENT
    )
    celsius = slips.COOLANT_KELVIN if gas.gas_constant > 480 else _CELSIUS  # so light a gas is burnt hydrogen
    return _Cooling(
        resistance,
        number("coolant_temperature", described["coolant_temperature"], above=0, slip=celsius),
        np.inf if capacity is None else number("coolant_capacity", capacity, above=0),
    )


def _gas_in_chamber(
    propellant: str | None, gas: Gas | None, pressure: float, temperature: float | None
) -> tuple[Gas, float]:
    if gas is None:
        gas, usual = chamber_gas(propellant or "LOX/RP-1", pressure)
        temperature = usual if temperature is None else temperature
    elif propellant is not None or temperature is None:
        raise InputError("give either a propellant, or a gas with its chamber_temperature")
    gas = checked_gas(gas)
    _MOLAR_MASS.check("gas_constant", gas.gas_constant)
    kept = [name for name in ("gas_constant", "viscosity") if getattr(gas, name) == getattr(AIR, name)]
    if kept and gas.gamma < 1.28:  # lower than that of air, however hot
        warn(f"the gas has air's {' and '.join(kept)}; give bl.Gas those of the burnt gas", slips.SlipWarning)
    return gas, number("chamber_temperature", temperature, above=0, slip=slips.KELVIN)


def _run(length: float | None, axial: Array, radius: Array) -> float:
    """The chamber ahead of the contour. It cannot be nothing, as the flux is infinite where a layer starts."""
    if length is not None:
        return number("chamber_length", length, above=0, slip=slips.BORE)
    cylinder = axial[np.argmax(np.abs(radius / radius[0] - 1) > 1e-6) - 1] - axial[0]
    return float(max(2 * radius[0] - cylinder, 0.2 * radius[0]))


def _heat_downstream(edge: Edge, flux: Array) -> Array:
    """What the wall takes from each station to the exit; the chamber adds nothing."""
    taken = cumulative_trapezoid(
        (2 * np.pi * np.asarray(edge.radius) * flux)[_AHEAD:], edge.x[_AHEAD:], initial=0
    )
    return np.append(np.full(_AHEAD, taken[-1]), taken[-1] - taken)


def _flux(method: str, edge: Edge, wall: Array) -> tuple[Array, Array, Layer | None]:
    """The heat flux, Bartz's coefficient as a guide to its slope, and the layer."""
    coefficient = bartz(edge, wall)
    if method == "bartz":
        rise = edge.stagnation_temperature - edge.temperature
        return coefficient * (edge.temperature + edge.gas.prandtl ** (1 / 3) * rise - wall), coefficient, None
    layer = _SOLVERS[method](edge, wall)
    if layer.separation is not None:
        raise NoSolutionError(
            f"the layer separates {layer.separation - edge.x[_AHEAD]:.3g} m along the contour"
        )
    return np.append(np.full(_AHEAD, layer.heat_flux[_AHEAD]), layer.heat_flux[_AHEAD:]), coefficient, layer


def _balanced(
    method: str, edge: Edge, cooling: _Cooling, wall: Array, report: Callable[[str], None]
) -> tuple[Array, Array, Layer | None]:
    """Newton's method at every station, until the wall passes on what the gas gives it."""
    for done in range(60 if method == "bartz" else 25):
        report(f"{method}, pass {done + 1}")
        with collected() as heard:
            flux, slope, layer = _flux(method, edge, wall)
        given = cooling.temperature + _heat_downstream(edge, flux) / cooling.capacity
        step = (given + cooling.resistance * flux - wall) / (1 + cooling.resistance * slope)
        if (
            np.abs(step).max()
            <= (1e-6 if layer is None else _SETTLED) * np.abs(wall - cooling.temperature).max()
        ):
            for warning in heard:
                warn(str(warning), type(warning))
            return flux, wall, layer
        feedback = _heat_downstream(edge, slope / (1 + cooling.resistance * slope))[0] / cooling.capacity
        wall = wall + step / (1 + feedback / 2)
        wall[:_AHEAD] = wall[_AHEAD]
    advice = f"; coolant_capacity is {cooling.capacity:g} W/K, which may be too little"
    raise NoSolutionError("the wall's temperature did not settle" + advice * (cooling.capacity < np.inf))


def _top(axial: Array, flux: Array, peak: int) -> float:
    """Where a parabola through three stations peaks."""
    near = slice(peak - 1, peak + 2)
    slopes, middles = np.diff(flux[near]) / np.diff(axial[near]), (axial[near][1:] + axial[near][:-1]) / 2
    return float(np.interp(0, -slopes, middles))


def _doubts(results: Mapping[str, NozzleHeating], cooling: _Cooling) -> None:
    hottest = max(one.peak_wall_temperature for one in results.values())
    if cooling.resistance and hottest > _COPPER_MELTS:
        warn(
            f"the wall reaches {hottest:.0f} K; copper melts at {_COPPER_MELTS:.0f} K and steel near 1700 K, "
            "and a wall's own radiation is left out"
        )
    if any(one.peak_position == one.axial[0] < 0 for one in results.values()):
        warn("the flux peaks at the contour's first point, where the layer is young; see chamber_length")


def _pass_on(heard: list[Warning], edge: Edge) -> None:
    """Each warning once. The solvers measure along the wall from the chamber's start, which the user never sees."""

    def placed(found: re.Match[str]) -> str:
        return f"at {1e3 * np.interp(float(found[1]), edge.x, np.asarray(edge.axial)):.3g} mm from the throat"

    for text, kind in {str(warning): type(warning) for warning in heard}.items():
        warn(re.sub(r"at x = ([-+.e\d]+) m\b", placed, text), kind)


def _heating(
    method: str, edge: Edge, cooling: _Cooling, flux: Array, wall: Array, layer: Layer | None
) -> NozzleHeating:
    axial, radius = np.asarray(edge.axial), np.asarray(edge.radius)
    throat, shown = edge.x[np.argmin(radius)], slice(_AHEAD, None)
    load = float(_heat_downstream(edge, flux)[0])
    peak, loss = _AHEAD + int(np.argmax(flux[shown])), None
    is_smooth = _AHEAD < peak < len(flux) - 1 and radius[peak] > radius.min()  # a throat may be a corner
    if layer is not None:
        fine = fine_solution(layer)
        loss = float(2 * np.interp(throat, fine["s"], fine["delta_star"]) / radius.min())
    return NozzleHeating(
        method=method,
        peak_heat_flux=flux[peak],
        peak_position=_top(axial, flux, peak) if is_smooth else axial[peak],
        heat_load=load,
        peak_wall_temperature=wall.max(),
        discharge_loss=loss,
        coolant_rise=load / cooling.capacity,
        axial=axial[shown],
        radius=radius[shown],
        mach=edge.mach[shown],
        heat_flux=flux[shown],
        wall_temperature=wall[shown],
        layer=layer,
    )


def rocket_nozzle(
    contour: Any = "bell",
    *,
    chamber_pressure: float,
    propellant: str | None = None,
    gas: Gas | None = None,
    chamber_temperature: float | None = None,
    throat_radius: float | None = None,
    expansion: float | None = None,
    contraction: float | None = None,
    chamber_length: float | None = None,
    wall_temperature: float | None = None,
    wall_thickness: float | None = None,
    wall_conductivity: float | None = None,
    coolant_temperature: float | None = None,
    coolant_coefficient: float | None = None,
    coolant_capacity: float | None = None,
    methods: Sequence[str] = METHODS,
) -> RocketNozzle:
    """The heating of a rocket nozzle by Bartz's formula, by Kutateladze and Leont'ev's method, and by marching.

    Parameters
    ----------
    contour : str, path or pair of arrays
        "bell" (Rao's parabola, 80% as long as the cone) or "conical" (15°). Or your own wall, as a file with
        columns x and r, or as ``(x, r)`` in m; one that starts at its throat is given a convergent part.
    chamber_pressure : float
        Total pressure in Pa, above 0.
    propellant : str, optional
        "LOX/RP-1" (the default), "LOX/methane", "LOX/hydrogen", "LOX/ethanol", "N2O4/MMH" or "N2O/ethanol", at
        mixture ratios of 2.4, 3.4, 6.0, 1.6, 1.9 and 4.0. Their properties are from NASA's CEA.
    gas : Gas, optional
        Any other gas, in place of a propellant. It needs ``chamber_temperature``.
    chamber_temperature : float, optional
        Total temperature in K; by default, the propellant's.
    throat_radius : float, optional
        In m; 0.05 by default. Your own contour is scaled to it, if it is given.
    expansion, contraction : float, optional
        The areas of the exit and of the chamber, over the throat's; 16 and 4 by default.
    chamber_length : float, optional
        How far the layer has run before the contour begins, in m. By default it is the chamber's diameter, less
        any cylinder that the contour begins with, but at least a tenth of that diameter.
    wall_temperature : float, optional
        On the gas side in K; 800 by default. Or describe the cooling with the next four.
    wall_thickness : float, optional
        In m, at least 0.
    wall_conductivity : float, optional
        In W/(m K): about 350 for copper, and 20 for steel.
    coolant_temperature : float, optional
        In K, where the coolant enters, at the nozzle's exit.
    coolant_coefficient : float, optional
        Its heat-transfer coefficient in W/(m² K), for each square metre of the gas side.
    coolant_capacity : float, optional
        Its mass flow times its specific heat, in W/K. Without this it does not warm up.
    methods : sequence of str
        Any of "bartz", "kutateladze_leontev" and "march".

    Returns
    -------
    RocketNozzle
        Each method's ``NozzleHeating``: the peak flux and its place, the heat load, the wall temperature and the
        loss of discharge. A cold layer is dense, and can make that loss negative. Only marching can show that: the
        book ties the temperature to the speed, so its loss is always positive.

    Notes
    -----
    The flow is one-dimensional, and the layer is turbulent from the start of the chamber. Bartz's formula is used
    without its factor for the throat's curvature. A cooled wall is thin, and conducts only outwards:

        q = (Tw - Tc)/(t/k + 1/hc).

    The gas keeps the chamber's composition. Recombination, radiation and the injector can add tens of per cent to
    the heating, while soot or a cooling film can halve it.

    References
    ----------
    D. R. Bartz, A Simple Equation for Rapid Estimation of Rocket Nozzle Convective Heat Transfer Coefficients (1957).

    G. V. R. Rao, Approximation of Optimum Thrust Nozzle Contour (1960).

    Examples
    --------
    >>> nozzle = rocket_nozzle("bell", chamber_pressure=7e6, propellant="LOX/RP-1")
    >>> [round(one.peak_heat_flux / 1e6) for one in nozzle.values()]
    [52, 56, 45]
    """
    pressure = number("chamber_pressure", chamber_pressure, above=0, slip=_PASCALS)
    gas, temperature = _gas_in_chamber(propellant, gas, pressure, chamber_temperature)
    methods = [one_of("method", one, METHODS) for one in ([methods] if isinstance(methods, str) else methods)]
    if not methods:
        raise InputError(f"methods is empty; give any of {', '.join(METHODS)}")
    cooling = _cooling(
        gas,
        wall_temperature,
        coolant_capacity,
        wall_thickness=wall_thickness,
        wall_conductivity=wall_conductivity,
        coolant_temperature=coolant_temperature,
        coolant_coefficient=coolant_coefficient,
    )
    if cooling.temperature >= temperature:
        raise InputError(
            f"the wall or coolant, at {cooling.temperature:g} K, must be colder than the chamber's {temperature:.0f} K"
        )
    axial, radius = rocket_contour(contour, throat_radius, expansion, contraction)
    run = _run(chamber_length, axial, radius)
    results, skipped = {}, {}
    with slips.without_slips(), progress("Nozzle") as report, collected() as heard:
        edge = Edge.nozzle(
            np.append(axial[0] - run * np.linspace(1, 0, _AHEAD, endpoint=False), axial),
            np.append(np.full(_AHEAD, radius[0]), radius),
            stagnation_temperature=temperature,
            stagnation_pressure=pressure,
            gas=gas,
        )
        first = _balanced("bartz", edge, cooling, np.full_like(edge.x, cooling.temperature), report)
        for method in methods:
            try:
                found = first if method == "bartz" else _balanced(method, edge, cooling, first[1], report)
                results[method] = _heating(method, edge, cooling, *found)
            except NoSolutionError as error:
                skipped[method] = str(error)
                warn(f"{method} is left out: {error}")
    _pass_on(heard, edge)
    if not results:
        raise NoSolutionError(next(iter(skipped.values())))
    _doubts(results, cooling)
    return RocketNozzle(results, skipped, edge)
