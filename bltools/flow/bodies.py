"""Standard bodies, each as an Edge. ``temperature`` and ``pressure`` are the free stream's static values."""

from typing import Any

import numpy as np

from .._core.checks import Array, count, number
from ..errors import InputError
from ..gas import AIR, Gas
from ..gas._in_solvers import checked_gas
from ._edge import Edge, with_velocity
from ._gas_dynamics import shock_loss, total_over_static, total_pressure_ratio, turned
from .inviscid import cone_surface, wedge_surface

__all__ = [
    "blunt_nose",
    "cone",
    "conical_nozzle",
    "cylinder",
    "falkner_skan",
    "howarth",
    "plate",
    "sphere",
    "supersonic_surface",
    "wedge",
]


def _totals(mach: float, temperature: float, pressure: float, gas: Gas, loss: float = 1.0) -> dict[str, Any]:
    gamma, mach = checked_gas(gas).gamma, number("mach", mach, above=0)
    return {
        "stagnation_temperature": number("temperature", temperature, above=0)
        * total_over_static(mach, gamma),
        "stagnation_pressure": number("pressure", pressure, above=0)
        * total_pressure_ratio(mach, gamma)
        * loss,
        "gas": gas,
    }


def _fractions(stations: int) -> Array:
    return np.linspace(0, 1, count("stations", stations, at_least=2))


def plate(
    mach: float,
    length: float = 1.0,
    *,
    temperature: float = 288.15,
    pressure: float = 101325.0,
    gas: Gas = AIR,
    stations: int = 101,
) -> Edge:
    """A flat plate in line with the stream."""
    x = number("length", length, above=0) * _fractions(stations)
    return Edge.from_mach(x, mach, **_totals(mach, temperature, pressure, gas))


def wedge(
    mach: float,
    half_angle: float,
    length: float = 1.0,
    *,
    temperature: float = 288.15,
    pressure: float = 101325.0,
    gas: Gas = AIR,
    stations: int = 101,
) -> Edge:
    """One face of a supersonic wedge behind its attached shock. For low speeds see ``falkner_skan``."""
    surface, loss = wedge_surface(mach, half_angle, checked_gas(gas).gamma)
    x = number("length", length, above=0) * _fractions(stations)
    axial = x * np.cos(np.radians(half_angle))
    return Edge.from_mach(x, surface, axial=axial, **_totals(mach, temperature, pressure, gas, loss))


def cone(
    mach: float,
    half_angle: float,
    length: float = 1.0,
    *,
    temperature: float = 288.15,
    pressure: float = 101325.0,
    gas: Gas = AIR,
    stations: int = 101,
) -> Edge:
    """A pointed cone in a supersonic stream, by the Taylor-Maccoll solution. ``length`` is along its side."""
    surface, loss = cone_surface(mach, number("half_angle", half_angle, above=0), checked_gas(gas).gamma)
    x = number("length", length, above=0) * _fractions(stations)
    radius = x * np.sin(np.radians(half_angle))
    return Edge.from_mach(x, surface, radius=radius, **_totals(mach, temperature, pressure, gas, loss))


def falkner_skan(
    beta: float,
    mach: float = 0.01,
    length: float = 1.0,
    *,
    temperature: float = 288.15,
    pressure: float = 101325.0,
    gas: Gas = AIR,
    stations: int = 101,
) -> Edge:
    """Low-speed flow over a wedge of included angle ``beta`` times 180°: u ~ x^(beta/(2 - beta)).

    The stream's values are those at ``length``.
    """
    beta, totals = number("beta", beta, at_least=0, at_most=1.6), _totals(mach, temperature, pressure, gas)
    fraction = _fractions(count("stations", stations, at_least=6))
    velocity = mach * gas.speed_of_sound(temperature) * fraction ** (beta / (2 - beta))
    return Edge.from_velocity(number("length", length, above=0) * fraction, velocity, **totals)


def howarth(
    mach: float = 0.001,
    length: float = 1.0,
    *,
    extent: float = 0.2,
    temperature: float = 288.15,
    pressure: float = 101325.0,
    gas: Gas = AIR,
    stations: int = 101,
) -> Edge:
    """Howarth's retarded flow, u = u0 (1 - x/length), from a sharp edge up to x/length = ``extent``."""
    totals = _totals(mach, temperature, pressure, gas)
    fraction = number("extent", extent, above=0, at_most=1) * _fractions(stations)
    velocity = mach * gas.speed_of_sound(temperature) * (1 - fraction)
    return Edge.from_velocity(number("length", length, above=0) * fraction, velocity, **totals)


def _round(angle: Array, radius: float, axisymmetric: bool) -> dict[str, Any]:
    radius = number("radius", radius, above=0)
    shape = {"x": radius * angle, "axial": radius * (1 - np.cos(angle))}
    return shape | ({"radius": radius * np.sin(angle)} if axisymmetric else {})


def _potential_flow(
    peak: float, mach: float, radius: float, temperature: float, pressure: float, gas: Gas, stations: int
) -> Edge:
    totals = _totals(number("mach", mach, at_most=0.4), temperature, pressure, gas)
    angle = np.pi * _fractions(count("stations", stations, at_least=5))
    velocity = peak * mach * gas.speed_of_sound(temperature) * np.sin(angle)
    return Edge.from_velocity(velocity=velocity, **_round(angle, radius, peak < 2), **totals)


