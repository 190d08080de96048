"""The figures of chapter III of Kutateladze and Leont'ev, recomputed, with later methods beside them."""

from functools import lru_cache, partial
from typing import Any

import numpy as np

from .. import turbulent
from .._core.validity import quiet
from .._drawing.along_wall import MODELLED, MODELLED_COLOUR
from .._drawing.layer_field import HEIGHTS, LayerField
from .._drawing.marks import BLACK, here, level, upright
from .._drawing.pictures import EDGE, SPEED, over_a_wall, thickness_mark
from .._drawing.plot import Curve, Panel, Plot
from .._drawing.shapes import Field, Label
from ._engine.controls import Choice, Slider
from ._engine.definition import explorer
from ._marched_plate import long_plate, slow_plate

__all__ = ["isothermal", "later_methods", "limiting_law", "picture", "sublayer", "unheated_start", "wall_law"]

_MACH = np.linspace(0, 10, 41)


def _adiabatic(mach: Any) -> Any:
    return 1 + 0.9 * 0.2 * mach**2


@explorer(
    "The velocity profile in wall units",
    presets={"Figure 3: the universal profile": {}, "High Reynolds number": {"re_theta": 1e6, "power": 10}},
    re_theta=Slider("Re_θ", 500, 1e6, 5e3, step=0.02, log=True),
    power=Choice("Power law 1/n", (7, 8, 9, 10)),
)
def wall_law(re_theta: float, power: int) -> Plot:
    """The two-layer profile with a power law and the full equations beside it, and the friction that each implies."""
    layer, law = turbulent.log_profile(re_theta), turbulent.power_profile(1 / power)
    y_plus, reynolds = np.geomspace(1, layer.delta_plus, 120), np.geomspace(500, 1e6, 40)
    marched = slow_plate()
    profile = marched.profile(re_theta)
    inside = (profile.y_plus > 0.5) & (profile.velocity < 0.999)
    profiles = [
        Curve(y_plus, turbulent.wall_law(y_plus), "sublayer and log law"),
        Curve(y_plus, law.a * y_plus**law.n, "power law"),
        Curve(profile.y_plus[inside], profile.u_plus[inside], MODELLED, colour=MODELLED_COLOUR, line="solid"),
        here(layer.delta_plus, np.sqrt(2 / layer.cf)),
    ]
    friction = [
        Curve(reynolds, 1e3 * turbulent.isothermal_friction(reynolds, "log"), "sublayer and log law"),
        Curve(reynolds, 1e3 * law.b * reynolds**-law.m, "power law"),
        Curve(reynolds, 1e3 * turbulent.isothermal_friction(reynolds), "Kármán, eq. 3.8"),
        Curve(
            reynolds,
            1e3 * marched.at(reynolds, marched.layer.cf),
            MODELLED,
            colour=MODELLED_COLOUR,
            line="solid",
        ),
        here(re_theta, 1e3 * layer.cf),
    ]
    return Plot(
        [
            Panel("height  y⁺", "velocity  u⁺", profiles, xlim=(1, 1e6), ylim=(0, 50), xlog=True),
            Panel("Re_θ", "1000 cf0", friction, xlim=(400, 1.3e6), ylim=(0, 6), xlog=True),
        ],
        {
            "cf0": layer.cf,
            "H": layer.shape_factor,
            "sublayer's share of δ": layer.sublayer_height,
            "its top speed u/ue": layer.sublayer_velocity,
        },
        code=f"bl.turbulent.log_profile({re_theta})",
    )


