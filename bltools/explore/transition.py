"""Waves in a laminar layer: how they grow, and where they bring transition."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy.interpolate import CubicSpline

from .. import laminar, stability
from .._applied.solve import solve
from .._core.checks import Array
from .._core.validity import quiet
from .._drawing.marks import BLACK, here, level, upright
from .._drawing.pictures import EDGE, body_picture, joined
from .._drawing.plot import Curve, Panel, Plot
from .._drawing.shapes import Body, Field, Label
from ..layer._onset import michel
from ._engine.controls import Slider
from ._engine.definition import explorer
from ._waves import (
    FAST_R,
    MACH,
    PLATE,
    RIBBON,
    STREAM,
    VISCOSITY,
    blasius_loop,
    fast_code,
    fast_growth,
    fast_plate,
    fast_wave,
    growing_band,
    joukowski,
    last_reynolds,
    on_a_wedge,
    on_the_wing,
    pressure_of,
    wave_train,
    wing_code,
)

__all__ = ["amplification", "cooling", "neutral", "picture", "trapped_sound", "wing"]

_DRAWN = 0.05  # the size at which the opening wave is drawn where growth starts, over ue
_FULL, _FIT = "stability equations", "Drela and Giles"


@explorer(
    "A wave in the layer",
    presets={"A low note: 120 Hz": {"frequency": 120}, "A high note: 200 Hz": {"frequency": 200}},
    time=Slider("Time", 0, 3.9, 0, step=0.05, unit="periods", play=True),
    frequency=Slider("Frequency", 120, 200, 130, step=2, unit="Hz"),
)
def picture(time: float, frequency: float) -> Plot:
    """One frequency's disturbance over a plate at 10 m/s, behind a vibrating ribbon."""
    x, y, steady, u, exponent = wave_train(frequency)
    turn, size = np.exp(-2j * np.pi * time), np.exp(exponent.real)
    growing = np.flatnonzero(np.diff(size) > 0)
    first, last = x[growing[0]], x[growing[-1] + 1]
    speed = np.c_[np.maximum(steady + _DRAWN * (u * turn).real, 0), np.ones_like(x)]
    branches = [upright(first), upright(last)]
    scene = Panel(
        "distance along the wall  x [m]",
        "height  y [mm]",
        [
            Curve(x, 4910 * np.sqrt(VISCOSITY * x / STREAM), EDGE, line="edge"),
            *branches,
            here(RIBBON, 0.6, "ribbon"),
        ],
        xlim=(0, PLATE),
        ylim=(-0.5, 7),
        shapes=[
            Field(
                x[:, None],
                np.c_[1e3 * y, np.full_like(x, 20)],
                speed,
                "speed / ue",
                levels=np.linspace(0, 1, 11),
                colours="speed",
            ),
            Body([0, PLATE, PLATE, 0.015], [0, 0, -0.5, -0.5]),
            Label((first + last) / 2, 6.3, "grows"),
        ],
        caption="Height is greatly exaggerated, and so is the wave.",
        wide=True,
    )
    signal = [
        *branches,
        Curve(x, (np.exp(exponent) * turn).real, "the wave now", colour=0, line="solid"),
        Curve(joined(x, x), joined(size, -size), "its amplitude", colour=1),
    ]
    band = [
        Curve(*growing_band(), "waves grow", colour=2, line="shade"),
        Curve([RIBBON, PLATE], frequency, "your wave", colour=BLACK),
        *branches,
    ]
    return Plot(
        [
            scene,
            Panel("x [m]", "relative size", signal, xlim=(0, PLATE), ylim=(-4.5, 4.5)),
            Panel("x [m]", "frequency [Hz]", band, xlim=(0, PLATE), ylim=(0, 300)),
        ],
        {
            "grows from x [m]": f"{first:.2f}",
            "to x [m]": f"{last:.2f}",
            "by a factor of": f"{size[growing[-1] + 1]:.1f}",
        },
        code=f"bl.stability.mode(bl.laminar.similar(0.0), 500.0, "
        f"omega={500 * 2 * np.pi * frequency * VISCOSITY / STREAM**2:.4f})  # at x = 0.365 m",
        description=f"A wave of {frequency:g} Hz runs along the layer on a plate. It dies away until "
        f"x = {first:.2f} m, grows until {last:.2f} m, and then dies away again.",
    )


