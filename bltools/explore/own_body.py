"""Every method side by side, on a standard body, a formula or an uploaded file."""

from typing import Any, NamedTuple

import numpy as np

from .. import flow
from .._applied.solve import LAMINAR_METHODS, MethodComparison, solve_each
from .._drawing.along_wall import EXACT, along_wall
from .._drawing.marks import BLACK, upright
from .._drawing.pictures import body_picture
from .._drawing.plot import Curve, Panel, Plot
from ..errors import InputError
from ..flow import Edge, bodies
from ..flow._chord import distance_at
from ..flow._gas_dynamics import total_over_static, total_pressure_ratio
from ..flow._more_stations import filled_in_edge
from ..gas import AIR
from ..laminar import MarchedLayer
from ..layer import Layer
from ..layer._more_stations import filled_in
from ._calls import written_call
from ._engine.controls import Choice, Slider, Text, Toggle, Upload, UploadedFile
from ._engine.definition import explorer
from ._slow import Remembered
from ._uploads import for_the_page, read_upload, understood, with_typed

__all__ = ["body"]

_METHODS = (*LAMINAR_METHODS, "kutateladze_leontev")
_HAND_NAMES = ("Cohen–Reshotko", "Thwaites", "Young", "turbulent throughout")
_BOOK = "Kutateladze–Leont'ev"
# The function, its arguments between the Mach number and the size, that size over L, and its other options.
_BODIES: dict[str, tuple[str, tuple[float, ...], float, dict[str, float]]] = {
    "plate": ("plate", (), 1, {}),
    "retarded flow": ("howarth", (), 2, {"extent": 0.5}),
    "cylinder (low speed)": ("cylinder", (), 0.5, {}),
    "sphere (low speed)": ("sphere", (), 0.5, {}),
    "10° wedge (supersonic)": ("wedge", (10,), 1, {}),
    "10° cone (supersonic)": ("cone", (10,), 1, {}),
    "biconvex wing (supersonic)": ("supersonic_surface", (0.05,), 1, {}),
    "blunt nose (supersonic)": ("blunt_nose", (), 0.5, {}),
}
_QUANTITIES = {
    "momentum θ [mm]": ("theta", 1e3),
    "displacement δ* [mm]": ("delta_star", 1e3),
    "heat flux [kW/m²]": ("heat_flux", 1e-3),
    "shape factor": ("shape_factor", 1),
    "wall temperature [K]": ("wall_temperature", 1),
}
_remembered = Remembered(9, for_the_page)


class _Body(NamedTuple):
    source: str
    standard: str
    formula: str
    file: UploadedFile | None
    columns: str
    options: str
    surface: str
    smooth: float
    mach: float
    conditions: str
    temperature: float
    pressure: float
    size: float

    def _air(self) -> tuple[dict[str, Any], dict[str, Any]]:
        """The free stream's static values, and its stagnation values."""
        heating, compression = total_over_static(self.mach, 1.4), total_pressure_ratio(self.mach, 1.4)
        air: dict[str, Any] = {"temperature": self.temperature, "pressure": 1e3 * self.pressure}
        if self.conditions == "stagnation":
            air = {"temperature": self.temperature / heating, "pressure": 1e3 * self.pressure / compression}
        totals: dict[str, Any] = {
            "stagnation_temperature": air["temperature"] * heating,
            "stagnation_pressure": air["pressure"] * compression,
        }
        return air, totals

    def _file_options(self) -> dict[str, Any]:
        air, totals = self._air()
        names = [name.strip() for name in self.columns.split(",")] if self.columns.strip() else None
        options = {"columns": names, "surface": self.surface, "smooth": self.smooth / 100 or None}
        given = {"mach": self.mach, "chord": self.size} | (totals if self.conditions == "stagnation" else air)
        return with_typed(given | {name: value for name, value in options.items() if value}, self.options)

    def _standard(self) -> tuple[str, tuple[float, ...], dict[str, Any]]:
        """The function in ``bl.flow.bodies``, and its arguments."""
        air, totals = self._air()
        if self.standard == "conical nozzle":
            return "conical_nozzle", (self.size / 8,), totals
        name, before, share, options = _BODIES[self.standard]
        return name, (self.mach, *before, share * self.size), air | options

    def code(self) -> str:
        """Python that makes the same edge."""
        air, totals = self._air()
        if self.source == "file":
            return written_call("bl.read_edge", (self.file,), self._file_options())
        if self.source == "formula":
            speed = self.mach * AIR.speed_of_sound(air["temperature"])
            velocity = f"bl.flow.formula({self.formula!r}, x, L={self.size}, U={speed:.6g})"
            return written_call(
                "bl.Edge.from_velocity", (), totals, f"x := np.linspace(0, {self.size}, 201)", velocity
            )
        name, arguments, options = self._standard()
        return written_call(f"bl.flow.bodies.{name}", arguments, options)

    def edge(self) -> Edge:
        air, totals = self._air()
        if self.source == "file":
            if self.file is None:
                raise InputError("Upload a file first.")
            return read_upload(self.file, self._file_options())
        if self.source == "formula":
            x = np.linspace(0, self.size, 201)
            velocity = flow.formula(
                self.formula, x, L=self.size, U=self.mach * AIR.speed_of_sound(air["temperature"])
            )
            if velocity.max() ** 2 >= 2 * AIR.cp * totals["stagnation_temperature"]:
                raise InputError(
                    f"The formula reaches {velocity.max():.0f} m/s, which takes more energy than this stream has. "
                    "Lower the Mach number, or keep ue nearer to U."
                )
            return Edge.from_velocity(
                x, np.where(np.abs(velocity) < 1e-12 * np.abs(velocity).max(), 0, velocity), **totals
            )
        if "supersonic" in self.standard and self.mach <= 1:
            raise InputError(
                "This body needs a supersonic stream. Set the free-stream Mach number to 2 or more."
            )
        name, arguments, options = self._standard()
        return getattr(bodies, name)(*arguments, **options)