@explorer(
    "Drag and heat transfer of a low-speed plate",
    presets={
        "Figure 4: mean friction": {},
        "Figure 5: local Nusselt number": {"transition": 1e4},
        "Figure 12: with a laminar start": {"transition": 2e5},
    },
    transition=Slider("Re_x at transition", 1e4, 1e7, 5e5, step=0.02, log=True),
    prandtl=Slider("Prandtl number", 0.5, 2, 0.72, step=0.01),
)
def isothermal(transition: float, prandtl: float) -> Plot:
    """Laminar, turbulent and mixed plates against the Reynolds number on length."""
    re = np.union1d(np.geomspace(1e4, 1e9, 70), transition * np.array([1, 1.001, 1.05, 1.15, 1.3]))
    with quiet():  # the figure shows where laws part
        plates = {
            "laminar": turbulent.plate_growth(re, transition=1e12, prandtl=prandtl),
            "1/7 power law": turbulent.plate_growth(re, prandtl=prandtl),
            "with transition, Kármán's law": turbulent.plate_growth(
                re, transition=transition, prandtl=prandtl, law="karman"
            ),
        }
        drag = [Curve(re, 1e3 * plate.mean_cf, name) for name, plate in plates.items()]
        drag.append(Curve(re, 1e3 * turbulent.mean_friction(re), "Prandtl–Schlichting"))
    heat = [Curve(re, plate.stanton * re * prandtl, name) for name, plate in plates.items()]
    mixed = turbulent.plate_growth(1e7, transition=transition, law="karman").mean_cf
    return Plot(
        [
            Panel(
                "Re_x", "mean friction  1000 Cf", drag, xlim=(1e4, 1e9), ylim=(0.3, 15), xlog=True, ylog=True
            ),
            Panel(
                "Re_x", "local Nusselt number", heat, xlim=(1e4, 1e8), ylim=(20, 1e5), xlog=True, ylog=True
            ),
        ],
        {
            "Cf at Re = 10⁷": mixed,
            "drag saved by the laminar run": f"{1 - mixed / turbulent.plate_growth(1e7, law='karman').mean_cf:.1%}",
        },
        code=f"bl.turbulent.plate_growth(1e7, transition={transition}, prandtl={prandtl}, law='karman')",
    )


@explorer(
    "The limiting law",
    presets={
        "Figure 6: Mach number and heat transfer": {},
        "Figure 7: cold walls at high speed": {"wall": 0.2, "mach": 7},
        "Figure 8: finite Reynolds numbers": {"family": "Reynolds numbers", "wall": 1},
        "Figure 13: equal Re_x": {"family": "comparisons", "wall": 0.2},
        "Table 3.2: unlike layers": {"mach": 0, "wall": 0.25, "epsilon": 1.39},
    },
    mach=Slider("Mach number", 0, 10, 3, step=0.05),
    wall=Slider("Wall  Tw/Taw", 0.1, 3, 0.5, step=0.01),
    epsilon=Slider("Non-similarity ε", 0.95, 1.5, 1, step=0.01),
    family=Choice("One curve for each of", ("wall temperatures", "Reynolds numbers", "comparisons")),
)
def limiting_law(mach: float, wall: float, epsilon: float, family: str) -> Plot:
    """The law against Mach number, and the density profile whose mean it is."""
    adiabatic, psi_star = _adiabatic(_MACH), _adiabatic(mach)

    def sweep(ratio: float, **options: Any) -> Any:
        return turbulent.limiting_law(ratio * adiabatic, adiabatic, epsilon=epsilon, **options)

    if family == "wall temperatures":
        members = {f"Tw/Taw = {ratio:g}": sweep(ratio) for ratio in (0.1, 0.5, 1, 2)}
    elif family == "Reynolds numbers":
        members = {"Re_θ infinite": sweep(wall)} | {
            f"Re_θ = {re:,}": sweep(wall, re_theta=re) for re in (100_000, 10_000, 1000)
        }
    else:
        members = {"at equal Re_θ": sweep(wall), "at equal Re_x": sweep(wall) ** 0.8}
    case = (wall * psi_star, psi_star)
    law, u = turbulent.limiting_law(*case, epsilon=epsilon), np.linspace(0, 1, 61)
    temperature = case[0] - (case[0] - psi_star) * np.minimum(epsilon * u, 1) - (psi_star - 1) * u**2
    density = [
        Curve(u, temperature**-0.5, "√(ρ/ρe), your case", colour=BLACK),
        level(np.sqrt(law), u, "its mean, √Ψ"),
    ]
    return Plot(
        [
            Panel(
                "Mach number",
                "friction ratio  cf/cf0",
                [*(Curve(_MACH, y, name) for name, y in members.items()), here(mach, law)],
                xlim=(0, 10),
                ylim=(0, None),
            ),
            Panel("velocity  u/ue", "√(ρ/ρe)", density, xlim=(0, 1), ylim=(0, None), yhold=(0, 1.5)),
        ],
        {
            "ψ": case[0],
            "ψ*": psi_star,
            "Ψ": law,
            "for heat": turbulent.limiting_heat_law(*case, epsilon=epsilon),
            "at equal Re_x": law**0.8,
        },
        code=f"bl.turbulent.limiting_law({case[0]:.6g}, {psi_star:.6g}, epsilon={epsilon})",
    )


