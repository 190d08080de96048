"""Exercises for chapter 4."""

from collections.abc import Callable

import numpy as np
from scipy.optimize import brentq

import bltools as bl

from ..flow import bodies
from . import _common as common
from ._common import DENSITY, NU, SOUND
from ._marking.calculation import Key, Steps, calculation
from ._marking.concept import concept
from ._marking.programming import programming

_IDEAL = bl.Gas(prandtl=1.0, viscosity=bl.PowerLaw(1.0))
_SEA_LEVEL = "Sea-level air has ρ = 1.225 kg/m³ and ν = 1.461 × 10⁻⁵ m²/s."


@calculation(
    "A stagnation point",
    "Sea-level air meets a cylinder of radius @radius mm at @speed m/s. By Thwaites' method, what is the momentum "
    "thickness at the front?",
    hint=r"There $u_e=cx$, with $c=2u_\infty/R$. Put that into (32), with $A=0.45$ and $B=6$.",
    gas=_SEA_LEVEL,
    unit="µm",
    radius=(20, 90, 5),
    speed=(8, 25, 1),
)
def stagnation_thickness(step: Steps, radius: float, speed: float) -> Key:
    gradient = step(r"$c=2u_\infty/R$", 2e3 * speed / radius, "1/s")
    step(r"(32) gives $\theta^2=0.45\,\nu/6c$, so $\theta$", 1e6 * np.sqrt(0.075 * NU / gradient), "µm")
    answer = 1e6 * bl.laminar.thwaites(bodies.cylinder(speed / SOUND, radius / 1e3)).theta[0]
    return Key(
        answer,
        {
            f"{common.ROOT_TWO} On a cylinder the gradient is twice the speed over the radius.": answer
            * 2**0.5,
            "That drops the 6 that comes from integrating the fifth power.": answer * 6**0.5,
            "That takes the radius for a diameter.": answer / 2**0.5,
        },
        {"the similar solution for β = 1": answer * np.sqrt(-bl.laminar.similar(1.0).n / 0.075)},
    )


@calculation(
    "Shear on a wedge",
    r"Sea-level air flows over an insulated wedge with $\beta$ = @beta, and reaches @speed m/s at @x m from the tip. "
    "Find the wall shear there.",
    hint=r"Section 3 tabulates $f''(0)$: interpolate in the row $S_w=0$. The formula for $\tau_w$ is just above "
    r"the table, and needs $m=\beta/(2-\beta)$.",
    gas=_SEA_LEVEL,
    unit="Pa",
    beta=(0.3, 0.7, 0.05),
    speed=(10, 25, 1),
    x=(0.1, 0.4, 0.05),
)
def wedge_shear(step: Steps, beta: float, speed: float, x: float) -> Key:
    power = step(r"$m=\beta/(2-\beta)$", beta / (2 - beta))
    shear = step("$f''(0)$", bl.laminar.similar(beta).wall_shear)
    stretch = step(
        r"$\partial\eta/\partial y=\sqrt{(m+1)\,u_e/2\nu x}$",
        np.sqrt((power + 1) * speed / (2 * NU * x)),
        "1/m",
    )
    step(r"$\tau_w$", DENSITY * NU * speed * shear * stretch, "Pa")
    answer = bl.laminar.march(bodies.falkner_skan(beta, speed / SOUND, x)).wall_shear[-1]
    return Key(
        answer,
        {
            f"{common.ROOT_TWO} Check the 2 in the definition of η.": answer * 2**0.5,
            "That uses β where the definition of η has m.": answer * np.sqrt((1 + beta) / (1 + power)),
            "That leaves m + 1 out of the definition of η.": answer / np.sqrt(1 + power),
            "That is the flat plate's shear. The stream accelerates along a wedge.": answer
            * 0.4696
            / (shear * np.sqrt(1 + power)),
        },
    )


def _retarded(x: float, speed: float, length: float) -> float:
    return float(bl.laminar.thwaites(bodies.howarth(speed / SOUND, length, extent=x / length)).theta[-1])


@programming(
    "Thwaites' integral",
    r"It returns $\theta$ in metres at $x$, for sea-level air with $u_e=u_0\,(1-x/L)$ from a sharp edge.",
    hint="Use (32), with $A=0.45$ and $B=6$. Integrate $u_e^5$ on paper, or with `np.trapezoid`.",
    gas=_SEA_LEVEL,
    reference=_retarded,
    mistakes={
        "That is θ²: take the square root.": lambda x, speed, length: _retarded(x, speed, length) ** 2,
        "That is the flat plate's value: the stream slows.": lambda x, speed, _: np.sqrt(
            0.45 * NU * x / speed
        ),
    },
    x=(0.05, 0.11, 0.01),
    u_0=(5, 20, 1),
    L=(1, 1.5, 0.1),
)
def thwaites_theta(x: float, u_0: float, L: float) -> float:
    s = np.linspace(0, x, 201)
    u = u_0 * (1 - s / L)
    return np.sqrt(0.45 * 1.461e-5 * np.trapezoid(u**5, s) / u[-1] ** 6)


