"""Where a layer turns turbulent: at a given place, by Michel's criterion, or by Drela and Giles' envelope."""

import re

import numpy as np

from .._core.checks import Array, number
from .._core.slips import CRITICAL_N, LAMINAR_RE_X, SlipWarning
from .._core.validity import warn, warn_outside
from ..errors import InputError
from ..flow import Edge
from ..flow._chord import chord_share, distance_at
from ..flow._edge import outer_flow
from ..flow._mesh import first_crossing
from ..gas._in_solvers import viscosity_at
from ._layer import Layer, fine_solution

CRITERIA = ("michel", "envelope")


def start_offset(edge: Edge, start: float | None) -> float:
    """How far behind the first station a layer begins, when its ``start`` is given as an x."""
    s = outer_flow(edge).s
    if start is None:
        return 0.0
    offset = number("start", start, at_least=edge.x[0], below=edge.x[-1]) - edge.x[0]
    nearest = s[np.argmin(np.abs(s[:-1] - offset))]
    return float(nearest if abs(nearest - offset) < 1e-9 * s[-1] else offset)


def michel(laminar: Layer) -> float | None:
    """Distance at which Re_theta = 1.174 (1 + 22400/Re_x) Re_x^0.46: Michel's line, as Cebeci and Smith fit it."""
    s, edge = fine_solution(laminar)["s"], laminar.edge
    state = outer_flow(edge).at(s)
    unit_reynolds = state.density * state.velocity / state.viscosity
    re_x = unit_reynolds * s
    size, where = first_crossing(
        s, unit_reynolds * fine_solution(laminar)["theta"] / (1.174 * (1 + 22400 / re_x) * re_x**0.46) - 1
    )
    mach = np.sqrt(2 * state.kinetic[: size + 1].max() / (edge.gas.gamma - 1))
    if mach > 0.5:
        warn(
            f"Michel's criterion is for low speed, and this edge reaches Mach {mach:.2g}; give a location instead"
        )
    if where is not None:
        warn_outside("Re_x at transition", np.interp(where, s, re_x), 1e5, 4e7, "Michel's criterion")
    return where


def envelope_factor(laminar: Layer) -> tuple[Array, Array]:
    """Distances on the fine mesh, and Drela and Giles' N at each. ``bl.stability.envelope`` has the formulas."""
    edge, fine = laminar.edge, fine_solution(laminar)
    s, theta, state = fine["s"], fine["theta"], outer_flow(edge).at(fine["s"])
    mach_squared = 2 * state.kinetic / (edge.gas.gamma - 1)
    shape = (fine["delta_star"] / theta - 0.29 * mach_squared) / (1 + 0.113 * mach_squared)  # Whitfield's
    h = np.clip(shape, 2.1, 20)  # below 2.1 the fit for the growth turns negative
    k = 1 / (h - 1)
    onset = (1.415 * k - 0.489) * np.tanh(20 * k - 12.9) + 3.295 * k + 0.44
    excess = np.log10(np.maximum(state.density * state.velocity * theta / state.viscosity, 1e-9)) - onset
    slope = 0.01 * np.hypot(2.4 * h - 3.7 + 2.5 * np.tanh(1.5 * h - 4.65), 0.5)
    rate = slope * ((6.54 * h - 14.07) / h**2 + 0.058 * k * (h - 4) ** 2 - 0.068) / (2 * theta)
    rate = np.maximum(rate, 0)
    above = np.maximum(excess, 0)
    growing = (above[1:] + above[:-1]) / np.maximum(np.abs(excess[1:]) + np.abs(excess[:-1]), 1e-300)
    return s, np.append(0.0, np.cumsum(np.diff(s) * growing * (rate[1:] + rate[:-1]) / 2))


