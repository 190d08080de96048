"""A wing section's lift, transition and drag, at one angle or as a polar."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import slips
from .._core.checks import Array, number, numbers
from .._core.fields import attachment, quantity, result_class
from .._core.progress import each
from .._core.validity import quiet, warn
from ..errors import InputError, NoSolutionError
from ..flow import Edge
from ..flow._chord import distance_at
from ..flow._files.aerofoil import arc_length, one_surface
from ..flow._gas_dynamics import total_over_static, total_pressure_ratio
from ..flow._panels import karman_tsien, lift_and_moment, unit_speeds
from ..flow._section import Section, section_of
from ..gas import AIR
from ..laminar import march, thwaites
from ..layer._layer import fine_solution
from ..layer._onset import checked_critical_n, predicted
from ..result import Result
from .transition import TransitionalLayer, with_transition

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_END = 0.97  # behind this x/c, potential flow slows to a stagnation point that no real flow has
STALL = 0.9  # a turbulent separation ahead of this x/c changes the pressure too much
_TEMPERATURE, _SLOWEST = 288.15, 0.02  # the layers are solved for a chord of 1 m, and Mach 0.02 stands for 0
_SIDES = ("upper", "lower")


@result_class
class SectionForces(Result):
    """What one angle and a polar share."""

    section: str = quantity("the aerofoil")
    reynolds: float = quantity("Reynolds number on the chord")
    mach: float = quantity("free-stream Mach number")
    critical_n: float = quantity("N at transition")
    alpha: Any = quantity("angle of attack", "°")
    cl: Any = quantity("lift coefficient in potential flow; a real one is commonly 5 to 15% lower")
    cm: Any = quantity("moment about the quarter chord, likewise")
    cd: Any = quantity("drag coefficient by Squire and Young")
    cd_friction: Any = quantity("the part of it that is wall shear")
    transition_upper: Any = quantity("x/c of transition; 1 if the layer stays laminar")
    transition_lower: Any = quantity("the same underneath")
    peak_mach: Any = quantity("greatest Mach number on the surface")


@result_class
class Aerofoil(SectionForces):
    """A wing section at one angle, made by ``aerofoil``. What cannot be known is None, and ``void`` says why."""

    void: str | None = quantity("why there is no drag, if there is none")
    x: Array = quantity("x/c, from the upper trailing edge round the nose", profile=True)
    y: Array = quantity("y/c", profile=True)
    cp: Array = quantity("pressure coefficient", profile=True)
    upper: TransitionalLayer | None = attachment("the upper layer on a chord of 1 m, up to x/c = 0.97")
    lower: TransitionalLayer | None = attachment("the lower one")

    def plot(self) -> "Figure":
        """Draw the section with its layers, and its pressure, friction and thickness.

        Returns
        -------
        matplotlib.figure.Figure
            Jupyter shows it, and ``savefig`` writes it as PNG, SVG or PDF.
        """
        from .._drawing.results import aerofoil_figure

        return aerofoil_figure(self)


@result_class
class Polar(SectionForces):
    """A wing section at several angles, made by ``aerofoil``. Where it is void, what cannot be known is NaN."""

    is_void: Array = quantity("angles at which there is no drag")
    cases: tuple[Aerofoil, ...] = attachment("the result at each angle")

    def plot(self) -> "Figure":
        """Draw lift against drag, and drag and transition against the angle.

        Returns
        -------
        matplotlib.figure.Figure
            Jupyter shows it, and ``savefig`` writes it as PNG, SVG or PDF.
        """
        from .._drawing.results import polar_figure

        return polar_figure(self)


def surface_edge(nodes: Array, speed: Array, side: str, reynolds: float, mach: float) -> Edge:
    """One surface from the stagnation point, in air of whatever pressure gives that Reynolds number."""
    x, s, mach = nodes.real, arc_length(nodes.real, nodes.imag), max(mach, _SLOWEST)
    start, points = one_surface(s, x, speed, side)
    points, stream = points[x[points] <= _END], mach * AIR.speed_of_sound(_TEMPERATURE)
    pressure = reynolds * AIR.viscosity(_TEMPERATURE) / stream * AIR.gas_constant * _TEMPERATURE
    edge = Edge.from_velocity(
        np.append(0.0, np.abs(s[points] - start)),
        np.append(0.0, stream * np.abs(speed[points])),
        stagnation_temperature=_TEMPERATURE * total_over_static(mach, AIR.gamma),
        stagnation_pressure=pressure * total_pressure_ratio(mach, AIR.gamma),
    )
    along, across = (np.append(np.interp(start, s, one), one[points]) for one in (x, nodes.imag))
    return replace(edge, axial=along, x_over_c=along, height=across)


def surface_layer(edge: Edge, critical_n: float, trip: float, is_marched: bool = True) -> TransitionalLayer:
    """By the two marches, or by the two integral methods, which are quick enough for a sketch."""
    laminar = march(edge, tolerance=1e-3) if is_marched else thwaites(edge)
    places = [predicted("envelope", laminar, critical_n), distance_at(edge, trip) if trip < _END else None]
    first = min((place for place in places if place is not None), default=None)
    return with_transition(laminar, None, first, reattach=True, is_marched=is_marched, is_sudden=True)


def _drags(layer: TransitionalLayer, reynolds: float, mach: float) -> tuple[float, float]:
    """Squire and Young's, and that of the wall shear along the chord."""
    edge, last, mach = layer.edge, len(layer.x) - 1, max(mach, _SLOWEST)
    stream = mach * AIR.speed_of_sound(_TEMPERATURE)
    density = reynolds * AIR.viscosity(_TEMPERATURE) / stream
    power = (layer.shape_factor[last] + 5 + (AIR.gamma - 1) * mach**2) / 2
    wake = layer.theta[last] * edge.density[last] / density * (edge.velocity[last] / stream) ** power
    return 2 * wake, layer.drag / (density * stream**2 / 2)