@calculation(
    "Coefficients on wall properties",
    r"On a flat plate the method gives $C_f\sqrt{Re_w}=0.664$, in the report's notation. Find the "
    r"shear @x m along a plate "
    "at @wall K, at Mach @mach in air at 220 K and @pressure kPa.",
    hint="Section 5 defines $C_f$ and $Re_w$. Both use the density at the wall, and this $C_f$ is local.",
    unit="Pa",
    x=(0.2, 0.6, 0.05),
    wall=(500, 700, 10),
    mach=(2.5, 4.0, 0.1),
    pressure=(2.0, 5.0, 0.1),
)
def wall_properties(step: Steps, x: float, wall: float, mach: float, pressure: float) -> Key:
    speed = step(r"$u_e=M\sqrt{\gamma RT_e}$", mach * bl.AIR.speed_of_sound(220.0), "m/s")
    density, viscosity = (
        common.density(step, wall, pressure, r"\rho_w"),
        common.viscosity(step, wall, r"\mu_w"),
    )
    reynolds = step("$Re_w$", density * speed * x / viscosity)
    step(r"$\tau_w=0.332\,\rho_wu_e^2/\sqrt{Re_w}$", 0.332 * density * speed**2 / reynolds**0.5, "Pa")
    plate = bodies.plate(mach, x, temperature=220.0, pressure=1e3 * pressure)
    answer = bl.laminar.cohen_reshotko(plate, wall).wall_shear[-1]
    on_edge = np.sqrt(wall / 220 * bl.AIR.viscosity(220.0) / viscosity)
    return Key(
        answer,
        {
            "That uses the density of the stream. This coefficient is on the density at the wall.": answer
            * wall
            / 220,
            "That is Blasius' value, with the properties of the stream.": answer * on_edge,
            "That halves the coefficient, but the report's is local already.": answer / 2,
        },
    )


@calculation(
    "Design against separation",
    "A stream meets the sharp edge of a planar wall at Mach @mach and 288.15 K. It then slows as $u_e=u_0(1-x/L)$, "
    "with $L$ = 1 m. By marching the exact equations, find the warmest uniform wall that keeps the layer "
    "attached as far as $x$ = @reach m.",
    hint="This is Howarth's flow, as in section 8. Make it with `bodies.howarth(mach, extent=0.3, gas=ideal)`; then "
    "`bl.laminar.march(edge, wall_temperature).separation` gives the place. Try 200 K and 350 K, interpolate, "
    "and try again.",
    gas="The gas has γ = 1.4, Pr = 1 and a viscosity proportional to temperature.",
    unit="K",
    mach=(1.6, 2.2, 0.1),
    reach=(0.11, 0.135, 0.005),
)
def cooling_for_attachment(step: Steps, mach: float, reach: float) -> Key:
    edge = bodies.howarth(mach, extent=0.3, gas=_IDEAL)

    def separation(method: Callable[..., bl.Layer], wall: float) -> float:
        return method(edge, wall).separation or 0.3

    found = step.by_trial(
        "$T_w$", "Separation, in m", lambda wall: separation(bl.laminar.march, wall), reach, 200, 350
    )
    step("The warmest wall that will do", found, "K")
    answer, estimate = (
        brentq(lambda wall, method=method: separation(method, wall) - reach, coldest, 520, xtol=0.1)
        for method, coldest in ((bl.laminar.march, 150), (bl.laminar.cohen_reshotko, 5))
    )
    return Key(
        answer, {"That is Cohen and Reshotko's estimate, which separates too early. March instead.": estimate}
    )


