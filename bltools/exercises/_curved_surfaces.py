"""Exercises for chapter 7."""

import numpy as np
from scipy.optimize import brentq

import bltools as bl

from ..flow import bodies
from ..turbulent import critical_parameters, kutateladze_leontev
from . import _common as common
from ._common import DENSITY, NU, SOUND
from ._marking.calculation import Key, Steps, calculation
from ._marking.programming import programming


@calculation(
    "On the point of separating",
    "A slow turbulent layer is about to separate where the stream moves at @speed m/s and the "
    "displacement thickness is "
    "@displacement mm. How fast is the stream slowing, $-du_e/dx$?",
    hint="(5.13) gives both $f_{cr}$ and the shape factor.",
    unit="1/s",
    tolerance=0.03,
    speed=(15, 45, 1),
    displacement=(4, 12, 0.5),
)
def critical_deceleration(step: Steps, speed: float, displacement: float) -> Key:
    theta = step(r"$\theta=\delta^*/1.87$", displacement / 1.87, "mm")
    step(r"$0.010\,u_e/\theta$", 10 * speed / theta, "1/s")
    critical = critical_parameters()
    per_shape = -1e3 * critical.f * speed / displacement
    return Key(
        per_shape * critical.shape_factor,
        {
            "That uses the displacement thickness where f has the momentum thickness.": per_shape,
            "That uses a flat plate's shape factor. At separation it is larger.": 1.3 * per_shape,
        },
    )


@calculation(
    "Scaling a nozzle",
    "A model nozzle is made @size times as large, and run at @pressure times the pressure, with the same temperatures. "
    "By what factor does the turbulent heat flux at its throat change?",
    hint=r"$q_w\propto St\,\rho_eu_e$, and (5.50) makes $St\propto Re^{-1/5}$ for similar shapes.",
    size=(3, 8, 0.5),
    pressure=(3, 8, 0.5),
)
def nozzle_scaling(step: Steps, size: float, pressure: float) -> Key:
    reynolds = step("Density follows pressure, and speeds are unchanged, so $Re$ grows by", size * pressure)
    step(r"$\rho_eu_e\,St$ grows by", pressure * step("$St$ changes by", reynolds**-0.2))

    def peak(radius: float, chamber: float) -> float:
        nozzle = bodies.conical_nozzle(radius, stagnation_temperature=900.0, stagnation_pressure=chamber)
        return float(kutateladze_leontev(nozzle, 400.0).heat_flux[np.argmin(np.abs(nozzle.mach - 1))])

    return Key(
        peak(0.01 * size, 5e5 * pressure) / peak(0.01, 5e5),
        {
            "That is how a laminar layer scales.": (pressure / size) ** 0.5,
            "That leaves out the size.": pressure**0.8,
        },
    )


def _diffuser(x: float, speed: float, length: float) -> float:
    return float(kutateladze_leontev(bodies.howarth(speed / SOUND, length, extent=x / length)).theta[-1])


@programming(
    "A diffuser's layer",
    r"It returns $\theta$ in metres at $x$, by (5.37), for sea-level air with $u_e=u_0\,(1-x/L)$, "
    r"turbulent from $x=0$.",
    hint=r"Take $B=0.0258$, $m=1/4$, $H_{cr}=1.87$, and $R=\Psi=1$.",
    reference=_diffuser,
    mistakes={
        "That is the flat plate's value: the stream slows.": lambda x, speed, _: (
            (1.25 / 2 * 0.0258 * speed * x / NU) ** 0.8 * NU / speed
        ),
        "That is the Reynolds number on θ.": lambda x, speed, length: (
            _diffuser(x, speed, length) * speed * (1 - x / length) / NU
        ),
    },
    tolerance=0.02,
    x=(0.3, 0.7, 0.05),
    u_0=(15, 30, 1),
    L=(2, 3, 0.1),
)
def diffuser_theta(x: float, u_0: float, L: float) -> float:
    s, nu = np.linspace(0, x, 201), 1.461e-5
    u = u_0 * (1 - s / L)
    integral = np.trapezoid(u * (u**2.87) ** 1.25, s)
    re_theta = (1.25 / 2 * 0.0258 / nu * integral) ** 0.8 / u[-1] ** 2.87
    return re_theta * nu / u[-1]