def _profiles(layer: Any, x: float) -> tuple[Panel, list[str]]:
    """The profiles at a station, or as near to it as the layer was marched."""
    curves = [Curve([], [], "u/ue", colour=5, line="solid"), Curve([], [], "T/Te", colour=6, line="dashed")]
    notes = []
    if layer is not None:
        marched, behind = getattr(layer, "laminar", layer), getattr(layer, "turbulent", None)
        end = min(marched.x[-1], getattr(layer, "transition", None) or np.inf)
        if isinstance(behind, MarchedLayer) and len(behind.x) > 1 and x >= behind.x[0]:
            marched, end = behind, behind.x[-1]
        if len(marched.x) < 2 or (
            marched is not behind and getattr(layer, "transition", None) == layer.edge.x[0]
        ):
            notes = ["There is no marched layer to show profiles of."]
        else:
            profile = marched.profile(max(min(x, end), marched.x[1]))
            notes = [f"The profiles are at x = {profile.x:.4g} m, the end of the marched layer."] * bool(
                x > end
            )
            inside = profile.y < 1.4 * np.interp(profile.x, marched.x, marched.thickness)
            values = (profile.velocity, profile.temperature)
            curves = [
                Curve(v, 1e3 * profile.y, c.label, colour=c.colour, line=c.line, fit=inside)
                for v, c in zip(values, curves, strict=True)
            ]
    return Panel("profiles at the grey line", "height [mm]", curves, xlim=(0, None), ylim=(0, None)), notes


def _readout(layer: Layer | None, has_chord: bool) -> dict[str, Any]:
    per_span = "/m" * (layer is None or layer.edge.radius is None)
    names = {
        "transition": "transition [m]",
        "separation": "separation [m]",
        **(
            {"transition_x_over_c": "transition x/c", "separation_x_over_c": "separation x/c"}
            if has_chord
            else {}
        ),
        "drag": f"friction drag [N{per_span}]",
        "heat_load": f"heat load [W{per_span}]",
    }
    values = {label: getattr(layer, name, None) for name, label in names.items()}
    return {
        label: "…" if layer is None else "none" if value is None else value for label, value in values.items()
    }


_FILE = {"source": "file"}
_PLACED = ("at a given place", "at a given x/c")
_PREDICTED = {"Michel's criterion": "michel", "envelope method, N = 9": "envelope"}