def _loop(curve: stability.NeutralCurve) -> tuple[Array, Array]:
    return curve.reynolds * curve.delta_star, curve.alpha * curve.delta_star


def _branch_names(curve: stability.NeutralCurve) -> list[Label]:
    """Beside each side of the loop, at the right of the panel."""
    reynolds, alpha = _loop(curve)
    near = alpha[(reynolds > 2500) & (reynolds < 6000)]
    lower = near.min() + (0.06 if near.min() < 0.06 else -0.04)  # inside the loop, if there is no room below
    return [
        Label(4700, lower, "branch I", align="right"),
        Label(4700, near.max() + 0.04, "branch II", align="right"),
    ]


@explorer(
    "The neutral curve",
    presets={"Flat plate": {}, "Falling pressure": {"beta": 0.1}, "Near separation": {"beta": -0.19}},
    beta=Slider("Pressure gradient β", -0.19, 0.15, 0, step=0.01),
)
def neutral(beta: float) -> Plot:
    """A similar profile with its inflection point, and the waves that grow on it."""
    layer, (blasius, reference) = laminar.similar(beta), blasius_loop()
    end = 8000 / (layer.delta_star * (2 - beta) ** 0.5)
    curve = stability.neutral_curve(layer, end)
    slope = CubicSpline(layer.eta, layer.velocity).derivative()
    fine = np.linspace(0, 3, 601)
    bend = fine[np.argmax(slope(fine))] if beta < 0 else np.nan
    profiles = [
        Curve(blasius.velocity, blasius.eta / blasius.delta_star, "flat plate", colour=0, line="dashed"),
        Curve(layer.velocity, layer.eta / layer.delta_star, "your case", colour=BLACK),
        Curve(
            np.interp(bend, layer.eta, layer.velocity),
            bend / layer.delta_star,
            "inflection point",
            colour=1,
            line="marker",
        ),
    ]
    loops = [
        Curve(*_loop(curve), "waves grow", colour=2, line="shade"),
        Curve(*_loop(reference), "flat plate", colour=0, line="dashed"),
        Curve(*_loop(curve), "your case", colour=BLACK),
    ]
    return Plot(
        [
            Panel("velocity  U/ue", "height  y/δ*", profiles, xlim=(0, 1.05), ylim=(0, 4)),
            Panel(
                "Reynolds number on δ*",
                "wavenumber × δ*",
                loops,
                xlim=(50, 5e3),
                ylim=(0, 1.15),
                xlog=True,
                shapes=_branch_names(curve),
            ),
        ],
        {
            "shape factor H": layer.h_tr,
            "critical Re on δ*": round(curve.critical_reynolds * curve.delta_star),
            "critical Re_x": f"{float(f'{curve.critical_reynolds**2:.3g}'):,.0f}".replace(",", " "),
        },
        code=f"bl.stability.neutral_curve(bl.laminar.similar({beta}), {end:.1f})",
    )


def _n_curves(place: Array, full: stability.Amplification) -> list[Curve]:
    """Every third frequency, and the envelope of them all."""
    rows = full.n[::3]
    return [
        Curve(joined(*[place] * len(rows)), joined(*rows), "single frequencies", line="guide"),
        Curve(place, full.envelope, _FULL, colour=0, line="solid"),
    ]


@explorer(
    "N-factors and their envelope",
    presets={
        "A quiet stream": {},
        "A rough tunnel": {"turbulence": 0.7},
        "Rising pressure": {"beta": -0.1},
        "Falling pressure": {"beta": 0.05},
    },
    turbulence=Slider("Turbulence level Tu", 0.03, 1, 0.07, step=0.01, unit="%"),
    beta=Slider("Pressure gradient β", -0.1, 0.1, 0, step=0.01),
)
def amplification(turbulence: float, beta: float, draft: bool) -> Plot:
    """The growth of each frequency on a plate or a wedge, and three estimates of transition."""
    critical = -8.43 - 2.4 * np.log(turbulence / 100)
    curves = [Curve([1e4, 3e7], critical, "critical N", colour=BLACK, line="dotted")]
    readout: dict[str, Any] = {"critical N": f"{critical:.1f}"}
    names = ("Re_x at transition, in millions", f"by {_FIT}", "by Michel")
    if found := on_a_wedge.unless(draft, beta):
        full, fit, by_michel = found
        places = [(one.transition(critical) or np.nan) for one in (full, replace(fit, x=None))]
        curves += [
            *_n_curves(full.reynolds**2, full),
            Curve(fit.reynolds[1:] ** 2, fit.envelope[1:], _FIT, colour=1, line="dashed"),
            upright(by_michel, "Michel", colour=2, line="dashdot"),
            here(places[0] ** 2, critical, "transition"),
        ]
        values = [*np.square(places), by_michel or np.nan]
        readout |= {
            name: f"{one / 1e6:#.3g}" if one > 0 else "further on"
            for name, one in zip(names, values, strict=True)
        }
    else:
        plate = on_a_wedge(0.0)[0]
        curves.append(Curve(plate.reynolds**2, plate.envelope, "flat plate", line="guide"))
        readout |= dict.fromkeys(names, "…")
    return Plot(
        [Panel("Reynolds number  Re_x", "N = ln(A/A0)", curves, xlim=(1e4, 3e7), ylim=(0, 12), xlog=True)],
        readout,
        code=f"bl.stability.n_factors(bl.laminar.similar({beta}), {last_reynolds(beta)})"
        f".transition({critical:.3f}) ** 2",
    )


