"""The layers and waves that the chapter on transition draws, remembered between moves of a slider."""

from dataclasses import replace
from functools import cache, lru_cache
from typing import Any

import numpy as np
from scipy.interpolate import CubicSpline

from .. import flow, laminar, stability
from .._applied.solve import solve
from .._core.checks import Array
from ..gas import AIR
from ..layer._onset import michel
from ._slow import Slow

VISCOSITY = float(AIR.viscosity(288.15)) * AIR.gas_constant * 288.15 / 101325  # kinematic, at sea level
STREAM, RIBBON, PLATE = 10.0, 0.1, 0.8  # the opening picture's speed in m/s, and its places in m
MACH, _COLD, FAST_R = 4.5, 65.0, 1500.0  # the fast plate: its stream's temperature in K, and √Re_x
_OMEGAS = np.arange(0.01, 0.305, 0.005)


@cache
def blasius_loop() -> tuple[laminar.Similar, stability.NeutralCurve]:
    layer = laminar.similar(0.0)
    return layer, stability.neutral_curve(layer)


@cache
def _first_wave() -> stability.Wave:
    return stability.mode(blasius_loop()[0], 260.0, omega=0.036)


@lru_cache(maxsize=48)
def wave_train(frequency: float) -> tuple[Array, Array, Array, Array, Array]:
    """x, y, the steady speed, the wave's complex u over its least size, and ln of its complex amplitude."""
    places = np.linspace(RIBBON**0.5, PLATE**0.5, 12) ** 2
    lengths, waves = np.sqrt(VISCOSITY * places / STREAM), [_first_wave()]
    for place, length in zip(places, lengths, strict=True):
        waves.append(waves[-1].follow(place / length, omega=2 * np.pi * frequency * length / STREAM))
    x, rows = np.linspace(0, PLATE, 401), np.r_[0:96:5, 104:161:14]
    exponent = CubicSpline(places, [1j * wave.alpha for wave in waves[1:]] / lengths).antiderivative()(x)
    exponent[x < RIBBON] = np.nan
    exponent -= exponent.real[np.argmax(np.diff(exponent.real) > 0)]
    shapes = CubicSpline(places, [wave.u[rows] for wave in waves[1:]])(x)
    y = np.sqrt(VISCOSITY * x / STREAM)[:, None] * waves[0].y[rows]
    return x, y, waves[0].velocity[rows], shapes * np.nan_to_num(np.exp(exponent))[:, None], exponent


def last_reynolds(beta: float) -> float:
    """An R by which N has passed 12."""
    return float(round(2400 * np.exp(7.2 * beta)))


@Slow
def on_a_wedge(beta: float) -> tuple[stability.Amplification, stability.Amplification, float | None]:
    """N by the full equations and by the fit, and Michel's Re_x."""
    end = last_reynolds(beta)
    share = np.geomspace(1e-5, 1, 101)  # it starts just behind the tip, where the speed may be infinite
    x, speed = share * end**2 * VISCOSITY / STREAM, STREAM * share ** (beta / (2 - beta))
    layer = laminar.march(flow.Edge.from_velocity(x, speed))
    fit, place = stability.envelope(layer), michel(layer)
    re_x = None if place is None else float(np.interp(place, fit.x, fit.reynolds**2))  # type: ignore[arg-type]
    return stability.n_factors(laminar.similar(beta), end), fit, re_x


def joukowski(reynolds: float, incidence: float) -> flow.Edge:
    """The upper side of a section 12% thick, of 1 m chord, at 20 m/s. The pressure sets its Reynolds number."""
    tilt = np.radians(incidence)
    angle = np.linspace(np.pi + 2 * tilt, 0.25, 121)
    circle = 1.102 * np.exp(1j * angle) - 0.102
    wall = (circle + 1 / circle + 2.0346) / 4.0346
    speed = 40 * np.abs((np.sin(angle - tilt) + np.sin(tilt)) / (1 - circle**-2))
    edge = flow.Edge.from_velocity(
        np.r_[0, np.cumsum(np.abs(np.diff(wall)))],
        np.r_[0, speed[1:]],
        stagnation_pressure=101325 * 1e6 * reynolds * VISCOSITY / 20,
    )
    return replace(edge, axial=wall.real, height=wall.imag)


