"""Tasks for project 12."""

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq

import bltools as bl

from ..flow._panels import critical_mach_of, karman_tsien, lift_and_moment, sonic_cp, unit_speeds
from ..flow._section import section_of
from ._marking.calculation import Key, Steps, calculation
from ._marking.concept import concept
from ._marking.programming import programming


@calculation(
    "Your own wing",
    "A clean NACA 24@thickness section, of chord @chord m, flies at @speed m/s and an angle of attack of @alpha°. "
    "Use `bl.aerofoil` to find its drag for each metre of span.",
    hint="Find the Reynolds and Mach numbers first. Then turn $c_d$ into a force by eq. 1.",
    unit="N/m",
    tolerance=0.03,
    gas="The air is that of the brief.",
    thickness=(11, 16, 1),
    chord=(1.4, 1.8, 0.05),
    speed=(40, 70, 1),
    alpha=(0.5, 4.0, 0.5),
)
def section_drag(step: Steps, thickness: float, chord: float, speed: float, alpha: float) -> Key:
    reynolds, mach = step(r"$Re=Uc/\nu$", speed * chord / 1.46e-5), step("$M$", speed / 340.3)
    wing = bl.aerofoil(f"24{thickness:.0f}", alpha, reynolds, mach)
    step("$c_d$, from `bl.aerofoil`", wing.cd)
    answer = step(r"$D=\frac12\rho U^2c\,c_d$", 0.5 * 1.225 * speed**2 * chord * wing.cd, "N/m")
    return Key(
        answer,
        {
            "That is the friction alone. The pressure drag counts too.": answer * wing.cd_friction / wing.cd,
            "That leaves the half out of the dynamic pressure.": 2 * answer,
            "That is for a square metre. Multiply by the chord.": answer / chord,
        },
    )


@calculation(
    "A strut by hand",
    "A strut has the section NACA 00@thickness, no incidence, and a Reynolds number of @millions million. "
    "Its layers are turbulent from the nose. Estimate its drag coefficient by hand, with a form factor.",
    hint="Use eqs. 7 and 8, with no laminar part. The last two digits are the thickness in per cent.",
    tolerance=0.02,
    gas="",
    thickness=(10, 15, 1),
    millions=(3.5, 8.0, 0.5),
)
def strut_drag(step: Steps, thickness: float, millions: float) -> Key:
    reynolds, ratio = 1e6 * millions, thickness / 100
    friction = step(r"$C_f=0.074\,Re^{-0.2}$", 0.074 * reynolds**-0.2)
    form = step("$1+2\\,t/c+60\\,(t/c)^4$", 1 + 2 * ratio + 60 * ratio**4)
    estimate = step("$c_d$, for both sides", 2 * friction * form)
    return Key(
        estimate,
        {
            "That is for one side. A section has two.": estimate / 2,
            "That is a flat plate's drag. Multiply by the form factor.": estimate / form,
            "That uses the laminar law of friction.": 2 * form * 1.328 / reynolds**0.5,
        },
        {"`bl.aerofoil`": bl.aerofoil(f"00{thickness:.0f}", 0.0, reynolds, trip=0.0).cd},
    )


def _down_the_wake(theta: float, shape: float, cp: float, far_shape: float = 1.0) -> float:
    """The momentum integral, against the share of ln(ue/U) that is left."""
    mean = quad(lambda share: 2 + far_shape + (shape - far_shape) * share, 0, 1)[0]
    return float(2 * theta * np.exp(mean * np.log(1 - cp) / 2))


@programming(
    "Squire and Young",
    r"It returns one surface's part of $c_d$ at low speed, from $\theta/c$, the shape factor and the "
    "pressure coefficient at the trailing edge.",
    hint="Use eq. 6. Bernoulli's equation gives $u_e/U$ from $C_p$, as in eq. 1.",
    reference=_down_the_wake,
    mistakes={
        "That is θ/c far down the wake. The coefficient is twice that.": lambda *case: (
            _down_the_wake(*case) / 2
        ),
        "That takes ue/U as 1 − Cp, which is its square.": lambda *case: _down_the_wake(
            case[0], case[1], 1 - (1 - case[2]) ** 2
        ),
        "That keeps H constant along the wake. It falls to 1.": lambda *case: _down_the_wake(
            case[0], case[1], case[2], far_shape=case[1]
        ),
    },
    gas="",
    theta_over_c=(0.002, 0.006, 0.0005),
    H=(1.5, 2.2, 0.1),
    cp=(0.12, 0.26, 0.02),
)
def squire_young(theta_over_c: float, H: float, cp: float) -> float:
    speed_ratio = np.sqrt(1 - cp)
    return 2 * theta_over_c * speed_ratio ** ((H + 5) / 2)


def _critical(low_speed_cp: float) -> float:
    return critical_mach_of(np.sqrt(1 - low_speed_cp))