@explorer(
    "Transition on a wing",
    presets={"A light aircraft": {}, "An airliner's size": {"reynolds": 20}, "Climbing": {"incidence": 4}},
    reynolds=Slider("Chord Re", 2, 20, 3, step=0.5, unit="millions"),
    incidence=Slider("Incidence", -2, 4, 0, step=0.5, unit="°"),
)
def wing(reynolds: float, incidence: float, draft: bool) -> Plot:
    """The upper side of a Joukowski section, with three estimates of transition at N = 9."""
    layer, full = on_the_wing.unless(draft, reynolds, incidence) or (None, None)
    with quiet():  # the readout tells of a separation
        if full is None:
            edge = joukowski(reynolds, incidence)
            layer = solve(edge, method="thwaites", transition="envelope", reattach=True)
        edge, ahead = layer.edge, layer.laminar  # type: ignore[union-attr]
        fit, by_michel = stability.envelope(ahead), michel(ahead)
    places = {_FULL: full and full.transition(9), _FIT: fit.transition(9), "Michel": by_michel}
    events = [upright(ahead.separation, "laminar separation", colour=3, line="solid")]
    growth = [
        Curve([0, 1], 9, colour=BLACK, line="dotted"),
        *(_n_curves(full.x, full) if full else []),  # type: ignore[arg-type]
        Curve(fit.x, fit.envelope, _FIT, colour=1, line="dashed"),
        upright(by_michel, "Michel", colour=2, line="dashdot"),
        *events,
    ]
    speeds = [Curve(edge.x, edge.velocity / 20, "edge speed", colour=BLACK), *events]
    source = "Drela and Giles' fit" if full else "Thwaites' rough layer until you let go"
    scene = body_picture(edge, layer, caption=f"Transition by {source}.", most=1)
    along = "distance from the stagnation point [m]"
    return Plot(
        [
            replace(scene, xlim=(-0.03, 1.03), ylim=(-0.03, 0.17)),
            Panel(along, "ue / flight speed", speeds, xlim=(0, 0.6), ylim=(0.8, 1.7)),
            Panel(along, "N = ln(A/A0)", growth, xlim=(0, 0.6), ylim=(0, 12)),
        ],
        {
            f"{name} [m]": "…" if full is None else f"{place:.3f}" if place else "separates first"
            for name, place in places.items()
        },
        code=wing_code(reynolds, incidence),
    )