@calculation(
    "An electric heater",
    "A plate gives @flux kW/m² to sea-level air at @speed m/s, turbulent from its edge. How much "
    "hotter than the air is "
    "it at @x m?",
    hint=r"The heat added so far gives $Re_t=qx/\mu c_p\Delta T$. Put that into $St=\Psi\,St_0$, and "
    r"iterate on $\Psi$.",
    unit="K",
    flux=(9, 14, 0.5),
    speed=(25, 35, 1),
    x=(0.5, 1.0, 0.05),
)
def heater(step: Steps, flux: float, speed: float, x: float) -> Key:
    added = step(r"$Re_t\,\Delta T=qx/\mu c_p$", 1e3 * flux * x / (DENSITY * NU * bl.AIR.cp), "K")
    plain = (1e3 * flux * added**0.25 / (0.0129 * 0.72**-0.75 * DENSITY * speed * bl.AIR.cp)) ** 0.8
    rise = step(r"With $\Psi=1$, (3.35) and $q=St\,\rho uc_p\Delta T$ give $\Delta T$", plain, "K")
    for _ in range(3):
        law = common.low_speed_law(1 + rise / 288.15)
        rise = step(rf"Then $\Psi$ = {law:.3f}, and $\Delta T\propto\Psi^{{-0.8}}$", plain * law**-0.8, "K")
    answer = (
        kutateladze_leontev(bodies.plate(speed / SOUND, x), heat_flux=-1e3 * flux).wall_temperature[-1]
        - 288.15
    )
    return Key(
        answer,
        {
            common.NO_WALL_CORRECTION: plain,
            "That is the wall's temperature, not its excess.": answer + 288.15,
        },
    )


@calculation(
    "Design a diffuser",
    r"Sea-level air enters a plane diffuser at @speed m/s, with $\theta$ = @theta mm. It must lose "
    r"@drop% of its speed, "
    "linearly with distance. What is the shortest length that does not separate?",
    hint=r"The exit is worst. Find $\theta$ there from (5.37), starting from the inlet's, and aim for $f=-0.00984$.",
    unit="m",
    tolerance=0.04,
    speed=(12, 20, 1),
    theta=(0.8, 1.6, 0.1),
    drop=(22, 28, 1),
)
def shortest_diffuser(step: Steps, speed: float, theta: float, drop: float) -> Key:
    ratio, inlet = 1 - drop / 100, step(r"$Re_\theta$ at the inlet", speed * theta / 1e3 / NU)

    def exit_f(length: float) -> float:
        power = 2 + 1.25 * 2.86
        growth = 1.25 / 2 * 0.0258 / NU * speed * length * (1 - ratio**power) / (power * (1 - ratio))
        exit_theta = (inlet**1.25 + growth) ** 0.8 / ratio**2.86 * NU / (speed * ratio)
        return float(exit_theta / ratio * (1 - ratio) / length)

    def speed_at_separation(length: float) -> float:
        to_rest = length / (1 - ratio)
        layer = kutateladze_leontev(
            bodies.howarth(speed / SOUND, to_rest, extent=0.6), initial_theta=theta / 1e3
        )
        return 1 - (layer.separation or 0.0) / to_rest

    at_inlet = theta / 1e3 * (1 - ratio) / 0.00984
    guesses = (round(4 * at_inlet, 2), round(6 * at_inlet, 2))
    step(
        "The least length",
        step.by_trial("the length", "By (5.37), $-f$ at the exit", exit_f, 0.00984, *guesses),
        "m",
    )
    return Key(
        brentq(lambda length: speed_at_separation(length) - ratio, 2 * at_inlet, 12 * at_inlet, xtol=1e-4),
        {
            "That tests the inlet, but the layer thickens and the exit is worse.": at_inlet,
            "That keeps the inlet's thickness at the exit.": at_inlet / ratio,
        },
    )


EXERCISES = (critical_deceleration, nozzle_scaling, diffuser_theta, heater, shortest_diffuser)