def wing_code(reynolds: float, incidence: float) -> str:
    return f"""tilt = np.radians({incidence})
angle = np.linspace(np.pi + 2 * tilt, 0.25, 121)
circle = 1.102 * np.exp(1j * angle) - 0.102  # Joukowski's map turns it into the section
x = np.r_[0, np.cumsum(abs(np.diff(circle + 1 / circle)))] / 4.0346
speed = 40 * abs((np.sin(angle - tilt) + np.sin(tilt)) / (1 - circle**-2))
edge = bl.Edge.from_velocity(x, np.r_[0, speed[1:]], stagnation_pressure={101325e6 * reynolds * VISCOSITY / 20:.0f})
bl.stability.n_factors(bl.laminar.march(edge)).transition(9)"""


@Slow
def on_the_wing(reynolds: float, incidence: float) -> tuple[Any, stability.Amplification]:
    layer: Any = solve(joukowski(reynolds, incidence), transition="envelope", reattach=True)
    return layer, stability.n_factors(layer.laminar)


@lru_cache(maxsize=32)
def fast_plate(wall: float) -> laminar.Plate:
    insulated = laminar.flat_plate(MACH, edge_temperature=_COLD, points=3).wall_ratio
    return laminar.flat_plate(MACH, wall * insulated, edge_temperature=_COLD, points=257)


def fast_code(wall: float) -> str:
    return f"bl.laminar.flat_plate({MACH}, {fast_plate(wall).wall_ratio:.4f}, edge_temperature={_COLD})"


def pressure_of(wave: stability.Wave, plate: laminar.Plate) -> Array:
    """A plane wave's complex pressure over the stream's, from continuity and the gas law."""
    steady = CubicSpline(plate.y_sqrt_re, plate.temperature)
    heights = np.minimum(wave.y, plate.y_sqrt_re[-1])
    swelling = 1j * wave.alpha * wave.u + CubicSpline(wave.y, wave.v)(wave.y, 1)
    density = (wave.v * steady(heights, 1) / steady(heights) - swelling) / (
        1j * (wave.alpha * wave.velocity - wave.omega)
    )
    return density + wave.temperature / steady(heights)


@cache
def _anchor(fiftieths: int) -> stability.Wave:
    """The wave at a round frequency, from which one short step follows a drag."""
    if fiftieths == 10:
        return stability.mode(fast_plate(1.0), FAST_R, omega=0.2)
    return _anchor(fiftieths + (1 if fiftieths < 10 else -1)).follow(omega=fiftieths / 50)


@Slow
def fast_growth(wall: float, angle: float) -> stability.GrowthCurve:
    return stability.growth_curve(fast_plate(wall), FAST_R, _OMEGAS, angle=angle)


def fast_wave(omega: float) -> stability.Wave:
    """The plane wave of one frequency on the insulated plate."""
    return _anchor(round(50 * omega)).follow(omega=omega)


@cache
def growing_band() -> tuple[Array, Array]:
    """The opening plate's neutral curve, as x in m and frequency in Hz."""
    curve = blasius_loop()[1]
    logs = np.log([curve.reynolds, curve.frequency])  # its points are too far apart for straight axes
    run = np.r_[0, np.cumsum(np.hypot(*np.diff(logs)))]
    root, scaled = np.exp(CubicSpline(run, logs, axis=1)(np.linspace(0, run[-1], 160)))
    return root**2 * VISCOSITY / STREAM, scaled * STREAM**2 / (2 * np.pi * VISCOSITY)
