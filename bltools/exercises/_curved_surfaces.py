"""Exercises for chapter 7."""

import numpy as np
from scipy.optimize import brentq

import bltools as bl

from ..flow import bodies
from ..turbulent import critical_parameters, kutateladze_leontev
from . import _common as common
from ._common import DENSITY, NU, SOUND
from ._marking.calculation import Key, Steps, calculation
from ._marking.concept import concept
from ._marking.programming import programming

_SEA_LEVEL = (
    "Sea-level air has T = 288.15 K, ρ = 1.225 kg/m³, ν = 1.461×10⁻⁵ m²/s, cp = 1005 J/(kg K) and Pr = 0.72."
)
_MILD = "That takes H = 1.3, as in (5.40), which is for mild gradients. Use (5.37)."


@calculation(
    "On the point of separating",
    "A slow, unheated turbulent layer is about to separate where the stream moves at @speed m/s and the "
    "displacement thickness is "
    "@displacement mm. How fast is the stream slowing, $-du_e/dx$?",
    hint="(5.13) gives both $f_{cr}$ and the shape factor.",
    unit="1/s",
    tolerance=0.03,
    gas="",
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
    "A model nozzle is made @size times as large, and run at @pressure times the pressure, "
    "with the same gas and temperatures. "
    "By what factor does the turbulent heat flux at its throat change?",
    hint=r"In (5.82), $\rho_e$ follows the pressure and $x_{eq}$ the size. Nothing else changes.",
    gas="",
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
            "That is how the Stanton number changes. The mass flux changes too.": reynolds**-0.2,
        },
    )


def _diffuser(x: float, speed: float, length: float) -> float:
    return float(kutateladze_leontev(bodies.howarth(speed / SOUND, length, extent=x / length)).theta[-1])


def _linear_fall(ratio: float, speed: float, to_rest: float, inlet: float, shape: float) -> float:
    """θ by (5.37), where the speed has fallen linearly to ``ratio`` of the inlet's. ``inlet`` is Re_θ there."""
    power = 2 + 1.25 * (1 + shape)
    growth = 1.25 / 2 * 0.0258 / NU * speed * to_rest * (1 - ratio**power) / power
    return float((inlet**1.25 + growth) ** 0.8 / ratio ** (1 + shape) * NU / (speed * ratio))


@programming(
    "A diffuser's layer",
    r"It returns $\theta$ in metres at $x$, by (5.37), for sea-level air with $u_e=u_0\,(1-x/L)$, "
    r"turbulent from $x=0$, where $\theta=0$. Lengths are in metres and $u_0$ in m/s.",
    hint=r"Follow the first three steps of section 6. The last needs the local speed.",
    gas=_SEA_LEVEL,
    reference=_diffuser,
    mistakes={
        "That is the flat plate's value: the stream slows.": lambda x, speed, _: (
            (1.25 / 2 * 0.0258 * speed * x / NU) ** 0.8 * NU / speed
        ),
        _MILD: lambda x, speed, length: _linear_fall(1 - x / length, speed, length, 0, 1.3),
        "That turns Re_θ into θ with the inlet's speed. Use the local one.": lambda x, speed, length: (
            _diffuser(x, speed, length) * (1 - x / length)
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
    "A plate gives a uniform @flux kW/m² to sea-level air at @speed m/s, turbulent from its edge. How much "
    "hotter than the air is "
    "it at @x m?",
    hint=r"Use (5.70) with $\mu=\rho\nu$ and $\Psi=1$. Then find $\Psi$ from (3.47), and repeat until it settles.",
    gas=_SEA_LEVEL,
    unit="K",
    flux=(9, 14, 0.5),
    speed=(25, 35, 1),
    x=(0.5, 1.0, 0.05),
)
def heater(step: Steps, flux: float, speed: float, x: float) -> Key:
    added = step(r"$Re_t\,\Delta T=qx/\mu c_p$", 1e3 * flux * x / (DENSITY * NU * bl.AIR.cp), "K")
    plain = (1e3 * flux * added**0.25 / (0.0129 * 0.72**-0.75 * DENSITY * speed * bl.AIR.cp)) ** 0.8
    rise = step(r"With $\Psi=1$, (5.70) gives $\Delta T$", plain, "K")
    for _ in range(3):
        law = common.low_speed_law(1 + rise / 288.15)
        rise = step(rf"Then $\Psi$ = {law:.3f}, and $\Delta T\propto\Psi^{{-0.8}}$", plain * law**-0.8, "K")
    answer = (
        kutateladze_leontev(bodies.plate(speed / SOUND, x), heat_flux=-1e3 * flux).wall_temperature[-1]
        - 288.15
    )
    conductivity = DENSITY * NU * bl.AIR.cp / 0.72
    by_nusselt = uncorrected = 1e3 * flux * x / (conductivity * 0.0288 * 0.72**0.4 * (speed * x / NU) ** 0.8)
    for _ in range(8):
        by_nusselt = uncorrected * common.low_speed_law(1 + by_nusselt / 288.15) ** -0.8
    return Key(
        answer,
        {
            common.NO_WALL_CORRECTION: plain,
            "That is the wall's temperature, not its excess.": answer + 288.15,
            "That is chapter 5's Nusselt formula with no factor for the wall's temperature.": uncorrected,
        },
        {"chapter 5's Nusselt formula, which takes the wall's temperature as uniform": by_nusselt},
    )


@calculation(
    "Design a diffuser",
    r"Sea-level air enters a plane diffuser at @speed m/s, with $\theta$ = @theta mm. It must lose "
    r"@drop% of its speed, "
    "linearly with distance. What is the shortest length that does not separate?",
    hint=r"The exit is worst. Guess a length $l$, so that section 6's $L$ is $l/(1-w)$ with the exit's $w$. "
    r"Find $\theta$ there from (5.37), with its inlet term, and aim for $f=-0.00984$.",
    gas=_SEA_LEVEL,
    unit="m",
    tolerance=0.04,
    speed=(12, 20, 1),
    theta=(0.8, 1.6, 0.1),
    drop=(22, 28, 1),
)
def shortest_diffuser(step: Steps, speed: float, theta: float, drop: float) -> Key:
    ratio, inlet = 1 - drop / 100, step(r"$Re_\theta$ at the inlet", speed * theta / 1e3 / NU)

    def exit_f(length: float, shape: float = 1.86) -> float:
        to_rest = length / (1 - ratio)
        return _linear_fall(ratio, speed, to_rest, inlet, shape) / (to_rest * ratio)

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
            _MILD: brentq(lambda length: exit_f(length, 1.3) - 0.00984, at_inlet, 12 * at_inlet),
        },
    )