@calculation(
    "A critical Mach number by hand",
    "In a low-speed tunnel, the least pressure coefficient on a section is @cp. "
    "Find its critical Mach number at the same angle.",
    hint="Try a Mach number in eqs. 2 and 3. If the peak's suction is the smaller, try a higher one.",
    tolerance=0.01,
    gas=r"Take $\gamma=1.4$.",
    cp=(-1.5, -0.6, 0.02),
)
def sonic_peak(step: Steps, cp: float) -> Key:
    def ratio(mach: float) -> float:
        beta = np.sqrt(1 - mach**2)
        return cp / (beta + mach**2 / (1 + beta) * cp / 2) / sonic_cp(mach)

    step("The critical Mach number", step.by_trial("$M$", "$C_p/C_p^*$", ratio, 1, 0.55, 0.65))
    return Key(
        _critical(cp),
        {
            "That uses the low-speed suction. It grows with the Mach number.": brentq(
                lambda mach: cp - sonic_cp(mach), 0.1, 1
            )
        },
        {
            "Prandtl and Glauert's rule": brentq(
                lambda mach: cp / np.sqrt(1 - mach**2) - sonic_cp(mach), 0.1, 0.95
            )
        },
    )


kutta = concept(
    "wing_section_kutta",
    "What fixes the lift",
    "A panel method is written without the Kutta condition. What goes wrong?",
    hint="Count the unknowns and the equations in eq. 4.",
    right=(
        "Any circulation fits its equations, so the lift is left open.",
        "A flow that only circles the section crosses no wall, so any amount of it can be added.",
    ),
    wrong={
        "Air leaks through the surface, so the shape is wrong.": (
            "The equations at the nodes still make the surface a streamline."
        ),
        "The pressure drag is lost, though the lift is right.": (
            "Potential flow has no drag with the condition either."
        ),
        "Only the pressure close to the trailing edge is wrong.": (
            "The condition is applied there, but the vorticity that it fixes runs all round the section."
        ),
    },
)

dirty_climb = concept(
    "wing_section_dirty_climb",
    "Which side to clean",
    "The project's wing climbs at 8°. Strips of grit lie at $x/c=0.05$ on both surfaces, and you may remove one. "
    "Which saves more drag, and why?",
    hint="In the first picture, find where each clean layer turns turbulent at that angle.",
    right=(
        "The lower, because only that layer could stay laminar behind it.",
        "The upper layer is already turbulent ahead of its strip, so a trip there changes nothing.",
    ),
    wrong={
        "The upper, because that layer makes most of the section's drag.": (
            "It does make most of the drag. But see where it turns turbulent with no strip."
        ),
        "The upper, because the air that meets that strip is the faster.": (
            "A small strip costs little drag of its own. What counts is the laminar flow that it destroys."
        ),
        "Neither, because both strips lie at the same place on the chord.": (
            "The two layers meet very different pressures, and do not turn turbulent at the same place."
        ),
    },
)

void_angle = concept(
    "wing_section_void_angle",
    "A gap in the polar",
    "At 16° a polar has NaN for $c_d$ and 2.2 for $c_l$, with a warning that the upper layer separates at "
    "$x/c=0.8$. What may your report say of that angle?",
    hint="Where does the lift come from, and what does that calculation know of the layer?",
    right=(
        "That the method fails there, and gives neither lift nor drag.",
        "Separation changes the pressure from which both were found. It takes a test, or a coupled method.",
    ),
    wrong={
        "That the lift coefficient is 2.2, though the drag is unknown.": (
            "That is the lift of potential flow, which goes on rising whatever the layer does."
        ),
        "That the section has passed its greatest lift, and is stalled.": (
            "It may be. But a real section can go on gaining lift with some separation at its tail."
        ),
        "That the drag follows from extending the curve at lower angles.": (
            "That curve is for attached flow, and separation adds a pressure drag that it knows nothing of."
        ),
    },
)


@calculation(
    "Lift without a shock",
    "A NACA 24@thickness section flies at Mach @mach. In the explorer *The critical Mach number*, raise the angle "
    "until the flow is just about to turn sonic. What is the lift coefficient then?",
    hint="Set the Mach number and the thickness, with 2% camber. Stop one notch before the readout turns void.",
    tolerance=0.03,
    gas="",
    thickness=(11, 15, 1),
    mach=(0.48, 0.57, 0.01),
)
def subsonic_lift(step: Steps, thickness: float, mach: float) -> Key:
    nodes = section_of(f"24{thickness:.0f}").nodes
    speeds = unit_speeds(nodes)

    def pressure(alpha: float, at: float) -> np.ndarray:
        return karman_tsien(speeds @ [np.cos(np.radians(alpha)), np.sin(np.radians(alpha))], at)[1]

    def lift(alpha: float, at: float) -> float:
        return lift_and_moment(nodes, pressure(alpha, at), np.radians(alpha))[0]

    def critical(alpha: float) -> float:
        return _critical(pressure(alpha, 0).min())

    alpha = step.by_trial("the angle", "The critical Mach number", critical, mach, 3, 4)
    answer = step("$c_l$ at that angle", lift(alpha, mach))
    return Key(answer, {"That is the lift at low speed. Set the Mach number too.": lift(alpha, 0)})


EXERCISES = (
    section_drag,
    strut_drag,
    squire_young,
    sonic_peak,
    kutta,
    dirty_climb,
    void_angle,
    subsonic_lift,
)
