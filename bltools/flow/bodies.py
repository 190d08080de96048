"""Standard bodies, each as an Edge. ``temperature`` and ``pressure`` are the free stream's static values."""

from dataclasses import replace
from typing import Any

import numpy as np

from .._core import slips
from .._core.checks import Array, count, flag, number
from ..errors import InputError
from ..gas import AIR, Gas
from ..gas._in_solvers import checked_gas, sound_speed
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


# Each body checks its own arguments for slips. What it derives from them may rightly be extreme.
_from_mach = slips.without_slips()(Edge.from_mach)
_from_velocity = slips.without_slips()(Edge.from_velocity)
_from_pressure = slips.without_slips()(Edge.from_pressure)


def _totals(mach: float, temperature: float, pressure: float, gas: Gas, loss: float = 1.0) -> dict[str, Any]:
    gamma, mach = checked_gas(gas).gamma, number("mach", mach, above=0, slip=slips.MACH)
    return {
        "stagnation_temperature": number("temperature", temperature, above=0, slip=slips.STREAM_KELVIN)
        * total_over_static(mach, gamma),
        "stagnation_pressure": number("pressure", pressure, above=0, slip=slips.PASCALS)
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
    """A flat plate in line with the stream.

    Parameters
    ----------
    mach : float
        Free-stream Mach number, above 0.
    length : float
        Length in m, above 0.
    temperature : float
        Static temperature of the free stream in K, above 0.
    pressure : float
        Static pressure of the free stream in Pa, above 0.
    gas : Gas
        The gas; air by default.
    stations : int
        Number of evenly spaced stations, at least 2. The solvers refine between them.

    Returns
    -------
    Edge
        Planar, from a sharp edge.

    Notes
    -----
        ue = M sqrt(gamma R T),    T0 = T [1 + (gamma - 1) M^2/2],    p0 = p (T0/T)^(gamma/(gamma - 1))

    References
    ----------
    Ames Research Staff, Equations, Tables, and Charts for Compressible Flow, NACA Report 1135 (1953).
    """
    x = number("length", length, above=0, slip=slips.LENGTH) * _fractions(stations)
    return _from_mach(x, mach, **_totals(mach, temperature, pressure, gas))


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
    """One face of a supersonic wedge behind its attached shock. For low speeds see ``falkner_skan``.

    Parameters
    ----------
    mach : float
        Free-stream Mach number, above 1.
    half_angle : float
        Angle between the surface and the stream in degrees, from 0 until the shock detaches. Beyond that,
        NoSolutionError has the greatest angle as its ``limit``.
    length : float
        Length along the face in m, above 0.
    temperature : float
        Static temperature of the free stream in K, above 0.
    pressure : float
        Static pressure of the free stream in Pa, above 0.
    gas : Gas
        The gas; air by default.
    stations : int
        Number of evenly spaced stations, at least 2. The solvers refine between them.

    Returns
    -------
    Edge
        Planar and uniform, from a sharp edge.

    Notes
    -----
    The weak shock, at an angle b to the stream, that turns it through the half-angle d:

        tan d = 2 cot b (M^2 sin^2 b - 1)/[M^2 (gamma + cos 2b) + 2]

    References
    ----------
    Ames Research Staff, Equations, Tables, and Charts for Compressible Flow, NACA Report 1135 (1953).
    """
    surface, loss = wedge_surface(mach, half_angle, checked_gas(gas).gamma)
    x = number("length", length, above=0, slip=slips.LENGTH) * _fractions(stations)
    axial = x * np.cos(np.radians(half_angle))
    edge = _from_mach(x, surface, axial=axial, **_totals(mach, temperature, pressure, gas, loss))
    return replace(edge, height=x * np.sin(np.radians(half_angle)))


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
    """A pointed cone in a supersonic stream.

    Parameters
    ----------
    mach : float
        Free-stream Mach number, above 1.
    half_angle : float
        Angle between the surface and the stream in degrees, from above 0 until the shock detaches. Beyond
        that, NoSolutionError has the greatest angle as its ``limit``.
    length : float
        Length along the side in m, above 0.
    temperature : float
        Static temperature of the free stream in K, above 0.
    pressure : float
        Static pressure of the free stream in Pa, above 0.
    gas : Gas
        The gas; air by default.
    stations : int
        Number of evenly spaced stations, at least 2. The solvers refine between them.

    Returns
    -------
    Edge
        Axisymmetric and uniform, from a pointed nose.

    Notes
    -----
    Taylor and Maccoll's equation is integrated from a conical shock to the surface, where v = 0. Here u and
    v = du/dt are the speeds along and across a ray at angle t, and a is the speed of sound:

        (a^2 - v^2) dv/dt = u v^2 - a^2 (2u + v cot t)

    References
    ----------
    G. I. Taylor and J. W. Maccoll, The Air Pressure on a Cone Moving at High Speeds (1933).
    """
    surface, loss = cone_surface(mach, number("half_angle", half_angle, above=0), checked_gas(gas).gamma)
    x = number("length", length, above=0, slip=slips.LENGTH) * _fractions(stations)
    radius = x * np.sin(np.radians(half_angle))
    return _from_mach(x, surface, radius=radius, **_totals(mach, temperature, pressure, gas, loss))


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
    """Low-speed flow over a wedge. The stream's values are those at ``length``.

    Parameters
    ----------
    beta : float
        The wedge's included angle over 180°, from 0 (a plate) to 1.6. A stagnation point is 1.
    mach : float
        Mach number at ``length``, above 0. The layer is similar only if it is small.
    length : float
        Length along the face in m, above 0.
    temperature : float
        Static temperature of the free stream in K, above 0.
    pressure : float
        Static pressure of the free stream in Pa, above 0.
    gas : Gas
        The gas; air by default.
    stations : int
        Number of stations, at least 6. The solvers refine between them.

    Returns
    -------
    Edge
        Planar, from the tip.

    Notes
    -----
        ue = U (x/length)^(beta/(2 - beta))

    References
    ----------
    V. M. Falkner and S. W. Skan (1931).
    """
    beta, totals = number("beta", beta, at_least=0, at_most=1.6), _totals(mach, temperature, pressure, gas)
    fraction = _fractions(count("stations", stations, at_least=6))
    velocity = mach * sound_speed(gas, temperature) * fraction ** (beta / (2 - beta))
    return _from_velocity(number("length", length, above=0, slip=slips.LENGTH) * fraction, velocity, **totals)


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
    """Howarth's flow, which slows steadily from a sharp edge.

    Parameters
    ----------
    mach : float
        Mach number at the sharp edge, above 0.
    length : float
        Distance in which the stream would come to rest, in m, above 0.
    extent : float
        Where the wall ends, as a fraction of ``length``: above 0, and at most 1.
    temperature : float
        Static temperature of the free stream in K, above 0.
    pressure : float
        Static pressure of the free stream in Pa, above 0.
    gas : Gas
        The gas; air by default.
    stations : int
        Number of evenly spaced stations, at least 2. The solvers refine between them.

    Returns
    -------
    Edge
        Planar. At low speed a laminar layer on it separates at x/length = 0.120.

    Notes
    -----
        ue = U (1 - x/length)

    References
    ----------
    L. Howarth, On the Solution of the Laminar Boundary Layer Equations (1938).
    """
    totals = _totals(mach, temperature, pressure, gas)
    fraction = number("extent", extent, above=0, at_most=1) * _fractions(stations)
    velocity = mach * sound_speed(gas, temperature) * (1 - fraction)
    return _from_velocity(number("length", length, above=0, slip=slips.LENGTH) * fraction, velocity, **totals)


def _round(angle: Array, radius: float, axisymmetric: bool) -> dict[str, Any]:
    radius = number("radius", radius, above=0, slip=slips.BORE)
    shape = {"x": radius * angle, "axial": radius * (1 - np.cos(angle))}
    return shape | ({"radius": radius * np.sin(angle)} if flag("axisymmetric", axisymmetric) else {})


def _potential_flow(
    peak: float, mach: float, radius: float, temperature: float, pressure: float, gas: Gas, stations: int
) -> Edge:
    totals = _totals(number("mach", mach, at_most=0.4), temperature, pressure, gas)
    angle = np.pi * _fractions(count("stations", stations, at_least=5))
    velocity = peak * mach * sound_speed(gas, temperature) * np.sin(angle)
    edge = _from_velocity(velocity=velocity, **_round(angle, radius, peak < 2), **totals)
    return replace(edge, height=radius * np.sin(angle))


def cylinder(
    mach: float = 0.001,
    radius: float = 1.0,
    *,
    temperature: float = 288.15,
    pressure: float = 101325.0,
    gas: Gas = AIR,
    stations: int = 181,
) -> Edge:
    """Incompressible potential flow round a circular cylinder.

    Parameters
    ----------
    mach : float
        Free-stream Mach number, above 0 and at most 0.4.
    radius : float
        Radius in m, above 0.
    temperature : float
        Static temperature of the free stream in K, above 0.
    pressure : float
        Static pressure of the free stream in Pa, above 0.
    gas : Gas
        The gas; air by default.
    stations : int
        Number of stations, at least 5. The solvers refine between them.

    Returns
    -------
    Edge
        Planar, from the front stagnation point to the rear one.

    Notes
    -----
        ue = 2 U sin(x/radius)

    A real wake changes this flow, and brings separation forward.

    References
    ----------
    H. Schlichting, Boundary-Layer Theory.
    """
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
    """Incompressible potential flow round a sphere.

    Parameters
    ----------
    mach : float
        Free-stream Mach number, above 0 and at most 0.4.
    radius : float
        Radius in m, above 0.
    temperature : float
        Static temperature of the free stream in K, above 0.
    pressure : float
        Static pressure of the free stream in Pa, above 0.
    gas : Gas
        The gas; air by default.
    stations : int
        Number of stations, at least 5. The solvers refine between them.

    Returns
    -------
    Edge
        Axisymmetric, from the front stagnation point to the rear one.

    Notes
    -----
        ue = 1.5 U sin(x/radius)

    A real wake changes this flow, and brings separation forward.

    References
    ----------
    H. Schlichting, Boundary-Layer Theory.
    """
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
    """A spherical or cylindrical nose behind its bow shock.

    Parameters
    ----------
    mach : float
        Free-stream Mach number, above 1.
    radius : float
        Nose radius in m, above 0.
    axisymmetric : bool
        True for a sphere, and False for a cylinder across the stream.
    angle : float
        How far round the wall goes, in degrees from the axis: above 0, and at most 90.
    temperature : float
        Static temperature of the free stream in K, above 0.
    pressure : float
        Static pressure of the free stream in Pa, above 0.
    gas : Gas
        The gas; air by default.
    stations : int
        Number of stations, at least 5. The solvers refine between them.

    Returns
    -------
    Edge
        From the stagnation point, with the total pressure behind a normal shock.

    Notes
    -----
    The pressure at an angle t from the axis is modified Newtonian, which is fair above Mach 2:

        p = p_inf + (p_pitot - p_inf) cos^2 t

    References
    ----------
    J. D. Anderson, Hypersonic and High-Temperature Gas Dynamics.
    """
    mach = number("mach", mach, above=1)
    totals = _totals(mach, temperature, pressure, gas, shock_loss(mach, checked_gas(gas).gamma))
    turn = np.radians(number("angle", angle, above=0, at_most=90, slip=slips.ANGLE)) * _fractions(
        count("stations", stations, at_least=5)
    )
    pitot = totals["stagnation_pressure"]
    surface = pitot - (pitot - pressure) * np.sin(turn) ** 2
    edge = _from_pressure(pressure=surface, **_round(turn, radius, axisymmetric), **totals)
    return replace(edge, height=radius * np.sin(turn))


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
    """One side of a thin parabolic-arc aerofoil in a supersonic stream.

    Parameters
    ----------
    mach : float
        Free-stream Mach number, above 1.
    thickness : float
        The whole aerofoil's thickness over its chord, from -0.3 to 0.3. A negative value hollows the
        surface, which then compresses the stream.
    length : float
        Chord in m, above 0.
    temperature : float
        Static temperature of the free stream in K, above 0.
    pressure : float
        Static pressure of the free stream in Pa, above 0.
    gas : Gas
        The gas; air by default.
    stations : int
        Number of evenly spaced stations, at least 2. The solvers refine between them.

    Returns
    -------
    Edge
        Planar, from a sharp edge.

    Notes
    -----
    Shock-expansion theory: an oblique shock at the leading edge, then an isentropic turn. With nu the
    Prandtl-Meyer angle and d the angle of the wall, and 1 marking the place just behind the shock:

        nu(M) = nu(M1) + d1 - d,    tan d = 2 thickness (1 - 2 axial/length)

    References
    ----------
    Ames Research Staff, Equations, Tables, and Charts for Compressible Flow, NACA Report 1135 (1953).
    """
    gamma, mach = checked_gas(gas).gamma, number("mach", mach, above=1)
    axial = number("length", length, above=0, slip=slips.LENGTH) * _fractions(stations)
    slope = 2 * number("thickness", thickness, at_least=-0.3, at_most=0.3) * (1 - 2 * axial / length)
    angle = np.arctan(slope)
    with slips.without_slips():
        leading, loss = wedge_surface(mach, np.degrees(max(angle[0], 0)), gamma)
    if leading <= 1:
        raise InputError(
            f"thickness is {thickness:g}; at mach {mach:g} that leaves subsonic flow behind the shock"
        )
    primitive = (slope * np.hypot(1, slope) + np.arcsinh(slope)) / 2
    x = (primitive[0] - primitive) * length / (4 * thickness) if abs(thickness) > 1e-6 else axial
    surface = turned(leading, max(angle[0], 0) - angle, gamma)
    edge = _from_mach(x, surface, axial=axial, **_totals(mach, temperature, pressure, gas, loss))
    return replace(edge, height=2 * thickness * axial * (1 - axial / length))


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
    """A nozzle of two cones, joined by a circular arc.

    Parameters
    ----------
    throat_radius : float
        Radius of the throat in m, above 0.
    contraction : float
        Inlet area over the throat's, above 1.
    expansion : float
        Exit area over the throat's, above 1.
    convergent_angle : float
        Half-angle of the first cone in degrees, between 0 and 90.
    divergent_angle : float
        Half-angle of the second cone in degrees, between 0 and 90.
    throat_curvature : float
        The arc's radius in throat radii, above 0. ``bartz`` takes it in metres instead.
    lip : float, optional
        A length in m, above 0. The layer then starts at a stagnation point, from which the velocity
        recovers as tanh(x/lip). By default it starts at a sharp inlet.
    stagnation_temperature : float
        Total temperature T0 in K, above 0.
    stagnation_pressure : float
        Total pressure p0 in Pa, above 0.
    gas : Gas
        The gas; air by default.
    stations : int
        Number of stations, at least 9. The solvers refine between them.

    Returns
    -------
    Edge
        Axisymmetric. Its ``axial`` is zero at the throat.

    Notes
    -----
    The flow is one-dimensional and choked, so the radius r gives the Mach number:

        (r/r_throat)^2 = (1/M) [(2 + (gamma - 1) M^2)/(gamma + 1)]^((gamma + 1)/(2 gamma - 2))

    References
    ----------
    Ames Research Staff, Equations, Tables, and Charts for Compressible Flow, NACA Report 1135 (1953).
    """
    throat = number("throat_radius", throat_radius, above=0, slip=slips.BORE)
    arc = throat * number("throat_curvature", throat_curvature, above=0, slip=slips.CURVATURE_IN_RADII)
    inward = np.radians(number("convergent_angle", convergent_angle, above=0, below=90, slip=slips.ANGLE))
    outward = np.radians(number("divergent_angle", divergent_angle, above=0, below=90, slip=slips.HALF_ANGLE))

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
    return with_velocity(edge, edge.velocity * np.tanh(edge.x / number("lip", lip, above=0, slip=slips.BORE)))