@explorer(
    "Does the limit arrive?",
    presets={
        "Insulated at Mach 5": {},
        "A cold wall at Mach 5": {"wall": 0.25},
        "A hot wall at low speed": {"mach": 0, "wall": 3},
    },
    re_theta=Slider("Re_θ", 1e3, 1e6, 2e3, step=0.03, log=True, play=True),
    mach=Slider("Mach number", 0, 8, 5, step=0.1),
    wall=Slider("Wall  Tw/Taw", 0.2, 3, 1, step=0.05),
)
def sublayer(re_theta: float, mach: float, wall: float, draft: bool) -> Plot:
    """The book's argument put to the full equations, in air at 100 K: the sublayer's shares, and the friction."""
    re, psi_star = np.geomspace(1e3, 1e6, 40), _adiabatic(mach)
    law = turbulent.limiting_law(wall * psi_star, psi_star)
    finite = turbulent.limiting_law(wall * psi_star, psi_star, re_theta=re)
    stress, length = list[Curve](), 1.0
    shares, ratios = [upright(re_theta)], [upright(re_theta), Curve(re, law, "limiting law", colour=0)]
    ratios.append(Curve(re, finite, "its finite form, eq. 3.58", colour=1))
    readout = dict.fromkeys(("sublayer's share of δ", "of ue", "Ψ, marched"), "…")
    if (plate := long_plate.unless(draft, mach, wall * psi_star, 100.0, 1e6)) is not None:
        slow, places = slow_plate(), np.append(re, re_theta)
        thin, speed = (100 * plate.at(places, one) for one in (plate.sublayer_share, plate.sublayer_speed))
        ratio = plate.at(places, plate.layer.cf) / slow.at(places, slow.layer.cf)
        shares += [
            Curve(re, speed[:-1], "sublayer: share of ue", colour=2),
            Curve(re, thin[:-1], "sublayer: share of δ", colour=5),
        ]
        ratios.append(Curve(re, ratio[:-1], MODELLED, colour=MODELLED_COLOUR, line="solid"))
        length = (
            float(plate.at(re_theta, plate.layer.x)) * plate.layer.edge.pressure[0] / 101325
        )  # at equal Re_x
        profile = plate.profile(re_theta)
        height = profile.y / plate.at(re_theta, plate.layer.thickness)
        stress = [
            Curve(
                100 / (1 + profile.eddy_viscosity[1:]),
                height[1:],
                MODELLED,
                colour=MODELLED_COLOUR,
                line="solid",
            )
        ]
        readout = dict(
            zip(readout, (f"{thin[-1]:.2g}%", f"{speed[-1]:.0f}%", f"{ratio[-1]:.3f}"), strict=True)
        )
    along: dict[str, Any] = {"xlim": (1e3, 1e6), "xlog": True}
    return Plot(
        [
            Panel(
                "stress that viscosity carries [%]",
                "height  y/δ",
                stress,
                xlim=(0, 102),
                ylim=(1e-6, 1),
                ylog=True,
            ),
            Panel("Re_θ", "the sublayer's share [%]", shares, ylim=(1e-3, 100), ylog=True, **along),
            Panel("Re_θ", "friction ratio  Ψ = cf/cf0", ratios, ylim=(0, None), yhold=(0, 1), **along),
        ],
        {**readout, "limiting law": law},
        code=f"bl.turbulent.march(bl.flow.bodies.plate({max(mach, 0.05)}, {length:.4g}, temperature=100), "
        f"{100 * wall * psi_star:.5g})",
    )