def cylinder(
    mach: float = 0.001,
    radius: float = 1.0,
    *,
    temperature: float = 288.15,
    pressure: float = 101325.0,
    gas: Gas = AIR,
    stations: int = 181,
) -> Edge:
    """Incompressible potential flow round a circular cylinder, u = 2 U sin(x/radius), up to Mach 0.4."""
    return _potential_flow(2.0, mach, radius, temperature, pressure, gas, stations)


def sphere(
    mach: float = 0.001,
    radius: float = 1.0,
    *,
    temperature: float = 288.15,
    pressure: float = 101325.0,
    gas: Gas = AIR,
    stations: int = 181,
) -> Edge:
    """Incompressible potential flow round a sphere, u = 1.5 U sin(x/radius), up to Mach 0.4."""
    return _potential_flow(1.5, mach, radius, temperature, pressure, gas, stations)


def blunt_nose(
    mach: float,
    radius: float = 1.0,
    *,
    axisymmetric: bool = True,
    angle: float = 80.0,
    temperature: float = 288.15,
    pressure: float = 101325.0,
    gas: Gas = AIR,
    stations: int = 81,
) -> Edge:
    """A spherical or cylindrical nose behind its bow shock, up to ``angle`` degrees from the axis.

    The pressure is modified Newtonian, p = p_inf + (p_pitot - p_inf) cos², which is fair above Mach 2.
    """
    mach = number("mach", mach, above=1)
    totals = _totals(mach, temperature, pressure, gas, shock_loss(mach, checked_gas(gas).gamma))
    turn = np.radians(number("angle", angle, above=0, at_most=90)) * _fractions(
        count("stations", stations, at_least=5)
    )
    pitot = totals["stagnation_pressure"]
    surface = pitot - (pitot - pressure) * np.sin(turn) ** 2
    return Edge.from_pressure(pressure=surface, **_round(turn, radius, axisymmetric), **totals)


def supersonic_surface(
    mach: float,
    thickness: float = 0.05,
    length: float = 1.0,
    *,
    temperature: float = 288.15,
    pressure: float = 101325.0,
    gas: Gas = AIR,
    stations: int = 101,
) -> Edge:
    """One side of a thin parabolic-arc aerofoil of chord ``length``, by shock-expansion theory.

    ``thickness`` is the whole aerofoil's over its chord. A negative value hollows the surface,
    which then compresses the stream.
    """
    gamma, mach = checked_gas(gas).gamma, number("mach", mach, above=1)
    axial = number("length", length, above=0) * _fractions(stations)
    slope = 2 * number("thickness", thickness, at_least=-0.3, at_most=0.3) * (1 - 2 * axial / length)
    angle = np.arctan(slope)
    leading, loss = wedge_surface(mach, np.degrees(max(angle[0], 0)), gamma)
    if leading <= 1:
        raise InputError(
            f"thickness is {thickness:g}; at mach {mach:g} that leaves subsonic flow behind the shock"
        )
    primitive = (slope * np.hypot(1, slope) + np.arcsinh(slope)) / 2
    x = (primitive[0] - primitive) * length / (4 * thickness) if abs(thickness) > 1e-6 else axial
    surface = turned(leading, max(angle[0], 0) - angle, gamma)
    return Edge.from_mach(x, surface, axial=axial, **_totals(mach, temperature, pressure, gas, loss))


def conical_nozzle(
    throat_radius: float = 0.04,
    *,
    contraction: float = 4.0,
    expansion: float = 6.0,
    convergent_angle: float = 25.0,
    divergent_angle: float = 15.0,
    throat_curvature: float = 2.0,
    lip: float | None = None,
    stagnation_temperature: float = 288.15,
    stagnation_pressure: float = 101325.0,
    gas: Gas = AIR,
    stations: int = 201,
) -> Edge:
    """Two cones joined by a circular arc of ``throat_curvature`` throat radii, with one-dimensional flow.

    ``contraction`` and ``expansion`` are inlet and exit areas over the throat's, and ``axial`` is zero
    at the throat. The layer starts at a sharp inlet, or with ``lip`` at a stagnation point, from which
    the velocity recovers as tanh(x/lip).
    """
    throat = number("throat_radius", throat_radius, above=0)
    arc = throat * number("throat_curvature", throat_curvature, above=0)
    inward = np.radians(number("convergent_angle", convergent_angle, above=0, below=90))
    outward = np.radians(number("divergent_angle", divergent_angle, above=0, below=90))

    def reach(name: str, area: float, angle: float) -> float:
        rise = throat * (np.sqrt(number(name, area, above=1)) - 1)
        turned = min(angle, np.arccos(max(1 - rise / arc, 0)))
        return arc * turned + (rise - arc * (1 - np.cos(turned))) / np.sin(angle)

    before, after = reach("contraction", contraction, inward), reach("expansion", expansion, outward)
    size = count("stations", stations, at_least=9)
    upstream = int(np.clip(round(size * before / (before + after)), 4, size - 5))
    s = np.concatenate(
        [np.linspace(-before, 0, upstream, endpoint=False), np.linspace(0, after, size - upstream)]
    )
    angle = np.clip(s / arc, -inward, outward)
    straight = s - arc * angle
    radius = throat + arc * (1 - np.cos(angle)) + straight * np.sin(angle)
    edge = Edge.nozzle(
        arc * np.sin(angle) + straight * np.cos(angle),
        radius,
        stagnation_temperature=stagnation_temperature,
        stagnation_pressure=stagnation_pressure,
        gas=gas,
    )
    if lip is None:
        return edge
    return with_velocity(edge, edge.velocity * np.tanh(edge.x / number("lip", lip, above=0)))