@calculation(
    "Looking up the analogy",
    "A layer on a wall with $S_w$ = @s_w has reached $n$ = @n. In the explorer *Similar solutions*, set that wall, "
    r"on the upper branch, and move the slider for $\beta$ until $n$ matches. From the numbers shown, what is the "
    r"analogy parameter $\Lambda$?",
    hint=r"Section 5 gives $\Lambda$ in terms of $f''(0)$ and $-S'(0)/S_w$, and the explorer shows both.",
    gas="Keep the Prandtl number at 1.",
    s_w=(-0.7, -0.2, 0.1),
    n=(-0.08, -0.05, 0.005),
)
def analogy_by_lookup(step: Steps, s_w: float, n: float) -> Key:
    beta = brentq(lambda beta: bl.laminar.similar(beta, s_w).n - n, 0.1, 1.0, xtol=1e-6)
    shown = bl.laminar.similar(step(r"$n$ matches best at $\beta$", 0.005 * round(beta / 0.005)), s_w)
    shear, heat = step("$f''(0)$", shown.wall_shear), step("$-S'(0)/S_w$", shown.wall_heat)
    step(r"$\Lambda$ is twice their ratio", 2 * shear / heat)
    found = bl.laminar.similar(beta, s_w)
    answer = 2 * found.wall_shear / found.wall_heat
    return Key(
        answer,
        {
            "That is Reynolds' analogy, which holds only with no pressure gradient.": 2.0,
            "That drops the 2, which comes from the definition of Cf.": answer / 2,
            "That is upside down: the parameter is friction over heat.": 1 / answer,
        },
    )


why_cooling_helps = concept(
    "cohen_reshotko_why_cooling_helps",
    "Why cooling delays separation",
    "Cooling a wall moves laminar separation downstream. What is the main reason?",
    hint="Find the one place where $S$ enters (9), and read section 1.",
    right=(
        "The gas by the wall is denser, so the same pressure rise slows it less.",
        "The force per unit volume is the same at every height, and the deceleration is that over the density.",
    ),
    wrong={
        "The gas by the wall is less viscous, so friction takes less of its momentum.": "It is less viscous, but "
        "denser in proportion. With the product fixed, cooling does not change a flat plate's friction at all.",
        "The gas by the wall contracts, so the pressure there rises less than outside.": "The layer is too thin to "
        "hold a pressure difference. The wall feels the stream's pressure, whatever its temperature.",
    },
)

heat_at_separation = concept(
    "cohen_reshotko_heat_at_separation",
    "Heating near separation",
    "On a cooled wall, a family of similar layers approaches zero shear. What happens to the heat flux?",
    hint="Watch $-S'(0)/S_w$ in the similar solutions as $f''(0)$ falls, and compare (9) with (10).",
    right=(
        "It falls, but stays well above zero.",
        "Heat is still conducted across slow gas. The analogy parameter goes to zero because the friction does.",
    ),
    wrong={
        "It falls to zero in step with the shear.": "That is Reynolds' analogy. It needs the momentum and energy "
        "equations to be alike, and only one of them has a pressure gradient.",
        "It grows without limit, as the analogy parameter vanishes.": "The heat flux is the shear over that "
        "parameter, and both vanish together.",
        "It stays at the flat plate's value throughout.": "The energy equation has no pressure term, but the "
        "velocity carries the heat, and the gradient changes the velocity.",
    },
)

negative_displacement = concept(
    "cohen_reshotko_negative_displacement",
    "A negative thickness",
    r"In a cooled nozzle a calculation gives $\delta^*\lt0$. What does that mean?",
    hint=r"Look at the integrand of $\delta^*$ in section 4. Which two things can make it negative?",
    right=(
        "The layer carries more mass than the same depth of stream.",
        "Its gas is slower than the stream, but so much denser that it carries more.",
    ),
    wrong={
        "The gas in the layer moves faster than the stream outside.": "That is overshoot, which needs light gas "
        "and so a hot wall.",
        "The gas by the wall flows backwards, so the layer has separated.": "Reversed flow adds to the missing "
        "mass flow, and makes the displacement thickness larger.",
        "The correlation has been pushed too far, and the result is false.": "Marching uses no correlation, and "
        "finds a negative value too.",
    },
)

what_marching_keeps = concept(
    "cohen_reshotko_what_marching_keeps",
    "What marching knows",
    "Two layers, in a gas with $Pr=1$ and a viscosity proportional to temperature, have the same $n$ and $S_w$ at "
    "some station. Yet marching gives them different values of $l$. Why?",
    hint="Compare the marching equations of section 8 with the similar ones.",
    right=(
        "They met different pressure gradients upstream.",
        "Each profile is found from the one before it, so a layer has a memory. The correlation has none.",
    ),
    wrong={
        "They will meet different pressure gradients downstream.": "With the stream given, nothing in an attached "
        "layer carries news upstream. That is why marching is possible.",
        "They are at different Reynolds numbers at that station.": "The Reynolds number sets a laminar layer's "
        "thickness, but scales out of its shape, and so out of l.",
    },
)

EXERCISES = (
    stagnation_thickness,
    wedge_shear,
    thwaites_theta,
    wall_properties,
    cooling_for_attachment,
    analogy_by_lookup,
    why_cooling_helps,
    heat_at_separation,
    negative_displacement,
    what_marching_keeps,
)