@explorer(
    "An unheated starting length",
    presets={
        "Figure 10: the analogy factor": {"position": 1.2},
        "Figure 11: the function φ": {"position": 1.5},
    },
    position=Slider("Position x/x0", 1.01, 5, 2, step=0.01),
)
def unheated_start(position: float) -> Plot:
    """Heat transfer against friction, and against a plate as long as the heated part."""
    x, own = 1 + np.geomspace(0.004, 4, 70), turbulent.unheated_start(position)
    plate = turbulent.unheated_start(x)
    analogy = [level(1, x), Curve(x, plate.analogy, "2 St/cf"), here(position, own.analogy)]
    ratios = [
        Curve(x, plate.phi, "φ"),
        Curve(x, plate.stanton_ratio, "St/St0 at equal thermal Re"),
        here(position, own.phi),
    ]
    return Plot(
        [
            Panel("x/x0", "2 St/cf", analogy, xlim=(0.9, 5), ylim=(0.9, 2)),
            Panel("x/x0", "ratio", ratios, xlim=(0.9, 5), ylim=(0.6, 1.02)),
            _unheated_picture(position),
        ],
        {"2 St/cf": own.analogy, "φ": own.phi, "δt/δ": own.thickness_ratio},
        code=f"bl.turbulent.unheated_start({position})",
    )


_METHODS = {
    "Kutateladze–Leont'ev": "kutateladze_leontev",
    "Van Driest II": "van_driest_ii",
    "Hasan et al.": "hasan",
}


@lru_cache(maxsize=32)
def _sweeps(re_theta: float, wall: float, edge_temperature: float) -> tuple[Any, dict[str, Any]]:
    mach = np.linspace(0, 14, 22)
    with quiet():
        return mach, _friction(mach, re_theta, wall, edge_temperature)


def _friction(mach: Any, re_theta: float, wall: float, edge_temperature: float) -> dict[str, Any]:
    ratio = wall * (1 + 0.72 ** (1 / 3) * 0.2 * mach**2)
    return {
        name: turbulent.skin_friction(mach, re_theta, ratio, edge_temperature=edge_temperature, method=method)
        for name, method in _METHODS.items()
    }


# Zhang, Duan and Choudhari, AIAA Journal 56(11), 2018: Mach number, Re_theta, Tw/Taw, Te in K, cf.
_SIMULATIONS = (
    (2.5, 2850, 1.0, 270.0, 2.31e-3),
    (5.86, 9175, 0.76, 55.0, 0.998e-3),
    (5.84, 2053, 0.25, 55.2, 1.70e-3),
    (7.87, 9552, 0.48, 51.8, 0.766e-3),
    (13.64, 14302, 0.18, 47.4, 0.404e-3),
)


@lru_cache(maxsize=1)
def _simulated() -> tuple[Curve, Curve]:
    """Their friction, and its difference from Hasan et al. at each one's own conditions."""
    mach, *_, cf = np.transpose(_SIMULATIONS)
    with quiet():
        newest = np.array([_friction(*case[:4])["Hasan et al."] for case in _SIMULATIONS])
    points = partial(Curve, mach, label="simulations, each at its own conditions", colour=4, line="marker")
    return points(1e3 * cf), points(100 * (cf / newest - 1))