heat_at_separation = concept(
    "curved_surfaces_heat_at_separation",
    "Heat without friction",
    "A turbulent layer on a warm wall is on the point of separating. What of the heat transfer there?",
    hint="Compare the profiles of stress and of heat flux, (2.35) and (5.42).",
    right=(
        "Much of it remains, since eddies still stir the gas above the wall.",
        "The stress vanishes only at the wall. Further out it is large, and its eddies carry heat.",
    ),
    wrong={
        "It vanishes with the friction, as the Reynolds analogy requires.": (
            "The analogy needs heat and momentum to obey like equations, and only one has a pressure term."
        ),
        "It is exactly a plate's, as the book's integral method proves.": (
            "The method assumes a plate's law, so it cannot prove it. Marching gives a good deal less."
        ),
        "It falls to what conduction across the whole layer would pass.": (
            "Conduction acts alone only in the thin sublayer. A separating layer is still turbulent."
        ),
    },
)

scaled_diffuser = concept(
    "curved_surfaces_scaled_diffuser",
    "The same diffuser, faster",
    "A thick turbulent layer enters a low-speed diffuser. The speed is doubled everywhere, and the inlet's "
    r"$\theta$ is unchanged. By the book's method, what happens to the point of separation?",
    hint="How does $f$ depend on the scale of the speed? And how does the friction coefficient?",
    right=(
        "It hardly moves, since the fractional loss of speed is the same.",
        "The scale of the speed cancels from f. Only the slightly smaller friction coefficient is left.",
    ),
    wrong={
        "It moves far upstream, since the pressure gradient is four times as large.": (
            "The gradient is four times as large, but so is the momentum flux that opposes it."
        ),
        "It moves far downstream, since the gas has much more momentum.": (
            "The gas has more momentum, but the pressure rise that it must climb has grown in step."
        ),
        "It moves far downstream, since the critical f grows with Reynolds number.": (
            "That is true of the older parameter Γ. The critical f is almost constant."
        ),
    },
)

nozzle_memory = concept(
    "curved_surfaces_nozzle_memory",
    "A pipe before the nozzle",
    "A long, cooled pipe is fitted ahead of a nozzle, with the same stream and wall temperature. "
    "What happens to the heat flux at the throat?",
    hint="Compare what becomes of the inlet terms of (5.37) and (5.50) as the stream speeds up.",
    right=(
        "It falls, since gas that the pipe has cooled still lines the wall.",
        "Acceleration restores the layer's momentum but not its heat, so the thermal layer is thicker.",
    ),
    wrong={
        "It stays the same, since acceleration wipes out the layer's history.": (
            "That is nearly so for momentum. The heat balance has no pressure term to do the wiping."
        ),
        "It stays the same, since the throat's diameter alone decides it.": (
            "Bartz's formula assumes so, and that is why it overestimates behind a long pipe."
        ),
        "It rises, since a thicker layer has a higher Reynolds number.": (
            "The Reynolds number is higher, but the Stanton number falls as it rises."
        ),
    },
)


def _separation(wall: float, initial_theta: float) -> float:
    """As in the diffuser's explorer, at Mach 0.2."""
    edge = bodies.howarth(0.2, extent=0.7, temperature=220.0, pressure=3e4, stations=281)
    layer = kutateladze_leontev(edge, wall * edge.stagnation_temperature, initial_theta=initial_theta / 1e3)
    return layer.separation or 0.7


@calculation(
    "How thick a layer may enter?",
    "In the explorer *A turbulent layer in a diffuser*, choose the preset *Low speed* and set the wall's "
    r"$T_w/T_0$ to @wall. Move the inlet's $\theta$ until the book's turbulent layer separates at @place m. "
    r"What is that $\theta$?",
    hint='Watch "separation, turbulent" in the readout, not the marched value. A thicker layer separates sooner.',
    unit="mm",
    tolerance=0.05,
    gas="",
    wall=(0.5, 0.75, 0.05),
    place=(0.2, 0.26, 0.01),
)
def thickest_inlet(step: Steps, wall: float, place: float) -> Key:
    def thickness(at_wall: float) -> float:
        return float(brentq(lambda theta: _separation(at_wall, theta) - place, 1, 9, xtol=1e-3))

    outcome = "The book's layer separates, in metres, at"
    found = step.by_trial(r"$\theta$", outcome, lambda theta: _separation(wall, theta), place, 3, 5)
    step(r"The inlet's $\theta$", found, "mm")
    return Key(thickness(wall), {"That leaves the wall at 0.9. A colder one stands more.": thickness(0.9)})


EXERCISES = (
    critical_deceleration,
    nozzle_scaling,
    diffuser_theta,
    heater,
    shortest_diffuser,
    heat_at_separation,
    scaled_diffuser,
    nozzle_memory,
    thickest_inlet,
)