def _bubble_reynolds(layer: TransitionalLayer) -> float:
    """Re_theta where the laminar layer separates ahead of the tail; infinite if it does not."""
    if layer.transition is None or layer.transition != layer.laminar.separation:
        return np.inf
    if (layer.transition_x_over_c or 0) >= STALL:
        return np.inf
    flux = np.interp(layer.transition, layer.edge.x, layer.edge.density * layer.edge.velocity)
    return float(fine_solution(layer.laminar)["theta"][-1] * flux / AIR.viscosity(_TEMPERATURE))


def _why_void(layers: Sequence[TransitionalLayer]) -> str | None:
    for side, layer in zip(_SIDES, layers, strict=True):
        if (place := layer.separation_x_over_c) is not None and place < STALL:
            cause = "the nose is too sharp for this angle" if place < 0.02 else "the section may be stalling"
            return f"the {side} layer separates at x/c = {place:z.3f} though turbulent, so {cause}"
        if (re_theta := _bubble_reynolds(layer)) < 60:
            return (
                f"the {side} layer separates at x/c = {layer.transition_x_over_c:z.3f} with Re_theta only "
                f"{re_theta:.0f}, so its bubble would be long, or would not close"
            )
    return None


def doubts(wing: Aerofoil) -> list[str]:
    """Why an answer that is not void may still be well out."""
    if wing.void or wing.upper is None or wing.lower is None:
        return []
    thickness, found = (wing.y - wing.y[::-1]).max(), []
    bubble = min(_bubble_reynolds(wing.upper), _bubble_reynolds(wing.lower))
    # The first is Owen and Klanfer's limit. Past the second, XFOIL's drag leaves ours behind.
    if bubble < 125 or (bubble < np.inf and thickness < 0.085 and wing.cp.min() < -6):
        found.append("the bubble at the nose may be long, and the true drag much higher")
    if thickness > 0.22 and abs(wing.cl) > 0.1:
        found.append("so thick a section loses a fifth or more of the lift of potential flow")
    return found