@explorer(
    "Your own body",
    presets={
        "A wing-like formula": {},
        "The same, marched throughout": {"turbulent": "marching", "station": 70},
        "Supersonic cone, cooled": {
            "source": "standard body",
            "standard": "10° cone (supersonic)",
            "mach": 3,
            "temperature": 220,
            "pressure": 5,
            "wall": "fixed temperature",
            "transition": "at a given place",
            "quantity": "heat flux [kW/m²]",
        },
        "Cylinder: laminar separation": {
            "source": "standard body",
            "standard": "cylinder (low speed)",
            "transition": "none",
            "size": 0.05,
        },
        "Nozzle": {
            "source": "standard body",
            "standard": "conical nozzle",
            "conditions": "stagnation",
            "temperature": 800,
            "pressure": 500,
            "size": 0.2,
            "wall": "fixed temperature",
            "transition": "none",
            "quantity": "heat flux [kW/m²]",
        },
    },
    station=Slider("Profiles at", 1, 100, 20, step=1, unit="%", play=True),
    file=Upload("Upload a file", sets=_FILE),
    source=Choice("Edge from", ("formula", "standard body", "file")),
    standard=Choice("Body", (*_BODIES, "conical nozzle"), when={"source": "standard body"}),
    formula=Text("ue(x), with U and L", "U*tanh(40*x/L)*(1.25 - 0.3*x/L)", when={"source": "formula"}),
    mach=Slider("Free-stream Mach", 0.01, 10, 0.2, step=0.01, log=True),
    transition=Choice("Transition", (*_PREDICTED, *_PLACED, "none")),
    place=Slider("Transition at", 0, 100, 30, step=0.5, unit="%", when={"transition": _PLACED}),
    turbulent=Choice("Turbulent part by", (_BOOK, "marching"), when={"transition": (*_PREDICTED, *_PLACED)}),
    columns=Text("File's columns"),
    options=Text("File options"),
    surface=Choice("Aerofoil surface", ("upper", "lower"), when=_FILE),
    smooth=Slider("Scatter to smooth", 0, 3, 0, step=0.05, unit="%", when=_FILE),
    size=Slider("Length or chord L", 0.01, 10, 1, step=0.02, unit="m", log=True),
    conditions=Choice("Conditions below are", ("free stream", "stagnation")),
    temperature=Slider("Temperature", 50, 2500, 288, step=1, unit="K"),
    pressure=Slider("Pressure", 0.1, 10000, 101.325, step=0.01, unit="kPa", log=True),
    wall=Choice("Wall", ("insulated, or as in the file", "fixed temperature")),
    wall_temperature=Slider(
        "Wall temperature", 50, 2000, 300, step=5, unit="K", when={"wall": "fixed temperature"}
    ),
    reattach=Toggle("Reattach after laminar separation", when={"transition": (*_PREDICTED, *_PLACED)}),
    quantity=Choice("Third panel", tuple(_QUANTITIES)),
)
def body(
    station: float,
    wall: str,
    wall_temperature: float,
    transition: str,
    place: float,
    turbulent: str,
    reattach: bool,
    quantity: str,
    draft: bool,
    **described: Any,
) -> Plot:
    """Separation is a dotted line. Percentages are of the distance along the wall, or for x/c of the chord."""
    shape = _Body(**described)
    edge = _remembered(shape, shape.edge)
    length = edge.x[-1] - edge.x[0]
    where = {"none": None, **_PREDICTED}.get(transition, float(edge.x[0] + length * place / 100))
    if transition == "at a given x/c":
        # On a body with no chord of its own, the wall stands in for it.
        where = where if edge.x_over_c is None else distance_at(edge, place / 100)
    reattach = reattach and transition != "none"
    fixed = wall_temperature if wall == "fixed temperature" else None

    behind = "march" if turbulent == "marching" and transition != "none" else "kutateladze_leontev"

    def solved(methods: tuple[str, ...], behind: str) -> MethodComparison:
        def compute() -> MethodComparison:
            found = solve_each(edge, fixed or edge.wall_temperature, where, reattach, behind, methods)
            return MethodComparison({name: filled_in(layer) for name, layer in found.items()}, found.skipped)

        key = (shape, fixed, where, reattach, behind, methods)
        is_put_off = draft and methods == ("march",) and key not in _remembered
        return MethodComparison({}, {}) if is_put_off else _remembered(key, compute)

    # The hand methods always hand over to the book's, so that they can follow a drag.
    exact, quick = solved(_METHODS[:1], behind), solved(_METHODS[1:], "kutateladze_leontev")
    first = EXACT if transition == "none" else "marching" if behind == "march" else "marching, then the book"
    layers = {first: exact.get("march"), **dict(zip(_HAND_NAMES, map(quick.get, _METHODS[1:]), strict=True))}
    x, (field, scale) = edge.x[0] + length * station / 100, _QUANTITIES[quantity]

    def panel(label: str, curves: list[Curve], floor: float | None = 0) -> Panel:
        left_out = [_METHODS.index(method) for method in quick.skipped]
        applicable = [curve for curve in curves if curve.colour not in left_out]
        return Panel(
            "x along the wall [m]",
            label,
            [upright(x), *applicable],
            xlim=(edge.x[0], edge.x[-1]),
            ylim=(floor, None),
        )

    profiles, notes = _profiles(layers[first], x)
    edge = filled_in_edge(edge)
    thin = slice(None, None, 1 + len(edge.x) // 1000)
    return Plot(
        [
            panel(
                "edge velocity [m/s]",
                [Curve(edge.x[thin], edge.velocity[thin], "edge velocity", colour=BLACK)],
            ),
            panel(
                "wall shear [Pa]",
                along_wall(layers, lambda one: one.wall_shear, skip=0.04, mark_separation=True),
            ),
            panel(quantity, along_wall(layers, lambda one: scale * getattr(one, field), skip=0.04), None),
            profiles,
            body_picture(edge, next(filter(None, layers.values()), None), station=x),
        ],
        _readout(layers[first], edge.x_over_c is not None),
        notes=[
            *understood(edge),
            *notes,
            *(f"Marching failed: {reason}." for reason in exact.skipped.values()),
        ],
        code=f"bl.solve{'_all' * (behind != 'march')}({shape.code()}, {fixed or 'from edge'!r}, transition={where!r}, "
        f"reattach={reattach}, turbulent={behind!r})",
        description="The body with its layer, and below it every method's curves.",
    )
