"""The inviscid flow along a wall, which every layer solver takes."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from html import escape
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import PPoly, splev, splrep

from .._core import slips
from .._core.checks import Array, number, numbers
from .._core.fields import attachment, quantity, result_class
from .._core.validity import warn
from ..errors import InputError
from ..gas import AIR, Gas
from ..gas._in_solvers import checked_gas, sound_speed
from ..result import Result
from ._curve import curve
from ._fit import fit_radius, fit_velocity, refuse_too_steep
from ._gas_dynamics import Totals
from ._nose import at_rest_within_rounding, is_blunt
from ._nozzle import choked_flow
from ._outer_flow import OuterFlow, along, velocity_at
from ._rounding import flow_rounding, position_rounding, rounding, spread

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def _stations(name: str, x: ArrayLike) -> Array:
    x = numbers(name, x, item="station")
    if x.ndim != 1 or x.size < 2:
        raise InputError(f"{name} has shape {x.shape}; it must list at least two stations")
    if (np.diff(x) <= 0).any():
        i = int(np.argmax(np.diff(x) <= 0)) + 1
        fault = "repeats" if x[i] == x[i - 1] else "falls back"
        raise InputError(f"{name} {fault} at station {i} ({x[i - 1]:.7g} then {x[i]:.7g}); it must increase")
    slips.LENGTH.check(f"the extent of {name}", x[-1] - x[0])
    return x


@result_class
class Edge(Result):
    """Isentropic flow outside a layer. Build one with ``from_velocity`` and its kin, or ``bl.flow.bodies``.

    The layer begins at the first station: at a stagnation point if the velocity there is zero,
    otherwise at a sharp edge, or a pointed nose if the radius is zero.
    """

    start: str = quantity("how the layer begins")
    stagnation_temperature: float = quantity("T0", "K")
    stagnation_pressure: float = quantity("p0", "Pa")
    x: Array = quantity("distance along the wall", "m")
    velocity: Array = quantity("ue", "m/s")
    velocity_gradient: Array = quantity("due/dx", "1/s")
    mach: Array = quantity("Mach number")
    temperature: Array = quantity("Te", "K")
    pressure: Array = quantity("static pressure", "Pa")
    density: Array = quantity("ρe", "kg/m³")
    radius: Array | None = quantity("distance from the axis", "m", optional=True)
    axial: Array | None = quantity("position along the axis or chord", "m", optional=True)
    x_over_c: Array | None = quantity("x/c, the share of an aerofoil's chord", optional=True)
    wall_temperature: Array | None = quantity("Tw that came with the data", "K", optional=True)
    gas: Gas = attachment("the gas that it was computed for")
    height: Array | None = attachment(
        "a planar wall's distance from the chord line, for pictures", "m", optional=True
    )
    is_duct: bool | None = attachment("whether the flow is inside the wall, for pictures", optional=True)
    reading: Mapping[str, str] | None = attachment(
        "what read_edge understood of the file, and assumed", optional=True
    )
    _power: float  # these three are as in OuterFlow
    _velocity_curve: PPoly
    _radius_curve: PPoly | None

    @classmethod
    def from_velocity(
        cls,
        x: ArrayLike,
        velocity: ArrayLike,
        *,
        stagnation_temperature: float = 288.15,
        stagnation_pressure: float = 101325.0,
        radius: ArrayLike | None = None,
        gas: Gas = AIR,
        axial: ArrayLike | None = None,
    ) -> "Edge":
        """An edge from its velocity.

        Parameters
        ----------
        x : array
            Distance along the wall in m, increasing, at two stations or more.
        velocity : float or array
            ue in m/s, below sqrt(2 cp T0). It may be 0 only at an end.
        stagnation_temperature : float
            Total temperature T0 in K, above 0.
        stagnation_pressure : float
            Total pressure p0 in Pa, above 0.
        radius : float or array, optional
            Distance from the axis in m, which makes the body axisymmetric. It may be 0 only at an end.
        gas : Gas
            The gas; air by default.
        axial : array, optional
            Position along the axis or chord in m, so that the drag can be resolved along it.

        Returns
        -------
        Edge
            A smooth curve through the stations.

        Notes
        -----
        The flow is isentropic:

            Te = T0 - ue^2/(2 cp),    p = p0 (Te/T0)^(gamma/(gamma - 1))

        Examples
        --------
        >>> Edge.from_velocity([0, 0.1, 0.2], [10, 9, 8]).velocity_gradient.round(6)
        array([-10., -10., -10.])
        """
        x, totals = _stations("x", x), _totals(stagnation_temperature, stagnation_pressure, gas)
        velocity = along("velocity", velocity, x, at_least=0)
        return build_edge(x, velocity, flow_rounding(velocity), totals, radius, axial)

    @classmethod
    def from_mach(
        cls,
        x: ArrayLike,
        mach: ArrayLike,
        *,
        stagnation_temperature: float = 288.15,
        stagnation_pressure: float = 101325.0,
        radius: ArrayLike | None = None,
        gas: Gas = AIR,
        axial: ArrayLike | None = None,
    ) -> "Edge":
        """An edge from its Mach number.

        Parameters
        ----------
        x : array
            Distance along the wall in m, increasing, at two stations or more.
        mach : float or array
            Mach number at each station. It may be 0 only at an end.
        stagnation_temperature : float
            Total temperature T0 in K, above 0.
        stagnation_pressure : float
            Total pressure p0 in Pa, above 0.
        radius : float or array, optional
            Distance from the axis in m, which makes the body axisymmetric. It may be 0 only at an end.
        gas : Gas
            The gas; air by default.
        axial : array, optional
            Position along the axis or chord in m, so that the drag can be resolved along it.

        Returns
        -------
        Edge
            A smooth curve through the stations.

        Notes
        -----
        The flow is isentropic:

            Te = T0/[1 + (gamma - 1) M^2/2],    ue = M sqrt(gamma R Te)
        """
        x, totals = _stations("x", x), _totals(stagnation_temperature, stagnation_pressure, gas)
        mach = along("mach", mach, x, at_least=0, slip=slips.MACH)
        return build_edge(
            x, totals.at_mach(mach), spread(totals.at_mach, mach, flow_rounding(mach)), totals, radius, axial
        )

    @classmethod
    def from_pressure(
        cls,
        x: ArrayLike,
        pressure: ArrayLike,
        *,
        stagnation_temperature: float = 288.15,
        stagnation_pressure: float = 101325.0,
        radius: ArrayLike | None = None,
        gas: Gas = AIR,
        axial: ArrayLike | None = None,
    ) -> "Edge":
        """An edge from its static pressure.

        Parameters
        ----------
        x : array
            Distance along the wall in m, increasing, at two stations or more.
        pressure : float or array
            Absolute pressure in Pa, above 0. It may reach ``stagnation_pressure`` only at an end.
        stagnation_temperature : float
            Total temperature T0 in K, above 0.
        stagnation_pressure : float
            Total pressure p0 in Pa, above 0.
        radius : float or array, optional
            Distance from the axis in m, which makes the body axisymmetric. It may be 0 only at an end.
        gas : Gas
            The gas; air by default.
        axial : array, optional
            Position along the axis or chord in m, so that the drag can be resolved along it.

        Returns
        -------
        Edge
            A smooth curve through the stations.

        Notes
        -----
        The flow is isentropic:

            ue^2 = 2 cp T0 [1 - (p/p0)^((gamma - 1)/gamma)]
        """
        x, totals = _stations("x", x), _totals(stagnation_temperature, stagnation_pressure, gas)
        pressure, s = along("pressure", pressure, x, above=0), x - x[0]
        blunt = is_blunt(s, None if radius is None else along("radius", radius, x))
        ratio = pressure / totals.pressure
        error = np.maximum(
            flow_rounding(pressure) / totals.pressure, rounding(ratio)
        )  # either may be what was typed
        ratio, error = at_rest_within_rounding(s, ratio, error, totals.pressure_error, blunt)
        if (excess := ratio > 1 + 1e-14).any():
            i = int(np.argmax(excess))
            raise InputError(
                f"pressure is {pressure[i]:.7g} Pa at station {i}; "
                f"it cannot exceed stagnation_pressure, {totals.pressure:.7g} Pa"
            )
        if totals.pressure == 101325 and ratio.max() < 0.02:
            warn(
                f"pressure is at most {pressure.max():.4g}, which looks like a gauge pressure or kPa; it is taken as "
                "absolute, in Pa, against a stagnation_pressure of 101325",
                slips.SlipWarning,
            )
        # The stagnation pressure may be as coarsely rounded as the rest.
        return build_edge(
            x, totals.at_pressure(ratio), spread(totals.at_pressure, ratio, 2 * error), totals, radius, axial
        )

    @classmethod
    def nozzle(
        cls,
        axial: ArrayLike,
        radius: ArrayLike,
        *,
        stagnation_temperature: float = 288.15,
        stagnation_pressure: float = 101325.0,
        gas: Gas = AIR,
    ) -> "Edge":
        """The flow through a round nozzle: subsonic up to its narrowest point, then supersonic.

        Parameters
        ----------
        axial : array
            Position along the axis in m, increasing, at two stations or more.
        radius : array
            Radius of the wall in m, above 0.
        stagnation_temperature : float
            Total temperature T0 in K, above 0.
        stagnation_pressure : float
            Total pressure p0 in Pa, above 0.
        gas : Gas
            The gas; air by default.

        Returns
        -------
        Edge
            Its ``x`` is the distance along the contour from the first point.

        Notes
        -----
        The flow is one-dimensional and choked, so the radius r gives the Mach number:

            (r/r_throat)^2 = (1/M) [(2 + (gamma - 1) M^2)/(gamma + 1)]^((gamma + 1)/(2 gamma - 2))

        References
        ----------
        Ames Research Staff, Equations, Tables, and Charts for Compressible Flow, NACA Report 1135 (1953).
        """
        axial, totals = _stations("axial", axial), _totals(stagnation_temperature, stagnation_pressure, gas)
        radius = along("radius", radius, axial, above=0)
        slips.BORE.check("the throat's radius", radius.min())
        duct = choked_flow(axial, radius, gas.gamma)
        velocity, given = totals.at_mach(duct.mach), duct.stations
        curves = 0.0, curve(duct.s, velocity), curve(duct.s, duct.radius)
        return replace(
            _with_curves(duct.s[given], velocity[given], totals, radius, axial, *curves), is_duct=True
        )

    def smoothed(self, scatter: float) -> "Edge":
        """This edge with its measurement noise removed.

        Parameters
        ----------
        scatter : float
            The rms noise as a fraction of the greatest velocity: above 0, and at most 0.2.

        Returns
        -------
        Edge
            On the smoothest cubic spline that stays within that scatter of the velocities.
        """
        sigma = number("scatter", scatter, above=0, at_most=0.2) * self.velocity.max()
        if self.x.size < 5:
            raise InputError(f"smoothing needs at least 5 stations, and this edge has {self.x.size}")
        weights = np.where(self.velocity == 0, 1e4, 1) / sigma
        allowance = self.x.size + 2 * np.sqrt(2 * self.x.size)  # so that noise as stated is never chased
        spline = splrep(self.x, self.velocity, weights, s=allowance, full_output=True)[0]
        velocity = np.where(self.velocity == 0, 0, splev(self.x, spline))
        return with_velocity(self, velocity)

    def __repr__(self) -> str:
        return "\n".join(
            [super().__repr__(), *(f"  # {topic}: {text}" for topic, text in (self.reading or {}).items())]
        )

    def _repr_html_(self) -> str:
        items = "".join(
            f"<li><b>{escape(topic)}:</b> {escape(text)}</li>" for topic, text in (self.reading or {}).items()
        )
        return f"<ul class='mathjax_ignore tex2jax_ignore'>{items}</ul>" * bool(items) + super()._repr_html_()

    @cached_property
    def _outer_flow(self) -> OuterFlow:
        totals = self.stagnation_temperature, self.stagnation_pressure
        return OuterFlow(
            self.x, self.axial, self.gas, *totals, self._power, self._velocity_curve, self._radius_curve
        )

    def plot(self) -> "Figure":
        """Draw the wall, and the velocity, Mach number and pressure along it.

        Returns
        -------
        matplotlib.figure.Figure
            Jupyter shows it, and ``savefig`` writes it as PNG, SVG or PDF.
        """
        from .._drawing.results import edge_figure

        return edge_figure(self)


def _totals(stagnation_temperature: float, stagnation_pressure: float, gas: Gas) -> Totals:
    return Totals(
        number("stagnation_temperature", stagnation_temperature, above=0, slip=slips.KELVIN),
        number("stagnation_pressure", stagnation_pressure, above=0, slip=slips.STAGNATION_PASCALS),
        checked_gas(gas),
    )


def build_edge(
    x: Array,
    velocity: Array,
    error: Array,
    totals: Totals,
    radius: ArrayLike | None,
    axial: ArrayLike | None,
    x_error: Array | None = None,
) -> Edge:
    """An edge from velocities whose rounding is ``error``."""
    s, x_error = x - x[0], position_rounding(x) if x_error is None else x_error
    if velocity.max() >= totals.greatest_speed:
        i = int(np.argmax(velocity >= totals.greatest_speed))
        raise InputError(
            f"velocity is {velocity[i]:.6g} m/s at station {i}; gas from a stagnation_temperature "
            f"of {totals.temperature:g} K cannot reach {totals.greatest_speed:.6g} m/s"
        )
    if velocity[0] < 1e-12 * velocity.max():
        velocity = np.append(0.0, velocity[1:])
    power, velocity_curve = fit_velocity(s, velocity, (error, x_error), totals.greatest_speed)
    radius = None if radius is None else along("radius", radius, x, at_least=0)
    radius_curve = None if radius is None else fit_radius(s, radius, x_error)
    if axial is not None:
        axial = along("axial", axial, x)
        refuse_too_steep("axial", s, axial)
    if not power and is_blunt(s, radius) and np.ptp(velocity) > velocity[0]:
        warn(
            f"the nose is blunt, but the flow starts there at {velocity[0]:.3g} m/s, as on a pointed one; for a "
            "stagnation point the first velocity must be 0, or the first pressure the stagnation pressure"
        )
    return _with_curves(x, velocity, totals, radius, axial, power, velocity_curve, radius_curve)


def _with_curves(
    x: Array,
    velocity: Array,
    totals: Totals,
    radius: Array | None,
    axial: Array | None,
    power: float,
    velocity_curve: PPoly,
    radius_curve: PPoly | None,
) -> Edge:
    gas = totals.gas
    gradient = velocity_at(velocity_curve, power, x - x[0])[1]
    temperature = totals.temperature * (1 - (velocity / totals.greatest_speed) ** 2)
    pressure = totals.pressure * (temperature / totals.temperature) ** (gas.gamma / (gas.gamma - 1))
    on_axis = radius is not None and radius[0] == 0
    return Edge(
        start="stagnation point" if power else "pointed nose" if on_axis else "sharp edge",
        stagnation_temperature=totals.temperature,
        stagnation_pressure=totals.pressure,
        x=x,
        velocity=velocity,
        velocity_gradient=gradient,
        mach=velocity / sound_speed(gas, temperature),
        temperature=temperature,
        pressure=pressure,
        density=pressure / (gas.gas_constant * temperature),
        radius=radius,
        axial=axial,
        gas=gas,
        _power=power,
        _velocity_curve=velocity_curve,
        _radius_curve=radius_curve,
    )


def with_velocity(edge: Edge, velocity: Array) -> Edge:
    """The same wall, with another flow along it."""
    totals = Totals(edge.stagnation_temperature, edge.stagnation_pressure, edge.gas)
    velocity = along("velocity", velocity, edge.x, at_least=0)
    changed = build_edge(edge.x, velocity, rounding(velocity), totals, edge.radius, edge.axial)
    kept = ("wall_temperature", "x_over_c", "height", "is_duct", "reading")
    return replace(changed, **{name: getattr(edge, name) for name in kept})


def outer_flow(edge: Edge) -> OuterFlow:
    """The edge as smooth functions of distance, which is how the solvers see it."""
    return checked_edge(edge)._outer_flow


def checked_edge(edge: object) -> Edge:
    if not isinstance(edge, Edge):
        raise InputError(
            f"edge is a {type(edge).__name__}; it must be an Edge, as from bl.Edge.from_velocity"
        )
    return edge
