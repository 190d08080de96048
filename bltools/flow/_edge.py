"""The inviscid flow along a wall, which every layer solver takes."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import CubicSpline, PPoly, splev, splrep

from .._checks import Array, Values, number, numbers
from ..errors import InputError
from ..gas import AIR, Gas, _checked_gas
from ..result import Result, _quantity, _result
from ._curve import curve, position_rounding, rounding, starting_power, within_rounding
from ._mesh import Mesh, mesh
from .inviscid import mach_from_area


class State(NamedTuple):
    """The edge at any distance s from its start. The radius of a planar wall is 1."""

    velocity: Values
    gradient: Values
    temperature: Values
    kinetic: Values  # (gamma - 1) M^2/2
    density: Values
    viscosity: Values
    radius: Values


def _stations(name: str, x: ArrayLike) -> Array:
    x = numbers(name, x, item="station")
    if x.ndim != 1 or x.size < 2:
        raise InputError(f"{name} has shape {x.shape}; it must list at least two stations")
    if (np.diff(x) <= 0).any():
        i = int(np.argmax(np.diff(x) <= 0)) + 1
        fault = "repeats" if x[i] == x[i - 1] else "falls back"
        raise InputError(f"{name} {fault} at station {i} ({x[i - 1]:.7g} then {x[i]:.7g}); it must increase")
    return x


def along(name: str, values: object, x: Array, **bounds: Any) -> Array:
    """One checked value for each station; a single number stands for all of them."""
    array = numbers(name, values, item="station", **bounds)
    if array.ndim and array.shape != x.shape:
        unmatched = f", so station {min(array.size, x.size)} has no partner" if array.ndim == 1 else ""
        raise InputError(
            f"{name} has {' by '.join(map(str, array.shape))} values but x has {x.size}{unmatched}"
        )
    return array + np.zeros_like(x)


def _refuse_inner_zero(name: str, values: Array, cure: str) -> None:
    stopped = np.flatnonzero(values[1:-1] <= 0)
    if stopped.size or not values.any():
        raise InputError(f"{name} at station {stopped[0] + 1 if stopped.size else 1}; {cure}")


@_result
class Edge(Result):
    """Isentropic flow outside a layer. Build one with ``from_velocity`` and its kin, or ``bl.flow.bodies``.

    The layer begins at the first station: at a stagnation point if the velocity there is zero,
    otherwise at a sharp edge, or a pointed nose if the radius is zero.
    """

    start: str = _quantity("how the layer begins")
    stagnation_temperature: float = _quantity("T0", "K")
    stagnation_pressure: float = _quantity("p0", "Pa")
    x: Array = _quantity("distance along the wall", "m")
    velocity: Array = _quantity("ue", "m/s")
    velocity_gradient: Array = _quantity("due/dx", "1/s")
    mach: Array = _quantity("Mach number")
    temperature: Array = _quantity("Te", "K")
    pressure: Array = _quantity("static pressure", "Pa")
    density: Array = _quantity("ρe", "kg/m³")
    radius: Array | None = _quantity("distance from the axis", "m", optional=True)
    axial: Array | None = _quantity("position along the axis or chord", "m", optional=True)
    wall_temperature: Array | None = _quantity("Tw that came with the data", "K", optional=True)
    gas: Gas
    _power: float  # the velocity is s**_power times _velocity_curve, unless _power is 1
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
        """An edge from its velocity in m/s at distances ``x`` in m along the wall.

        ``radius`` makes the body axisymmetric. ``axial`` lets the drag be resolved along a chord.

        >>> Edge.from_velocity([0, 0.1, 0.2], [10, 9, 8]).velocity_gradient.round(6)
        array([-10., -10., -10.])
        """
        x = _stations("x", x)
        conditions = (stagnation_temperature, stagnation_pressure, radius, gas, axial)
        return cls._build(x, along("velocity", velocity, x, at_least=0), lambda u, _: u, *conditions)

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
        """An edge from its Mach number; otherwise as ``from_velocity``."""
        x = _stations("x", x)

        def speed(mach: Array, greatest: float) -> Array:
            return greatest * mach / np.sqrt(2 / (gas.gamma - 1) + mach**2)

        conditions = (stagnation_temperature, stagnation_pressure, radius, gas, axial)
        return cls._build(x, along("mach", mach, x, at_least=0), speed, *conditions)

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
        """An edge from its static pressure in Pa; otherwise as ``from_velocity``."""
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
        return cls._build(x, pressure, speed, stagnation_temperature, total, radius, gas, axial, errors)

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
        """One-dimensional flow through a round nozzle: subsonic up to its narrowest point, then supersonic.

        ``x`` of the result is the distance along the contour from its first point.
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
            mach_from_area(ratio, axial > throat, _checked_gas(gas).gamma),
            stagnation_temperature=stagnation_temperature,
            stagnation_pressure=stagnation_pressure,
            radius=given,
            gas=gas,
            axial=axial,
        )

    def smoothed(self, scatter: float) -> "Edge":
        """This edge with measurement noise removed: ``scatter`` is its rms over the greatest velocity."""
        sigma = number("scatter", scatter, above=0, at_most=0.2) * self.velocity.max()
        if self.x.size < 5:
            raise InputError(f"smoothing needs at least 5 stations, and this edge has {self.x.size}")
        weights = np.where(self.velocity == 0, 1e4, 1) / sigma
        allowance = self.x.size + 2 * np.sqrt(2 * self.x.size)  # so that noise as stated is never chased
        spline = splrep(self.x, self.velocity, weights, s=allowance, full_output=True)[0]
        velocity = np.where(self.velocity == 0, 0, splev(self.x, spline))
        return replace(self._with_velocity(velocity), wall_temperature=self.wall_temperature)

    def _with_velocity(self, velocity: Array) -> "Edge":
        conditions = (
            self.stagnation_temperature,
            self.stagnation_pressure,
            self.radius,
            self.gas,
            self.axial,
        )
        return self._build(
            self.x, along("velocity", velocity, self.x, at_least=0), lambda u, _: u, *conditions
        )

    @classmethod
    def _build(
        cls,
        x: Array,
        given: Array,
        speed: Callable[[Array, float], Array],
        stagnation_temperature: float,
        stagnation_pressure: float,
        radius: ArrayLike | None,
        gas: Gas,
        axial: ArrayLike | None,
        errors: tuple[Array, Array] | None = None,
    ) -> "Edge":
        """``speed`` turns the given values into velocities. ``errors`` are their rounding and that of x."""
        gas = _checked_gas(gas)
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
                    float(np.log(fitted[2] / fitted[1]) / np.log(s[2] / s[1]))
                    if fitted[2] > fitted[1]
                    else 2.0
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
            gradient = _velocity_at(velocity_curve, power, s)[1]
        temperature = total_temperature * (1 - (velocity / greatest) ** 2)
        pressure = total_pressure * (temperature / total_temperature) ** (gas.gamma / (gas.gamma - 1))
        on_axis = radius is not None and radius[0] == 0
        return cls(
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

    @cached_property
    def _s(self) -> Array:
        return self.x - self.x[0]

    @cached_property
    def _mesh(self) -> Mesh:
        return mesh(self._s)

    @property
    def _is_closed_nose(self) -> bool:
        return self.radius is not None and bool(self.radius[0] == 0)

    def _at(self, s: Any) -> State:
        gas, total = self.gas, self.stagnation_temperature
        velocity, gradient = _velocity_at(self._velocity_curve, self._power, s)
        # The floors keep a rear stagnation point or a closed tail finite; layers separate before either.
        velocity = np.maximum(velocity, 1e-100)
        temperature = np.maximum(total - velocity**2 / (2 * gas.cp), 1e-9 * total)
        density = (
            self.stagnation_pressure
            / (gas.gas_constant * total)
            * (temperature / total) ** (1 / (gas.gamma - 1))
        )
        radius = (
            np.ones_like(velocity) if self._radius_curve is None else np.maximum(self._radius_curve(s), 1e-30)
        )
        kinetic = velocity**2 / (2 * gas.cp * temperature)
        return State(velocity, gradient, temperature, kinetic, density, gas._mu(temperature), radius)

    def _axial_slope(self, s: Array) -> Array:
        """The cosine of the wall's angle to the axis or chord."""
        if self.axial is not None:
            return np.clip(CubicSpline(self._s, self.axial)(s, 1), -1, 1)
        if self._radius_curve is None:
            return np.ones_like(s)
        return np.sqrt(np.maximum(1 - self._radius_curve(s, 1) ** 2, 0))

    def _profile_of(self, name: str, values: object, **bounds: Any) -> Callable[[Any], Array]:
        """A number or an array over x, such as a wall temperature, as a function of s."""
        array = along(name, values, self.x, **bounds)
        if np.ptp(array) == 0:
            return lambda s: np.full(np.shape(s), array[0])
        spline = curve(self._s, within_rounding(self._s, array, rounding(array), position_rounding(self.x)))
        floor = array.min() / 2 if array.min() >= 0 else -np.inf  # a spline's dip must not change the sign
        return lambda s: np.maximum(spline(s), floor)


def _velocity_at(spline: PPoly, power: float, s: Any) -> tuple[Array, Array]:
    value, slope = spline(s), spline(s, 1)
    if power in (0, 1):
        return value, slope
    return value * s**power, s ** (power - 1) * (power * value + s * slope)


def checked_edge(edge: object) -> Edge:
    if not isinstance(edge, Edge):
        raise InputError(
            f"edge is a {type(edge).__name__}; it must be an Edge, as from bl.Edge.from_velocity"
        )
    return edge