def warn_outside_envelope(laminar: Layer, size: int) -> None:
    """For the first ``size`` points of the fine mesh."""
    edge, fine = laminar.edge, fine_solution(laminar)
    mach = np.sqrt(2 * outer_flow(edge).at(fine["s"][:size]).kinetic.max() / (edge.gas.gamma - 1))
    if mach > 0.8:
        warn(
            f"the envelope method is for subsonic flow, and this edge reaches Mach {mach:.2g}, where other waves "
            "lead to transition; give a location instead"
        )
    ratio = (fine["wall_temperature"] / fine["recovery_temperature"])[:size]
    if np.abs(ratio - 1).max() > 0.03:
        warn(
            "the envelope method is for an insulated wall, and this one is at "
            f"{ratio[np.argmax(np.abs(ratio - 1))]:.2f} of its recovery temperature, so transition may be far out"
        )
    if laminar.method.startswith(("cohen_reshotko", "young")):
        warn(f"the envelope method hangs on the shape factor, which {laminar.method} gives only roughly")


def checked_critical_n(critical_n: float, transition: object = "envelope") -> float:
    checked = number("critical_n", critical_n, above=0, slip=CRITICAL_N)
    if checked != 9 and transition != "envelope":
        raise InputError("critical_n belongs to the envelope method; give transition='envelope' with it")
    return checked


def predicted(criterion: str, laminar: Layer, critical_n: float) -> float | None:
    """The distance at which one of ``CRITERIA`` is met, if it is."""
    if criterion == "michel":
        return michel(laminar)
    s, n = envelope_factor(laminar)
    size, where = first_crossing(s, n / critical_n - 1)
    warn_outside_envelope(laminar, size + 1)
    return where


def chord_share_in(text: str) -> float | None:
    """The x/c that is written as 0.3c, 30% or x/c=0.3."""
    share = re.fullmatch(
        r"x/c=([\d.]+)|([\d.]+)c|([\d.]+)%c?", "".join(text.lower().split()).replace(",", ".")
    )
    if share is None or not re.fullmatch(r"\d+\.?\d*|\.\d+", digits := share[share.lastindex or 0]):
        return None
    return number("transition over the chord", float(digits) / (100 if share[3] else 1), at_most=1)


def placed(edge: Edge, transition: float | str) -> float | str:
    """The x in m, or one of ``CRITERIA``."""
    if isinstance(transition, str):
        text = "".join(transition.lower().split())
        if text in CRITERIA:
            return text
        if (share := chord_share_in(text)) is None:
            raise InputError(
                f"transition is {transition!r}; it must be a distance in m, 'michel', 'envelope', or a share "
                "of the chord such as '0.3c'"
            )
        return distance_at(edge, share)
    place = number("transition", transition, at_least=edge.x[0])
    if place > edge.x[0] + 2 * np.ptp(edge.x):
        _warn_of_distant_transition(edge, place)
    elif edge.x_over_c is not None and 0 < place < 1 and abs(np.ptp(edge.axial) - 1) < 0.05:  # type: ignore[arg-type]
        share_there = chord_share(edge, place) or 0.0
        if abs(share_there - place) > 1e-3:
            warn(
                f"transition is {place:g} m along the wall, which is at x/c = {share_there:.3f}; "
                f"for x/c = {place:g}, give transition='{place:g}c'",
                SlipWarning,
            )
    return place


def _warn_of_distant_transition(edge: Edge, place: float) -> None:
    guess = "looks like millimetres or per cent"
    if place >= 1e4:
        reached = np.maximum.accumulate(_re_x(edge))
        guess = "looks like a Reynolds number"
        if reached[-1] > place:
            guess += f", reached here at transition={np.interp(place, reached, edge.x):.4g}"
    warn(
        f"transition is {place:g}, which {guess}; it is taken in metres, past the end of the wall at "
        f"{edge.x[-1]:.4g} m, so the layer stays laminar",
        SlipWarning,
    )


def _re_x(edge: Edge) -> Array:
    return edge.density * edge.velocity * (edge.x - edge.x[0]) / viscosity_at(edge.gas, edge.temperature)


def warn_if_left_laminar(layer: Layer) -> None:
    if (reynolds := _re_x(layer.edge)[: len(layer.x)].max()) > LAMINAR_RE_X.low:
        warn(
            f"Re_x reaches {reynolds:.2g}, which {LAMINAR_RE_X.advice}, and no transition was given; "
            f"give its x in m, or transition={float(layer.edge.x[0])!r} for turbulent flow throughout",
            SlipWarning,
        )