@explorer(
    "How the 1962 theory has aged",
    presets={
        "Figure 13's rivals: Mach 5.86, warm wall": {"mach": 5.86, "re_theta": 9175, "wall": 0.76},
        "Mach 2.5, insulated": {"mach": 2.5, "re_theta": 2850, "wall": 1, "edge_temperature": 270},
        "Mach 13.64, cold wall": {"mach": 13.64, "re_theta": 14302, "wall": 0.18, "edge_temperature": 47.4},
    },
    mach=Slider("Mach number", 0, 14, 6, step=0.02),
    re_theta=Slider("Re_θ", 1e3, 1e5, 1e4, step=0.02, log=True),
    wall=Slider("Wall  Tw/Taw", 0.1, 1.5, 0.5, step=0.01),
    edge_temperature=Slider("Edge temperature", 40, 300, 55, step=0.2, unit="K"),
)
def later_methods(mach: float, re_theta: float, wall: float, edge_temperature: float, draft: bool) -> Plot:
    """Three methods against Mach number and against the newest, two marches of your case, and five simulations."""
    machs, sweeps = _sweeps(re_theta, wall, edge_temperature)
    own = _friction(mach, re_theta, wall, edge_temperature)
    newest = "Hasan et al."
    friction = [Curve(machs, 1e3 * cf, name) for name, cf in sweeps.items()]
    gaps = [Curve(machs, 100 * (cf / sweeps[newest] - 1), name) for name, cf in sweeps.items()]
    simulated, simulated_gap = _simulated()
    friction += [simulated, here(mach, 1e3 * own[newest])]
    gaps.append(simulated_gap)
    readout: dict[str, Any] = {f"1000 cf, {name}": 1e3 * cf for name, cf in own.items()}
    ratio = wall * (1 + 0.72 ** (1 / 3) * 0.2 * mach**2)
    for colour, name, model in (
        (MODELLED_COLOUR, "Spalart–Allmaras", "spalart_allmaras"),
        (6, "Cebeci–Smith", "cebeci_smith"),
    ):
        marched = long_plate.unless(draft, mach, ratio, edge_temperature, re_theta, model)
        cf = np.nan if marched is None else marched.at(re_theta, marched.layer.cf)
        friction.append(Curve(mach, 1e3 * cf, f"marching ({name})", colour=colour, line="points"))
        gaps.append(
            Curve(mach, 100 * (cf / own[newest] - 1), f"marching ({name})", colour=colour, line="points")
        )
        readout[name] = "…" if marched is None else 1e3 * cf
    if wall < 1:
        gaps.append(upright(np.sqrt((1 / wall - 1) / (0.2 * 0.72 ** (1 / 3))), "Tw = Te"))
    return Plot(
        [
            Panel("Mach number", "1000 cf", friction, xlim=(0, 14), ylim=(0, None), yhold=(0, 5)),
            Panel("Mach number", "difference from Hasan et al. [%]", gaps, xlim=(0, 14), yhold=(-40, 20)),
        ],
        readout,
        code=f"bl.turbulent.skin_friction({mach}, {re_theta}, {ratio:.6g}, "
        f"edge_temperature={edge_temperature}, method='hasan')",
    )


