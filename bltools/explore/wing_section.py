"""A wing section: its layers and drag, and the Mach number at which its flow turns sonic."""

from dataclasses import replace
from typing import Any

import numpy as np

from .._applied.aerofoil import Aerofoil, aerofoil, doubts, surface_edge, surface_layer
from .._core.checks import Array
from .._core.validity import quiet
from .._drawing.marks import here, upright
from .._drawing.plot import Curve, Panel, Plot
from .._drawing.wing import along_the_chord, pressure_panel, wing_picture
from ..errors import InputError, NoSolutionError
from ..flow._panels import critical_mach_of, karman_tsien, lift_and_moment, sonic_cp, unit_speeds
from ..flow._section import Section, naca_digits, section_of
from ._engine.controls import Choice, Slider, Text, Upload, UploadedFile
from ._engine.definition import explorer
from ._slow import Remembered, Slow

__all__ = ["critical_mach", "own_section", "picture"]

_Source = str | UploadedFile
_SKETCH = "While you drag, integral methods sketch the layers."


def _opened(source: _Source) -> Any:
    return source if isinstance(source, str) else source.open()


_sections = Remembered(80)


def _panelled(source: _Source) -> tuple[Section, Array]:
    section = section_of(_opened(source))
    return section, unit_speeds(section.nodes)


def _potential(source: _Source, alpha: float, mach: float) -> tuple[Aerofoil, Array]:
    """The section with no layers, and the speed round it."""
    section, speeds = _sections(source, lambda: _panelled(source))
    angle, nodes = np.radians(alpha), section.nodes
    speed, cp = karman_tsien(speeds @ [np.cos(angle), np.sin(angle)], mach)
    unknown: dict[str, Any] = dict.fromkeys(
        ("reynolds", "critical_n", "cd", "cd_friction", "transition_upper", "transition_lower", "peak_mach")
    )
    unknown |= dict.fromkeys(("void", "upper", "lower"))
    cl, cm = lift_and_moment(nodes, cp, angle)
    known: dict[str, Any] = {"x": nodes.real, "y": nodes.imag, "cp": cp, "cl": cl, "cm": cm}
    return Aerofoil(section=section.name, alpha=alpha, mach=mach, **known, **unknown), speed


def _sketched(wing: Aerofoil, speed: Array, reynolds: float, critical_n: float, trip: float) -> Aerofoil:
    """With layers that can follow a drag, or with none where there is no attached, subsonic flow."""
    if wing.mach and wing.cp.min() < sonic_cp(wing.mach):
        return wing
    try:
        with quiet():
            upper, lower = (
                surface_layer(
                    surface_edge(wing.x + 1j * wing.y, speed, side, reynolds, wing.mach),
                    critical_n,
                    trip,
                    is_marched=False,
                )
                for side in ("upper", "lower")
            )
    except NoSolutionError:
        return wing
    return replace(wing, upper=upper, lower=lower)


@Slow
def _solved(
    source: _Source, alpha: float, reynolds: float, mach: float, critical_n: float, trip: float
) -> Aerofoil:
    return aerofoil(_opened(source), alpha, reynolds, mach, critical_n=critical_n, trip=trip)


def _wing_plot(
    source: _Source, alpha: float, reynolds: float, mach: float, critical_n: float, trip: float, draft: bool
) -> Plot:
    bare, speed = _potential(source, alpha, mach)
    solved = _solved.unless(draft, source, alpha, reynolds, mach, critical_n, trip)
    wing = solved or _sketched(bare, speed, reynolds, critical_n, trip)

    def shown(value: float | None, form: str, scale: float = 1) -> str:
        if value is None:
            return "void" if solved else "…"
        return format(scale * value, form)

    section = wing_picture(wing)
    caption = f"{wing.section}. {section.caption if solved else _SKETCH}"
    friction = along_the_chord(wing, "friction  1000 cf", lambda layer: 1e3 * layer.cf)
    options = f", critical_n={critical_n:g}" * (critical_n != 9) + f", trip={trip:g}" * (trip < 1)
    return Plot(
        [
            replace(section, caption=caption),
            pressure_panel(wing, yhold=(-1, 2)),
            replace(friction, ylim=(0, 10)),
        ],
        {
            "lift cl": shown(wing.cl, "z.2f"),
            "drag 1000 cd": shown(wing.cd, ".2f", 1e3),
            "friction's part": shown(wing.cd_friction, ".2f", 1e3),
            "transition x/c, upper": shown(wing.transition_upper, ".2f"),
            "lower": shown(wing.transition_lower, ".2f"),
        },
        notes=[f"The drag is void: {wing.void}."] * bool(wing.void)
        + [f"Take care: {doubt}." for doubt in (doubts(solved) if solved else [])],
        code=f"bl.aerofoil({source!r}, alpha={alpha:g}, reynolds={reynolds:.6g}, mach={mach:g}{options})",
        description="A wing section with a layer on each side, which thickens quickly behind transition. "
        "Below are the suction and the friction along the chord.",
    )


