"""Exercises for chapter 4."""

from collections.abc import Callable

import numpy as np
from scipy.optimize import brentq

import bltools as bl

from ..flow import bodies
from . import _common as common
from ._common import DENSITY, NU, SOUND
from ._marking.calculation import Key, Steps, calculation
from ._marking.programming import programming

_IDEAL = bl.Gas(prandtl=1.0, viscosity=bl.PowerLaw(1.0))


@calculation(
    "A stagnation point",
    "Sea-level air meets a cylinder of radius @radius mm at @speed m/s. By Thwaites' method, what is the momentum "
    "thickness at the front?",
    hint="There $u_e=Kx$, with $K=2U/R$. Put that into (32), with $A=0.45$ and $B=6$.",
    unit="µm",
    radius=(20, 90, 5),
    speed=(8, 25, 1),
)
def stagnation_thickness(step: Steps, radius: float, speed: float) -> Key:
    gradient = step("$K=2U/R$", 2e3 * speed / radius, "1/s")
    step(r"(32) gives $\theta^2=0.45\,\nu/6K$, so $\theta$", 1e6 * np.sqrt(0.075 * NU / gradient), "µm")
    answer = 1e6 * bl.laminar.thwaites(bodies.cylinder(speed / SOUND, radius / 1e3)).theta[0]
    return Key(
        answer,
        {
            f"{common.ROOT_TWO} On a cylinder the gradient is 2U/R.": answer * 2**0.5,
            "That drops the 6 that comes from integrating the fifth power.": answer * 6**0.5,
        },
    )


@calculation(
    "Shear on a wedge",
    r"Sea-level air flows over an insulated wedge with $\beta$ = @beta, and reaches @speed m/s at @x m from the tip. "
    "Find the wall shear there.",
    hint=r"`similar(beta).wall_shear` is $f''(0)$. Then $\tau_w=\mu u_ef''(0)\,\partial\eta/\partial y$, "
    r"with $\eta$ from section 2.",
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
        },
    )


def _retarded(x: float, speed: float, length: float) -> float:
    return float(bl.laminar.thwaites(bodies.howarth(speed / SOUND, length, extent=x / length)).theta[-1])


@programming(
    "Thwaites' integral",
    r"It returns $\theta$ in metres at $x$, for sea-level air with $u_e=u_0\,(1-x/L)$ from a sharp edge.",
    hint="Integrate $u_e^5$ on paper, or with `np.trapezoid`.",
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
    hint="Section 4 defines $C_f$ and $Re_w$. Both use the density at the wall, and this $C_f$ is local.",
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
    "The chapter's `ideal` gas slows as in `bodies.howarth(@mach, extent=0.3, gas=ideal)`. By the exact equations, "
    "how cold must the wall be to keep the layer attached as far as $x$ = @reach m?",
    hint="`march(edge, wall_temperature).separation` gives the place. Try 200 K and 350 K, and interpolate.",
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


EXERCISES = (stagnation_thickness, wedge_shear, thwaites_theta, wall_properties, cooling_for_attachment)
