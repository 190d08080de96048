"""The figures of the project on a nose cone in flight."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from .._applied.nose_cone import NoseCone, nose_cone
from .._applied.skin_material import MATERIALS
from .._core.checks import number
from .._drawing.marks import BLACK, here, level, upright
from .._drawing.nose import TIME, heated_span, history_panel, hottest_picture, nose_picture
from .._drawing.pictures import EDGE, joined
from .._drawing.plot import Curve, Panel, Plot
from ..errors import InputError
from ..gas import AIR
from ._engine.controls import Choice, Slider, Upload, UploadedFile
from ._engine.definition import explorer
from ._slow import Slow

__all__ = ["burn_and_coast", "design", "own_flight", "picture"]

LIMIT, STATION = 420.0, 0.3  # the brief's, in K and m
_DRAFT_STEPS, _STEPS = 40, 300
_MAGNIFIED = 5
_TRANSITIONS = {"at Re = 10⁶": 1e6, "at Re = 10⁷": 1e7, "never: laminar": None, "at the tip: turbulent": 0}
_SHAPES = {"cone": "cone", "ogive": "ogive", "von Kármán": "von_karman"}
_SKIN: dict[str, Any] = {
    "thickness": Slider("Skin thickness", 0.5, 8, 2, step=0.05, unit="mm"),
    "material": Choice("Material", tuple(name.replace("_", " ") for name in MATERIALS)),
    "emissivity": Slider("Emissivity", 0, 1, 0.8, step=0.05),
    "nose_radius": Slider("Tip radius", 0, 30, 15, step=1, unit="mm"),
    "transition": Choice("Transition", tuple(_TRANSITIONS)),
    "conduction": Choice("Conduction along it", ("left out", "included")),
}
_TOP_SPEED = Slider("Burnout speed", 500, 1200, 800, step=10, unit="m/s")


def burn_and_coast(top_speed: float) -> tuple:
    """The project's flight: 6 s of steady acceleration straight up, then gravity and drag until 40 s.

    Parameters
    ----------
    top_speed : float
        At burnout, in m/s: from 200, so that it is still aloft at the end, to 3000.

    Returns
    -------
    tuple of arrays
        Time, speed and altitude in s, m/s and m, as ``nose_cone`` takes them.
    """
    top_speed = number("top_speed", top_speed, at_least=200, at_most=3000)
    time = np.linspace(0, 40, 401)
    speed, altitude = np.zeros((2, 401))
    for i in range(400):
        drag = 0.5 * 1.225 * np.exp(-altitude[i] / 8500) * speed[i] * abs(speed[i]) / 8000
        speed[i + 1] = speed[i] + 0.1 * (top_speed / 6 if i < 60 else -9.81 - drag)
        altitude[i + 1] = altitude[i] + 0.1 * (speed[i] + speed[i + 1]) / 2
    return time, speed, altitude


class _Case(NamedTuple):
    """In the controls' units. The defaults are the brief's."""

    flight: float | UploadedFile = 800.0  # a number is the example's speed at burnout
    thickness: float = 2.0
    nose_radius: float = 15.0
    material: str = "aluminium"
    emissivity: float = 0.8
    transition: str = "at Re = 10⁶"
    conduction: str = "left out"
    shape: str | UploadedFile = "cone"
    length: float | None = 0.6
    diameter: float | None = 0.15

    def _options(self) -> dict[str, Any]:
        sizes = {"length": self.length, "diameter": self.diameter} if self.length else {}
        return sizes | {
            "nose_radius": round(self.nose_radius / 1e3, 9),
            "material": self.material.replace(" ", "_"),
            "thickness": round(self.thickness / 1e3, 9),
            "emissivity": self.emissivity,
            "conduction": self.conduction == "included",
            "transition_reynolds": _TRANSITIONS[self.transition],
        }

    def solve(self, draft: bool = False) -> NoseCone:
        flight: Any
        if isinstance(self.flight, UploadedFile):
            flight = _already_read(self.flight) if draft else self.flight.open()
        else:
            flight = burn_and_coast(self.flight)
        shape = self.shape.open() if isinstance(self.shape, UploadedFile) else self.shape
        return nose_cone(shape, flight, steps=_DRAFT_STEPS if draft else _STEPS, **self._options())

    @property
    def code(self) -> str:
        options = ", ".join(f"{name}={value!r}" for name, value in self._options().items())
        if isinstance(self.flight, UploadedFile):
            return f"nose = bl.nose_cone({self.shape!r}, {self.flight!r}, {options})"
        call = f"nose = bl.nose_cone({self.shape!r}, burn_and_coast({self.flight:g}), {options})"
        return f"from {__name__} import burn_and_coast\n{call}"


_solved = Slow(_Case.solve)


@Slow
def _already_read(file: UploadedFile) -> tuple[Any, Any, Any]:
    """A long export takes too long to read again at each move of a slider."""
    nose = _Case(file).solve()
    return nose.time, nose.speed, nose.altitude


def _at(nose: NoseCone, time: float) -> NoseCone:
    """The flight cut down to one row, between two of its steps."""
    place = np.interp(time, nose.time, np.arange(len(nose.time)))
    row = min(int(place), len(nose.time) - 2)
    weights = np.array([[row + 1 - place, place - row]])
    names = [
        "time",
        "speed",
        "mach",
        "altitude",
        "temperature",
        "recovery_temperature",
        "pressure",
        "turbulent_share",
    ]
    return replace(nose, **{name: weights @ getattr(nose, name)[row : row + 2] for name in names})


def _layer_thickness(now: NoseCone) -> Any:
    """A sketch: the low-speed formulas for a cone, with the air's properties midway across the layer."""
    if not now.speed[0]:
        return 0 * now.axial
    s = np.cumsum(np.abs(np.diff(now.axial + 1j * now.radius, prepend=0)))
    film = (now.temperature[0] + now.recovery_temperature[0]) / 2
    per_metre = now.pressure[0] / (AIR.gas_constant * film) * now.speed[0] / AIR.viscosity(film)
    laminar, turbulent = 5 * np.sqrt(s / 3 / per_metre), 0.37 * (4 * s / 9) ** 0.8 / per_metre**0.2
    return laminar + now.turbulent_share[0] * np.maximum(turbulent - laminar, 0)