_ALPHA = Slider("Angle of attack", -4, 14, 2, step=0.1, unit="°")
_REYNOLDS = Slider("Reynolds number", 5e5, 3e7, 4.1e6, step=0.02, log=True)
_TRIP = Slider("Trip at x/c (1: none)", 0.05, 1, 1, step=0.01)


@explorer(
    "A wing section and its layers",
    presets={"Cruise": {}, "Climb": {"alpha": 6}, "Dive": {"alpha": -1}, "Near the stall": {"alpha": 14}},
    alpha=replace(_ALPHA, play=True),
    trip=_TRIP,
)
def picture(alpha: float, trip: float, draft: bool) -> Plot:
    """NACA 2412 at a Reynolds number of 4.1 million and Mach 0.15. The stream comes from the left."""
    return _wing_plot("2412", alpha, 4.1e6, 0.15, 9.0, trip, draft)


_FILE = {"source": "file"}


@explorer(
    "Your own section",
    presets={
        "Clean": {},
        "Dirty": {"trip": 0.05},
        "In a rough tunnel": {"critical_n": 4},
        "A tailplane": {"naca": "0009", "alpha": 0},
    },
    reynolds=replace(_REYNOLDS, value=3e6),
    alpha=_ALPHA,
    trip=_TRIP,
    source=Choice("Section from", ("NACA number", "file")),
    naca=Text("NACA number", "2412", when={"source": "NACA number"}),
    coordinates=Upload("Upload coordinates", sets=_FILE),
    mach=Slider("Mach number", 0, 0.8, 0.15, step=0.01),
    critical_n=Slider("N at transition", 3, 12, 9, step=0.5),
)
def own_section(
    reynolds: float,
    alpha: float,
    trip: float,
    source: str,
    naca: str,
    coordinates: UploadedFile | None,
    mach: float,
    critical_n: float,
    draft: bool,
) -> Plot:
    """Type a four- or five-digit number and press Enter, or upload a file in Selig's or Lednicer's order."""
    chosen = coordinates if source == "file" else naca_digits(naca)
    if chosen is None:
        raise InputError(
            "Upload a file of coordinates first."
            if source == "file"
            else f"{naca!r} is no NACA number such as 2412 or 23012. For another section, upload its coordinates."
        )
    return _wing_plot(chosen, alpha, reynolds, mach, critical_n, trip, draft)


@explorer(
    "The critical Mach number",
    presets={
        "The project's wing": {},
        "Symmetric, with no lift": {"camber": 0, "alpha": 0, "mach": 0.7},
        "Pulling up": {"alpha": 4, "mach": 0.45},
    },
    mach=Slider("Mach number", 0.1, 0.85, 0.5, step=0.005),
    alpha=Slider("Angle of attack", -2, 6, 2, step=0.05, unit="°"),
    thickness=Slider("Thickness", 6, 18, 12, step=1, unit="%"),
    camber=Slider("Camber", 0, 4, 2, step=1, unit="%"),
)
def critical_mach(mach: float, alpha: float, thickness: float, camber: float) -> Plot:
    """NACA four-digit sections, cambered most at 40% of the chord. Both sizes are rounded to whole per cent."""
    digits = f"{round(camber)}{4 if round(camber) else 0}{round(thickness):02d}"
    wing, fastest = _potential(digits, alpha, mach)[0], np.abs(_potential(digits, alpha, 0.0)[1]).max()

    def least_cp(at: Any) -> Any:
        return karman_tsien(fastest, at)[1]

    critical = critical_mach_of(fastest)
    sonic, is_subsonic = sonic_cp(mach), mach <= critical
    machs, below = np.linspace(0.1, 0.9, 81), np.linspace(0.1, critical, 40)
    style: dict[str, Any] = {"colour": 3, "line": "dashed"}
    ylim = (-1.2, max(4, 2 * np.ceil(-0.58 * least_cp(critical))))  # the crossing must stay in view
    pressure = pressure_panel(wing, ylim=ylim, caption=wing.section)
    peak = [
        Curve(below, -least_cp(below), "suction peak", colour=2, line="solid"),
        Curve(machs, -sonic_cp(machs), "sonic", **style),
        upright(critical, "critical Mach number"),
        here(mach, -wing.cp.min()),
    ]
    return Plot(
        [
            replace(pressure, curves=[*pressure.curves, Curve([0, 1], -sonic, "sonic", **style)]),
            Panel("free-stream Mach number", "suction  −Cp", peak, xlim=(0.1, 0.9), ylim=ylim),
        ],
        {
            "lift cl": f"{wing.cl:z.3f}" if is_subsonic else "void",
            "least Cp": f"{wing.cp.min():.3f}" if is_subsonic else "void",
            "sonic Cp": f"{sonic:.3f}",
            "critical Mach number": f"{critical:.3f}",
        },
        notes=["The flow is supersonic in places, so the pressure that is drawn no longer holds."]
        * (not is_subsonic),
        code=f"bl.aerofoil({digits!r}, alpha={alpha:g}, reynolds=4.1e6, mach={mach:g}).cp.min()",
        description="The suction along the chord, and its peak against the Mach number. "
        "The peak rises to meet the sonic value, which falls.",
    )