def _local_mach(cp: float, mach: float) -> float:
    """From the pressure, so that it is 1 at the sonic Cp. Far past that, it is only capped."""
    pressure = max(1 + AIR.gamma / 2 * mach**2 * cp, 0.01) / total_pressure_ratio(mach, AIR.gamma)
    return float(np.sqrt(2 / (AIR.gamma - 1) * max(pressure ** (1 / AIR.gamma - 1) - 1, 0)))


def _at_angle(
    section: Section,
    speeds: Array,
    alpha: float,
    reynolds: float,
    mach: float,
    critical_n: float,
    trips: Array,
) -> Aerofoil:
    angle, nodes = np.radians(alpha), section.nodes
    speed, cp = karman_tsien(speeds @ [np.cos(angle), np.sin(angle)], mach)
    peak_mach = _local_mach(cp[nodes.real <= _END].min(), mach)
    found: dict[str, Any] = dict.fromkeys(
        ("cl", "cm", "cd", "cd_friction", "transition_upper", "transition_lower", *_SIDES)
    )
    void: str | None = "the flow over the section is supersonic, so there may be a shock and wave drag"
    if peak_mach <= 1:
        found["cl"], found["cm"] = lift_and_moment(nodes, cp, angle)
        try:
            with quiet():  # a bubble is expected here, and the numbers that they name are not the user's
                edges = [surface_edge(nodes, speed, side, reynolds, mach) for side in _SIDES]
                layers = [
                    surface_layer(edge, critical_n, trip) for edge, trip in zip(edges, trips, strict=True)
                ]
        except NoSolutionError:
            void = "the layer cannot be followed round the nose, so the section may have stalled"
        else:
            void = _why_void(layers)
            for side, layer in zip(_SIDES, layers, strict=True):
                place = layer.transition_x_over_c
                found |= {side: layer, f"transition_{side}": 1.0 if place is None else place}
            if void is None:
                total, friction = np.sum([_drags(layer, reynolds, mach) for layer in layers], axis=0)
                found |= {"cd": total, "cd_friction": friction * np.cos(angle)}
    return Aerofoil(
        section=section.name,
        reynolds=reynolds,
        mach=mach,
        critical_n=critical_n,
        alpha=alpha,
        peak_mach=peak_mach,
        void=void,
        x=nodes.real,
        y=nodes.imag,
        cp=cp,
        **found,
    )


def _warn_of(cases: Sequence[Aerofoil]) -> None:
    def listed(some: Iterable[Aerofoil]) -> str:
        return f"alpha = {', '.join(f'{case.alpha:g}' for case in some)}°"

    if void := [case for case in cases if case.void]:
        first = f"at {void[0].alpha:g}°, " * (len({case.void for case in void}) > 1)
        warn(f"the answer at {listed(void)} is void: {first}{void[0].void}")
    for doubt in dict.fromkeys(one for case in cases for one in doubts(case)):
        warn(f"at {listed(case for case in cases if doubt in doubts(case))}, {doubt}")