@explorer(
    "The zones of a turbulent layer",
    presets={"A small model": {"reynolds": 1e6}, "As high as on a ship": {"reynolds": 1e9}},
    reynolds=Slider("Re on the length", 1e6, 1e9, 3e6, step=0.02, log=True, play=True),
)
def picture(reynolds: float) -> Plot:
    """A slow plate 1 m long, by the full equations. A logarithmic height opens up the thin sublayer."""
    x, (layer, longest, *_) = np.linspace(0.15, 1, 36) ** 2, slow_plate()
    places = x * reynolds / longest
    rows = np.searchsorted(layer.x, places)
    thickness, sublayer = (
        np.interp(places, layer.x, one) * longest / reynolds
        for one in (layer.thickness, 1e3 * layer.sublayer_thickness)
    )

    def velocity(heights: Any) -> Any:
        heights = np.broadcast_to(heights, (len(x), np.shape(heights)[-1])) * layer.thickness[rows, None]
        return np.array(
            [np.interp(*row) for row in zip(heights, layer.y[rows], layer.velocity[rows], strict=True)]
        )

    field = LayerField(x, thickness, velocity(HEIGHTS), 0 * HEIGHTS, np.ones_like(x))
    top = Curve(x, sublayer, "top of the viscous sublayer", colour=1, line="solid")
    in_space = over_a_wall(
        field, field.velocity, SPEED, top=30, profiles_at=(0.15, 0.6), curves=[top], wide=False,
        marks=thickness_mark(field, 0.9), caption="By marching. Height is exaggerated.",
    )  # fmt: skip
    heights = np.geomspace(1e-4, 100, 37)
    zones = {
        "sublayer: viscosity carries the stress": sublayer[17] / 4,
        "turbulent core: eddies carry the stress": (sublayer[17] * 1e3 * thickness[17]) ** 0.5,
        "stream": 45,
    }
    opened = Panel(
        in_space.xlabel,
        "height  y [mm], logarithmic",
        [Curve(x, 1e3 * thickness, EDGE, line="edge"), top],
        xlim=(0, 1),
        ylim=(1e-4, 100),
        ylog=True,
        shapes=[
            Field(x[:, None], heights, velocity(heights / (1e3 * thickness[:, None])), **SPEED),
            *(Label(0.52, max(height, 1.6e-4), name) for name, height in zones.items()),
        ],
        caption="The same, opened up near the wall.",
    )
    return Plot(
        [in_space, opened],
        {
            "δ at the end [mm]": 1e3 * thickness[-1],
            "sublayer's share of δ": f"{sublayer[-1] / (1e3 * thickness[-1]):.3%}",
            "speed at its top, u/ue": velocity([sublayer[-1] / (1e3 * thickness[-1])])[-1, 0],
        },
        code=f"bl.turbulent.march(bl.flow.bodies.plate(0.05, pressure={101325 * reynolds / 1.165e6:.4g}))",
        description=f"A turbulent layer {1e3 * thickness[-1]:.0f} mm thick, "
        f"whose viscous sublayer is {sublayer[-1]:.2g} mm thick.",
    )


def _unheated_picture(position: float) -> Panel:
    """x0 = 1 m, at Re = 10^6 on that length, with 1/7 profiles."""
    x = np.union1d(np.linspace(0, 5, 31), 1 + np.geomspace(1e-3, 0.5, 8))
    thickness = 0.37 * x**0.8 * 1e6**-0.2
    thermal = np.where(x > 1, turbulent.unheated_start(np.maximum(x, 1)).thickness_ratio, 0)
    excess = 1 - np.minimum((HEIGHTS + 1e-12) / np.maximum(thermal, 1e-15)[:, None], 1) ** (1 / 7)
    field = LayerField(x, thickness, excess, excess, np.ones_like(x))
    curves = [Curve(x, 1e3 * thermal * thickness, "thermal layer", colour=4, line="solid"), upright(position)]
    scale = {"label": "(T − Te)/(Tw − Te)", "levels": np.append(np.linspace(0, 0.4, 9), [0.6, 1])}
    marks = [Label(0.5, -7, "unheated"), Label(3, -7, "heated")]
    caption = "Height is greatly exaggerated, and the profile is the 1/7 law."
    return over_a_wall(
        field,
        excess,
        scale,
        top=90,
        length=5,
        curves=curves,
        marks=marks,
        wall=0.16,
        xlabel="distance  x/x0",
        caption=caption,
    )