def _edge(now: NoseCone) -> Curve:
    wall = 1e3 * np.append(0.0, now.axial + 1j * now.radius)
    along, thickness = np.gradient(wall), 1e3 * _layer_thickness(now)
    edge = wall[1:] + 1j * (along / np.abs(along))[1:] * _MAGNIFIED * thickness
    return Curve(joined(edge.real, edge.real), joined(edge.imag, -edge.imag), EDGE, line="edge")


def _peak(nose: NoseCone) -> dict[str, Any]:
    """A sharp point lies ahead of the first station, and must not pass for cool."""
    point = {"the point, at most [K]": f"{nose.tip_temperature:.0f}"}
    return {
        "hottest [K]": f"{nose.peak_temperature:.0f}",
        "when [s]": f"{nose.peak_time:.1f}",
        "where [mm]": f"{1e3 * nose.peak_position:.0f}",
    } | (point if nose.tip_temperature > nose.peak_temperature else {})


@explorer(
    "A nose cone in flight",
    presets={"Burnout": {}, "Early in the burn": {"time": 2}, "Late in the coast": {"time": 30}},
    time=Slider("Time", 0, 40, 6, step=0.25, unit="s", play=True),
    top_speed=replace(_TOP_SPEED, low=600, high=1000),
    thickness=replace(_SKIN["thickness"], low=1),
)
def picture(time: float, top_speed: float, thickness: float, draft: bool) -> Plot:
    """An aluminium cone with a rounded tip. The motor burns for 6 s, and the rocket then coasts upwards."""
    case = _Case(top_speed, thickness)
    nose = _solved.unless(draft, case) or _solved(case, True)
    now = _at(nose, time)
    levels = np.arange(260, max(541, nose.peak_temperature + 20), 20)
    body = nose_picture(now, 0, levels, xlim=(-40, 540), ylim=(-105, 105))
    caption = f"The skin is drawn far too thick. The layer is a sketch, {_MAGNIFIED} times too thick."
    skin, driving = (
        np.interp(STATION, now.axial, one[0]) for one in (now.temperature, now.recovery_temperature)
    )
    recovery = [np.interp(STATION, nose.axial, row) for row in nose.recovery_temperature]
    history = [
        upright(time),
        Curve(nose.time, recovery, "recovery, at 300 mm", colour=BLACK, line="dotted"),
        Curve(nose.time, nose.temperature[:, 0], "skin at the tip", colour=1, line="solid"),
        Curve(nose.time, nose.temperature_at(STATION), "skin at 300 mm", colour=0, line="solid"),
    ]
    speed = [upright(time), Curve(nose.time, nose.speed, "speed", colour=3, line="solid")]
    return Plot(
        [
            replace(body, curves=[*body.curves, _edge(now)], caption=caption),
            Panel(TIME, "speed [m/s]", speed, xlim=(0, 40), ylim=(0, 1050)),
            Panel(TIME, "temperature [K]", history, xlim=(0, 40), ylim=(200, 750)),
        ],
        {
            "Mach": f"{now.mach[0]:.2f}",
            "altitude [km]": f"{now.altitude[0] / 1e3:.1f}",
            "at 300 mm, skin [K]": f"{skin:.0f}",
            "recovery [K]": f"{driving:.0f}",
        },
        code=case.code,
        description="A nose cone coloured by its skin's temperature, over its speed and temperature against time.",
    )