def aerofoil(
    section: Any,
    alpha: ArrayLike = 0.0,
    reynolds: float | None = None,
    mach: float = 0.0,
    *,
    critical_n: float = 9.0,
    trip: float | tuple[float | None, float | None] | None = None,
) -> Any:
    """The lift, transition and drag of a smooth wing section in subsonic flow.

    Parameters
    ----------
    section : str, int, path or pair of arrays
        A NACA four- or five-digit number, such as "2412" or "NACA 23012". Or a coordinate file in Selig's or
        Lednicer's order, its text, or ``(x, y)``, in any unit. Points are smoothed within their rounding
        or scatter.
    alpha : float or array
        Angle of attack in degrees, -30 to 30, from the x axis. Several give a polar.
    reynolds : float
        Reynolds number on the chord, 1e4 to 1e9; it must be given. Warns below 5e5, where bubbles are long.
    mach : float
        Free-stream Mach number, from 0 to below 1.
    critical_n : float
        The N of the envelope method at transition: 9 for a quiet stream, and 4 for a rough tunnel.
    trip : float or pair, optional
        The x/c, 0 to 1, by which the layer is turbulent: on both surfaces, or on the upper and the lower,
        either of which may be None.

    Returns
    -------
    Aerofoil or Polar
        Stall and supersonic flow make the drag void: it is then None, or NaN in a polar, with a warning.
        A bubble that may be long, or a section too thick for its lift to be trusted, also warns.

    Notes
    -----
    1. 200 vortex panels give the potential flow (``bltools.flow._panels``), which Karman and Tsien's rule
       corrects for the Mach number. The layers do not change it, so the lift is commonly 5 to 15% high.
    2. ``laminar.march`` runs along each surface from the stagnation point. The layer turns turbulent at once
       where the envelope method says, at a trip, or where it separates, as over a short bubble.
    3. ``turbulent.march`` takes it on to x/c = 0.97. Squire and Young's formula carries each deficit far down the
       wake, where the shape factor is Hw = 1 + 0.4 M^2:

        cd = 2 (theta/c) (rho_e/rho) (ue/U)^((H + Hw + 4)/2).

    References
    ----------
    H. B. Squire and A. D. Young, The Calculation of the Profile Drag of Aerofoils, ARC R&M 1838 (1937).

    M. Drela, XFOIL: An Analysis and Design System for Low Reynolds Number Airfoils (1989), for the panels.

    Examples
    --------
    >>> wing = aerofoil("2412", alpha=2.0, reynolds=3e6)
    >>> round(wing.cl, 2), round(wing.cd, 4), round(wing.transition_upper, 2)
    (0.5, 0.0054, 0.39)
    """
    if reynolds is None:
        raise InputError("give the Reynolds number on the chord, as in reynolds=3e6")
    reynolds, mach = (
        number("reynolds", reynolds, at_least=1e4, at_most=1e9),
        number("mach", mach, at_least=0, below=1),
    )
    angles, critical_n = numbers("alpha", alpha, at_least=-30, at_most=30), checked_critical_n(critical_n)
    places = [1 if one is None else one for one in trip] if isinstance(trip, tuple | list) else trip
    trips = numbers("trip, which is x/c,", 1 if places is None else places, at_least=0, at_most=1)
    if angles.ndim > 1 or not angles.size or trips.shape not in ((), (2,)):
        raise InputError("alpha must be one angle or a row of them, and trip one x/c or a pair")
    if (steepest := np.abs(angles).max()) != round(steepest, 2):  # one that is typed is short
        slips.ANGLE_OF_ATTACK.check("alpha", steepest)
    shape = section_of(section)
    speeds, trips = unit_speeds(shape.nodes), np.broadcast_to(trips, 2)
    if reynolds < 5e5:
        warn(
            f"at a Reynolds number of {reynolds:.2g} separation bubbles are long, and their drag is left out"
        )

    def at(angle: float) -> Aerofoil:
        return _at_angle(shape, speeds, angle, reynolds, mach, critical_n, trips)

    cases = each("Polar", at, angles.tolist()) if angles.ndim else [at(float(angles))]
    _warn_of(cases)
    if not angles.ndim:
        return cases[0]
    varying = ("alpha", "cl", "cm", "cd", "cd_friction", "transition_upper", "transition_lower", "peak_mach")
    columns: dict[str, Any] = {
        name: np.array([getattr(case, name) for case in cases], float) for name in varying
    }
    return Polar(
        section=shape.name,
        reynolds=reynolds,
        mach=mach,
        critical_n=critical_n,
        is_void=np.isnan(columns["cd"]),
        cases=tuple(cases),
        **columns,
    )
