"""The inviscid flow along a wall, which every layer solver takes."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import PPoly, splev, splrep

from .._core.checks import Array, number, numbers
from .._core.fields import attachment, quantity, result_class
from ..errors import InputError
from ..gas import AIR, Gas
from ..gas._in_solvers import checked_gas
from ..result import Result
from ._curve import curve, position_rounding, rounding, starting_power, within_rounding
from ._mesh import mesh
from ._outer_flow import OuterFlow, along, velocity_at
from .inviscid import mach_from_area


def _stations(name: str, x: ArrayLike) -> Array:
    x = numbers(name, x, item="station")
    if x.ndim != 1 or x.size < 2:
        raise InputError(f"{name} has shape {x.shape}; it must list at least two stations")
    if (np.diff(x) <= 0).any():
        i = int(np.argmax(np.diff(x) <= 0)) + 1
        fault = "repeats" if x[i] == x[i - 1] else "falls back"
        raise InputError(f"{name} {fault} at station {i} ({x[i - 1]:.7g} then {x[i]:.7g}); it must increase")
    return x


def _refuse_inner_zero(name: str, values: Array, cure: str) -> None:
    stopped = np.flatnonzero(values[1:-1] <= 0)
    if stopped.size or not values.any():
        raise InputError(f"{name} at station {stopped[0] + 1 if stopped.size else 1}; {cure}")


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
    wall_temperature: Array | None = quantity("Tw that came with the data", "K", optional=True)
    gas: Gas = attachment("the gas that it was computed for")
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
        x = _stations("x", x)
        conditions = (stagnation_temperature, stagnation_pressure, radius, gas, axial)
        return build_edge(x, along("velocity", velocity, x, at_least=0), lambda u, _: u, *conditions)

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
        x = _stations("x", x)

        def speed(mach: Array, greatest: float) -> Array:
            return greatest * mach / np.sqrt(2 / (gas.gamma - 1) + mach**2)

        conditions = (stagnation_temperature, stagnation_pressure, radius, gas, axial)
        return build_edge(x, along("mach", mach, x, at_least=0), speed, *conditions)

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
        x = _stations("x", x)
        total = number("stagnation_pressure", stagnation_pressure, above=0)
        pressure = along("pressure", pressure, x, above=0)
        if (excess := pressure > total * (1 + 1e-14)).any():
            i = int(np.argmax(excess))
            raise InputError(
                f"pressure is {pressure[i]:.7g} Pa at station {i}; "
                f"it cannot exceed stagnation_pressure, {total:.7g} Pa"
            )

        def speed(pressure: Array, greatest: float) -> Array:
            drop = -np.expm1((1 - 1 / gas.gamma) * np.log(pressure / total))
            return greatest * np.sqrt(np.where(drop > 1e-14, drop, 0))

        # The stagnation pressure may be as coarsely rounded as the rest.
        errors = (2 * rounding(pressure), position_rounding(x))
        return build_edge(x, pressure, speed, stagnation_temperature, total, radius, gas, axial, errors)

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
        axial = _stations("axial", axial)
        given = along("radius", radius, axial, above=0)
        radius = within_rounding(axial, given, rounding(given), position_rounding(axial))
        contour = curve(axial, radius)
        # The throat usually lies between two stations, and the Mach number near it is sensitive to that.
        turning = contour.derivative().roots(extrapolate=False)
        candidates = np.union1d(axial, turning[np.isfinite(turning)])
        throat = candidates[np.argmin(contour(candidates))]
        ratio = np.maximum(radius / contour(throat), 1.0) ** 2
        fine = mesh(axial - axial[0])
        arc = fine.integral(np.hypot(1, contour(fine.points + axial[0], 1)))
        return cls.from_mach(
            np.append(0.0, np.interp(axial[1:] - axial[0], fine.s, arc)),
            mach_from_area(ratio, axial > throat, checked_gas(gas).gamma),
            stagnation_temperature=stagnation_temperature,
            stagnation_pressure=stagnation_pressure,
            radius=given,
            gas=gas,
            axial=axial,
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
        return replace(with_velocity(self, velocity), wall_temperature=self.wall_temperature)

    @cached_property
    def _outer_flow(self) -> OuterFlow:
        totals = self.stagnation_temperature, self.stagnation_pressure
        return OuterFlow(
            self.x, self.axial, self.gas, *totals, self._power, self._velocity_curve, self._radius_curve
        )


def build_edge(
    x: Array,
    given: Array,
    speed: Callable[[Array, float], Array],
    stagnation_temperature: float,
    stagnation_pressure: float,
    radius: ArrayLike | None,
    gas: Gas,
    axial: ArrayLike | None,
    errors: tuple[Array, Array] | None = None,
) -> Edge:
    """``speed`` turns the given values into velocities. ``errors`` are their rounding and that of x."""
    gas = checked_gas(gas)
    total_temperature = number("stagnation_temperature", stagnation_temperature, above=0)
    total_pressure = number("stagnation_pressure", stagnation_pressure, above=0)
    greatest = np.sqrt(2 * gas.cp * total_temperature)
    velocity, s = speed(given, greatest), x - x[0]
    if velocity.max() >= greatest:
        i = int(np.argmax(velocity >= greatest))
        raise InputError(
            f"velocity is {velocity[i]:.6g} m/s at station {i}; gas from a stagnation_temperature "
            f"of {total_temperature:g} K cannot reach {greatest:.6g} m/s"
        )
    if velocity[0] < 1e-12 * velocity.max():
        velocity[0] = 0.0
    error, x_error = errors or (rounding(given), position_rounding(x))
    error = np.maximum(*(np.abs(speed(given + side * error, greatest) - velocity) for side in (-1, 1)))
    fitted = within_rounding(s, velocity, error, x_error)
    if not (fitted[:-1] >= 0).all() or fitted.max() >= greatest:
        fitted = velocity
    _refuse_inner_zero("the flow is at rest", fitted, "only the first and last stations may stagnate")

    power = starting_power(s, fitted)
    if power in (0, 1):
        velocity_curve = curve(s, fitted)
        if power and velocity_curve(0, 1) <= 0:  # u rises more slowly than s
            power = (
                float(np.log(fitted[2] / fitted[1]) / np.log(s[2] / s[1])) if fitted[2] > fitted[1] else 2.0
            )
    if power not in (0, 1):
        factor = fitted[1:] / s[1:] ** power
        velocity_curve = curve(s, np.append(factor[0], factor))
    radius_curve = None
    if radius is not None:
        radius = along("radius", radius, x, at_least=0)
        _refuse_inner_zero("radius is 0", radius, "only the first and last stations may be on the axis")
        radius_curve = curve(s, within_rounding(s, radius, rounding(radius), x_error))
    with np.errstate(divide="ignore"):
        gradient = velocity_at(velocity_curve, power, s)[1]
    temperature = total_temperature * (1 - (velocity / greatest) ** 2)
    pressure = total_pressure * (temperature / total_temperature) ** (gas.gamma / (gas.gamma - 1))
    on_axis = radius is not None and radius[0] == 0
    return Edge(
        start="stagnation point" if power else "pointed nose" if on_axis else "sharp edge",
        stagnation_temperature=total_temperature,
        stagnation_pressure=total_pressure,
        x=x,
        velocity=velocity,
        velocity_gradient=gradient,
        mach=velocity / gas.speed_of_sound(temperature),
        temperature=temperature,
        pressure=pressure,
        density=pressure / (gas.gas_constant * temperature),
        radius=radius,
        axial=None if axial is None else along("axial", axial, x),
        wall_temperature=None,
        gas=gas,
        _power=power,
        _velocity_curve=velocity_curve,
        _radius_curve=radius_curve,
    )


def with_velocity(edge: Edge, velocity: Array) -> Edge:
    conditions = (edge.stagnation_temperature, edge.stagnation_pressure, edge.radius, edge.gas, edge.axial)
    return build_edge(edge.x, along("velocity", velocity, edge.x, at_least=0), lambda u, _: u, *conditions)


def outer_flow(edge: Edge) -> OuterFlow:
    """The edge as smooth functions of distance, which is how the solvers see it."""
    return checked_edge(edge)._outer_flow


def checked_edge(edge: object) -> Edge:
    if not isinstance(edge, Edge):
        raise InputError(
            f"edge is a {type(edge).__name__}; it must be an Edge, as from bl.Edge.from_velocity"
        )
    return edge