@explorer(
    "Sound trapped in the layer",
    presets={"The second mode at its best": {}, "The first mode at its best": {"omega": 0.06}},
    omega=Slider("Frequency ω", 0.04, 0.24, 0.2, step=0.002),
)
def trapped_sound(omega: float) -> Plot:
    """A plane wave's pressure over an insulated plate at Mach 4.5, where √Re_x is 1500."""
    plate, wave = fast_plate(1.0), fast_wave(omega)
    pressure, thickness = pressure_of(wave, plate), plate.delta_99_sqrt_re
    pressure = pressure / pressure[np.argmax(np.abs(pressure))]
    relative = MACH * (wave.phase_speed - plate.velocity) / np.sqrt(plate.temperature)
    sonic = float(np.interp(-1, -relative, plate.y_sqrt_re)) / thickness
    x, y = np.linspace(0, 8, 97), wave.y / thickness
    field = (np.exp(1j * wave.wavenumber * thickness * x)[:, None] * pressure[::4]).real
    lines = [Curve([0, 8], sonic, "sonic line", colour=BLACK, line="solid")]
    scene = Panel(
        "distance  x/δ",
        "height  y/δ",
        [Curve([0, 8], 1, EDGE, line="edge"), *lines],
        xlim=(0, 8),
        ylim=(-0.1, 1.5),
        shapes=[
            Field(x[:, None], y[::4], field, "pressure disturbance", levels=np.linspace(-1, 1, 11)),
            Body([0, 8, 8, 0], [0, 0, -0.1, -0.1]),
        ],
        wide=True,
    )
    sizes = [
        Curve(np.abs(pressure), y, "pressure", colour=0),
        Curve(wave.temperature_amplitude / wave.temperature_amplitude.max(), y, "temperature", colour=1),
        *lines,
    ]
    curve = fast_growth(1.0, 0.0)
    rates = [
        level(0, [0, 0.3]),
        Curve(curve.omega, 1e3 * curve.growth_rate, "growth rate", colour=2, line="solid"),
        here(omega, 1e3 * wave.growth_rate),
    ]
    return Plot(
        [
            scene,
            Panel("amplitude over its greatest", "height  y/δ", sizes, xlim=(0, 1.05), ylim=(0, 1.5)),
            Panel(
                "frequency  ω",
                "growth  1000 σ",
                rates,
                xlim=(0, 0.3),
                ylim=(-3, 6),
                shapes=[Label(0.06, 1.6, "first mode"), Label(0.2, 4.9, "second mode")],
            ),
        ],
        {
            "wavelength / δ": f"{2 * np.pi / wave.wavenumber / thickness:.1f}",
            "c/ue": f"{wave.phase_speed:.2f}",
            "1000 σ": f"{1e3 * wave.growth_rate:.2f}",
        },
        code=f"bl.stability.mode({fast_code(1.0)}, {FAST_R}, omega={omega})",
    )


@explorer(
    "Cooling the wall at Mach 4.5",
    presets={"Insulated": {}, "Cooled": {"wall": 0.5}, "Oblique waves": {"angle": 60}},
    wall=Slider("Wall  Tw/Taw", 0.4, 1, 1, step=0.05),
    angle=Slider("Wave angle ψ", 0, 60, 0, step=5, unit="°"),
)
def cooling(wall: float, angle: float, draft: bool) -> Plot:
    """Growth against frequency where √Re_x is 1500, and the profile of ρ dU/dy."""
    reference, curve = fast_growth(1.0, 0.0), fast_growth.unless(draft, wall, angle)
    rates = [
        level(0, [0, 0.3]),
        Curve(reference.omega, 1e3 * reference.growth_rate, "insulated, ψ = 0", colour=0, line="dashed"),
    ]
    readout = dict.fromkeys(("1000 σ at best: first mode", "second mode"), "…")
    if curve:
        rates.append(Curve(curve.omega, 1e3 * curve.growth_rate, "your case", colour=BLACK))
        for name, band in zip(readout, (curve.omega < 0.15, curve.omega >= 0.15), strict=True):
            best = curve.growth_rate[band].max(initial=0)
            readout[name] = f"{1e3 * best:.2f}" if best > 0 else "decays"

    def spin(plate: laminar.Plate, label: str, **style: Any) -> Curve:
        slope = np.gradient(plate.velocity, plate.y_sqrt_re, edge_order=2)
        return Curve(slope / plate.temperature, plate.y_sqrt_re, label, **style)

    profiles = [
        spin(fast_plate(1.0), "insulated, ψ = 0", colour=0, line="dashed"),
        spin(fast_plate(wall), "your case", colour=BLACK),
    ]
    return Plot(
        [
            Panel(
                "frequency  ω",
                "1000 × growth rate σ",
                rates,
                xlim=(0, 0.3),
                ylim=(-3, 9),
                shapes=[Label(0.06, 2.4, "first mode"), Label(0.225, 8.3, "second mode")],
            ),
            Panel("density × shear  ρU′", "height  y/L", profiles, xlim=(0, 0.11), ylim=(0, 16)),
        ],
        readout,
        code=f"bl.stability.growth_curve({fast_code(wall)}, {FAST_R}, np.arange(0.01, 0.305, 0.005), angle={angle})",
    )