@explorer(
    "Design the skin",
    presets={
        "The first design": {},
        "Twice as thick": {"thickness": 4},
        "A perfect radiator": {"emissivity": 1},
        "Steel of the same mass": {"material": "steel", "thickness": 0.7},
        "Sharp": {"nose_radius": 0},
        "Laminar throughout": {"transition": "never: laminar"},
        "With conduction": {"conduction": "included"},
    },
    **_SKIN,
    top_speed=_TOP_SPEED,
)
def design(top_speed: float, draft: bool, **skin: Any) -> Plot:
    """Your skin beside the first design: 2 mm of aluminium with a 15 mm tip, at 800 m/s. τ and Bi are at 300 mm."""
    case = _Case(top_speed, **skin)
    nose = case.solve(draft)
    along, history = [level(LIMIT, [0, 600], "the limit")], [level(LIMIT, [0, 40], "the limit")]
    styles: tuple[dict[str, Any], ...] = (
        {"label": "first design", "colour": 0, "line": "dashed"},
        {"label": "yours", "colour": 1, "line": "solid"},
    )
    for one, style in zip((_solved(_Case()), nose), styles, strict=True):
        highest = np.append(one.tip_temperature, one.temperature.max(axis=0))
        along.append(Curve(1e3 * np.append(0, one.axial), highest, **style))
        history.append(Curve(one.time, one.temperature_at(STATION), **style))
    along.append(here(1e3 * nose.peak_position, nose.peak_temperature, "hottest"))
    material = MATERIALS[case.material.replace(" ", "_")]
    coefficient = max(np.interp(STATION, nose.axial, row) for row in nose.heat_transfer_coefficient)
    return Plot(
        [
            Panel("from the tip [mm]", "highest in the flight [K]", along, xlim=(-15, 600), yhold=(250, 600)),
            Panel(TIME, "skin at 300 mm [K]", history, xlim=(0, 40), yhold=(250, 600)),
        ],
        _peak(nose)
        | {
            "at 300 mm [K]": f"{nose.temperature_at(STATION).max():.0f}",
            "mass [kg/m²]": f"{material.density * case.thickness / 1e3:.2f}",
            "least τ [s]": f"{nose.heat_capacity / coefficient:.1f}",
            "greatest Bi": f"{coefficient * case.thickness / 1e3 / material.conductivity:.2g}",
        },
        code=case.code,
    )


@explorer(
    "Your own flight and nose",
    presets={
        "The first design": {},
        "A steel von Kármán nose": {"shape": "von Kármán", "material": "steel", "thickness": 1},
        "A slower, sharp ogive": {"shape": "ogive", "nose_radius": 0, "top_speed": 600},
    },
    thickness=_SKIN["thickness"],
    flight_file=Upload("Upload a flight", sets={"flight": "your file"}),
    shape_file=Upload("Upload a shape", sets={"shape": "your file", "nose_radius": 0}),
    flight=Choice("Flight", ("burn and coast", "your file")),
    top_speed=replace(_TOP_SPEED, when={"flight": "burn and coast"}),
    shape=Choice("Shape", (*_SHAPES, "your file")),
    length=Slider("Length", 0.15, 2, 0.6, step=0.01, unit="m", when={"shape": tuple(_SHAPES)}),
    diameter=Slider("Diameter", 0.04, 0.3, 0.15, step=0.005, unit="m", when={"shape": tuple(_SHAPES)}),
    **{name: control for name, control in _SKIN.items() if name != "thickness"},
)
def own_flight(
    flight_file: UploadedFile | None,
    shape_file: UploadedFile | None,
    flight: str,
    top_speed: float,
    shape: str,
    length: float,
    diameter: float,
    draft: bool,
    **skin: Any,
) -> Plot:
    """The nose at its hottest. An uploaded shape keeps its own size, and its own tip unless you round it."""
    flown = flight_file if flight == "your file" else top_speed
    outline = _SHAPES.get(shape, shape_file)
    if flown is None or outline is None:
        raise InputError(f"Upload a {'flight' if flown is None else 'shape'} first.")
    case = _Case(flown, shape=outline, length=length if shape in _SHAPES else None, diameter=diameter, **skin)
    nose = case.solve(draft)
    mach = [upright(nose.peak_time), Curve(nose.time, nose.mach, "Mach number", colour=BLACK, line="solid")]
    return Plot(
        [
            hottest_picture(nose),
            Panel(TIME, "Mach number", mach, xlim=heated_span(nose), ylim=(0, None), yhold=(0, 4)),
            history_panel(nose, yhold=(200, 700)),
        ],
        _peak(nose)
        | {
            "top speed [m/s]": f"{nose.speed.max():.0f}",
            "altitudes [m]": f"{nose.altitude.min():.0f} to {nose.altitude.max():.0f}",
            "length [mm]": f"{1e3 * nose.axial[-1]:.0f}",
        },
        code=case.code,
        description="The nose at its hottest, over its Mach number and its temperatures against time.",
    )
