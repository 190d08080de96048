"""The figures of chapter V of Kutateladze and Leont'ev, and their Example A, recomputed."""

from functools import cache, lru_cache
from typing import Any

import numpy as np

from .. import laminar, published, turbulent
from .._core.validity import quiet
from .._drawing.along_wall import MODELLED, SCREEN_RESOLUTION, SCREEN_TOLERANCE, along_wall, separations
from .._drawing.layer_field import LayerField, layer_field
from .._drawing.marks import BLACK, here, level, upright
from .._drawing.pictures import SPEED, body_picture, in_a_duct
from .._drawing.plot import Curve, Panel, Plot
from .._drawing.shapes import Arrows, Label, Shape
from ..flow import Edge, bodies
from ._engine.controls import Choice, Slider
from ._engine.definition import explorer
from ._scenes import kept_nozzle
from ._slow import Slow, blended

__all__ = ["critical", "diffuser", "nozzle", "picture", "pressure_gradient", "separation_profile"]

_PSI = Slider("Wall  ψ = Tw/Te", 0.1, 8, 1, step=0.05)
_PSI_STAR = Slider("Speed  ψ* = Taw/Te", 1, 8, 1, step=0.05)
_BOOK = "Kutateladze–Leont'ev"
_SHARES = 1 - np.linspace(1, 0, 31) ** 1.5
_RE_THETAS = (2e3, 1e4, 1e5, 1e6)


@explorer(
    "The layer at separation",
    presets={
        "Figure 26: the separation profile": {},
        "Figure 31: stress and heat flux": {},
        "Figure 33: the temperature keeps a plate's shape": {},
        "Figure 34: the velocity does not": {},
        "Figure 35: cold wall": {"psi": 0.25},
        "Figure 35, curve 3: hot wall": {"psi": 2},
        "Figure 35, curve 4: insulated at Mach 5": {"psi": 6, "psi_star": 6},
    },
    psi=_PSI,
    psi_star=_PSI_STAR,
)
def separation_profile(psi: float, psi_star: float) -> Plot:
    """Velocity at separation beside a plate's, and the stress and heat flux of eq. 5.42."""
    xi = np.linspace(0, 1, 61) ** 3
    velocities = [
        Curve(turbulent.separation_profile(xi, form="log"), xi, "isothermal, eq. 5.11"),
        Curve(turbulent.separation_profile(xi), xi, "its power-law fit, eq. 5.14", colour=5, line="dotted"),
        Curve(xi ** (1 / 7), xi, "plate, and temperature: 1/7 law"),
        Curve(
            turbulent.separation_profile(xi, psi, psi_star), xi, "that fit, with your heating", colour=BLACK
        ),
    ]
    fluxes = [
        Curve(27 / 4 * xi * (1 - xi) ** 2, xi, "stress", colour=2),
        Curve(1 - 3 * xi**2 + 2 * xi**3, xi, "heat flux", colour=3),
    ]
    found = turbulent.critical_parameters(psi, psi_star)
    return Plot(
        [
            Panel("velocity  u/ue", "height  y/δ", velocities, xlim=(0, 1), ylim=(0, 1)),
            Panel("share of the greatest value", "height  y/δ", fluxes, xlim=(0, 1.05), ylim=(0, 1)),
        ],
        {"f_cr": found.f, "H_cr": found.shape_factor, "θ/δ": found.theta_over_delta},
        code=f"bl.turbulent.critical_parameters({psi}, {psi_star})",
    )


_GRADIENT_QUANTITIES = {
    "friction  Ψ": "friction_ratio",
    "shape factor  H": "shape_factor",
    "sublayer height  ξ₁": "sublayer_height",
    "sublayer velocity  ω₁": "sublayer_velocity",
}


@lru_cache(maxsize=64)
def _system(re_theta: float, sublayer: str) -> turbulent.DiffuserLaw:
    return turbulent.diffuser_law(_SHARES, re_theta, sublayer=sublayer)


def _published_at_separation(field: str) -> list[Curve]:
    """The measured shape factors that the book quotes, or Table 5.1's sound cells at the plotted Re_θ."""
    if field == "shape_factor":
        return [Curve([1, 1], [1.8, 1.9], "measured: Nikuradse, Gruschwitz", colour=BLACK, line="points")]
    if column := {"sublayer_height": "ξ1", "sublayer_velocity": "ω1"}.get(field):
        table = published.table("kutateladze_5.1")
        cells = [
            cell
            for row, (re, cell) in enumerate(zip(table["Re_θ"], table[column], strict=True), start=1)
            if re in _RE_THETAS and (row, column) not in table.errata
        ]
        return [Curve(np.ones(len(cells)), cells, "Table 5.1 (falling y⁺)", colour=BLACK, line="points")]
    return []


@explorer(
    "From the flat plate to separation: system 5.30",
    presets={
        "Figure 27: shape factor": {"quantity": "shape factor  H"},
        "Figure 28: friction": {},
        "Figure 28, points: constant sublayer": {"sublayer": "constant"},
        "Figure 29: sublayer height": {"quantity": "sublayer height  ξ₁"},
        "Figure 30: sublayer velocity": {"quantity": "sublayer velocity  ω₁"},
        "Figure 32: heat transfer": {"re_theta": 5e3},
    },
    re_theta=Slider("Re_θ", 1e3, 1e6, 2e4, step=0.02, log=True),
    quantity=Choice("Quantity", tuple(_GRADIENT_QUANTITIES)),
    sublayer=Choice("Sublayer's y⁺", ("falling", "constant")),
)
def pressure_gradient(re_theta: float, quantity: str, sublayer: str) -> Plot:
    """What the rising pressure does to friction, and how little it does to heat transfer."""
    field, own = _GRADIENT_QUANTITIES[quantity], _system(re_theta, sublayer)
    curves = [Curve(_SHARES, getattr(_system(re, sublayer), field), f"Re_θ = {re:,.0f}") for re in _RE_THETAS]
    curves.append(Curve(_SHARES, getattr(own, field), "your Re_θ", colour=BLACK))
    curves += _published_at_separation(field)
    re, ratio = np.geomspace(1e3, 1e6, 30), turbulent.separation_stanton_ratio(re_theta)
    heat = [
        level(1, re),
        Curve(re, turbulent.separation_stanton_ratio(re), "eq. 5.48", colour=4),
        here(re_theta, ratio),
    ]
    return Plot(
        [
            Panel("f / f_cr", quantity, curves, xlim=(0, 1.03), ylog=field == "sublayer_height"),
            Panel("Re_θ", "St at separation / St0", heat, xlim=(1e3, 1e6), ylim=(0, 1.5), xlog=True),
        ],
        {"f_cr": own.f_critical[0], "Γ_cr": own.gamma_critical[0], "St/St0 at separation": ratio},
        code=f"bl.turbulent.diffuser_law(0.5, {re_theta}, sublayer={sublayer!r})",
    )


_CRITICAL_QUANTITIES = {
    "−f_cr": "f",
    "H_cr": "shape_factor",
    "θ/δ": "theta_over_delta",
    "δ*/δ": "delta_star_over_delta",
}


@cache
def _critical_family(against: str) -> tuple[Any, dict[str, turbulent.CriticalParameters]]:
    if against == "wall temperature":
        x = np.geomspace(0.1, 8, 50)
        return x, {f"ψ* = {star:g}": turbulent.critical_parameters(x, star) for star in (1, 2, 4)}
    x = np.linspace(1, 8, 50)
    return x, {
        f"Tw/Taw = {ratio:g}": turbulent.critical_parameters(ratio * x, x) for ratio in (0.25, 0.5, 1, 2)
    }


@explorer(
    "Separation with heating and Mach number",
    presets={
        "Figure 36: f_cr against wall temperature": {},
        "Figure 37: H_cr against wall temperature": {"quantity": "H_cr"},
        "Figure 38: thickness against wall temperature": {"quantity": "θ/δ"},
        "Figure 39: f_cr at high speed": {"against": "speed", "psi": 4, "psi_star": 4},
        "Figure 40: H_cr at high speed": {"against": "speed", "quantity": "H_cr", "psi": 4, "psi_star": 4},
    },
    psi=_PSI,
    psi_star=_PSI_STAR,
    quantity=Choice("Quantity", tuple(_CRITICAL_QUANTITIES)),
    against=Choice("Against", ("wall temperature", "speed")),
)
def critical(psi: float, psi_star: float, quantity: str, against: str) -> Plot:
    """The critical parameters at infinite Reynolds number."""
    (x, family), own = _critical_family(against), turbulent.critical_parameters(psi, psi_star)
    field, sign, is_speed = (
        _CRITICAL_QUANTITIES[quantity],
        -1 if quantity == "−f_cr" else 1,
        against == "speed",
    )
    curves = [Curve(x, sign * getattr(member, field), name) for name, member in family.items()]
    curves.append(here(psi_star if is_speed else psi, sign * getattr(own, field)))
    return Plot(
        [Panel("ψ* = Taw/Te" if is_speed else "ψ = Tw/Te", quantity, curves, xlim=(0, 8))],
        {"f_cr": own.f, "H_cr": own.shape_factor, "f_cr H_cr": own.f * own.shape_factor},
        code=f"bl.turbulent.critical_parameters({psi}, {psi_star})",
    )


def _march(
    edge: Edge, wall_temperature: float, initial_theta: float = 0.0
) -> turbulent.MarchedTurbulentLayer:
    with quiet():  # the book's method has given the same warnings
        return turbulent.march(
            edge, wall_temperature, initial_theta=initial_theta, resolution=SCREEN_RESOLUTION
        )


@explorer(
    "A turbulent layer in a diffuser",
    presets={
        "Low speed": {},
        "Cooled wall": {"wall": 0.4},
        "Supersonic": {"mach": 2.5},
        "Thick at the inlet": {"initial_theta": 8},
        "A little thick at the inlet": {"initial_theta": 3},
    },
    wall=Slider("Wall  Tw/T0", 0.3, 2, 0.9, step=0.01),
    mach=Slider("Inlet Mach number", 0.1, 3, 0.2, step=0.05),
    initial_theta=Slider("Inlet θ", 0, 10, 0, step=0.1, unit="mm"),
    form=Choice("Momentum equation", ("critical", "mild")),
)
def diffuser(wall: float, mach: float, initial_theta: float, form: str, draft: bool) -> Plot:
    """A stream whose speed would fall linearly to rest in 1 m: by the book, by marching, and if laminar."""
    edge = bodies.howarth(mach, extent=0.7, temperature=220.0, pressure=3e4, stations=281)
    temperature = wall * edge.stagnation_temperature
    layer = turbulent.kutateladze_leontev(edge, temperature, initial_theta=initial_theta / 1e3, form=form)
    layers: dict[str, Any] = {"turbulent": layer, "laminar": laminar.cohen_reshotko(edge, temperature)}
    layers[MODELLED] = None if draft else _march(edge, temperature, initial_theta / 1e3)
    places = separations(layers)
    layers = dict(zip((_BOOK, "laminar", MODELLED), layers.values(), strict=True))
    approach = [level(1, [0, 0.7]), Curve(layer.x, layer.f_ratio, _BOOK, colour=0)]
    limits: dict[str, Any] = {"xlim": (0, 0.7), "ylim": (0, None), "yhold": (0, 6)}
    return Plot(
        [
            Panel("x [m]", "f / f_cr", approach, xlim=(0, 0.7), ylim=(0, 1.1)),
            Panel(
                "x [m]",
                "1000 cf",
                along_wall(layers, lambda one: 1e3 * one.cf, skip=0.1, mark_separation=True),
                **limits,
            ),
            Panel("x [m]", "1000 St", along_wall(layers, lambda one: 1e3 * one.stanton, skip=0.1), **limits),
        ],
        places | {"pressure ratio reached": edge.pressure[len(layer.x) - 1] / edge.pressure[0]},
        notes=["The laminar layer still starts from nothing."] * (initial_theta > 0),
        code=f"bl.turbulent.kutateladze_leontev(bl.flow.bodies.howarth({mach}, extent=0.7, temperature=220.0, "
        f"pressure=3e4), {temperature:.6g}, initial_theta={initial_theta / 1e3:g}, form={form!r})"
        "  # or march, without form",
    )


@explorer(
    "Example A: heat transfer in a nozzle",
    presets={
        "Figure 41: the book's air, in our nozzle": {},
        "Rocket-like pressure": {"pressure": 5, "total": 2000},
        "Low pressure": {"pressure": 0.1},
    },
    pressure=Slider("Chamber pressure", 0.1, 10, 0.44, step=0.02, unit="MPa"),
    total=Slider("Total temperature", 500, 2400, 600, step=10, unit="K"),
    wall_temperature=Slider("Wall temperature", 250, 440, 347, step=1, unit="K"),
    throat=Slider("Throat diameter", 10, 200, 40, step=1, unit="mm"),
    initial_theta=Slider("Inlet θ", 0, 2, 0, step=0.02, unit="mm"),
)
def nozzle(
    pressure: float, total: float, wall_temperature: float, throat: float, initial_theta: float, draft: bool
) -> Plot:
    """The book's method in a conical nozzle, beside marching, Bartz's formula and the laminar solution."""
    edge = kept_nozzle(
        throat / 2e3, stagnation_temperature=total, stagnation_pressure=1e6 * pressure, stations=101
    )
    layer = turbulent.kutateladze_leontev(edge, wall_temperature, initial_theta=initial_theta / 1e3)
    with quiet():
        exact = None if draft else laminar.march(edge, wall_temperature, tolerance=SCREEN_TOLERANCE)
    assert edge.axial is not None
    marched = None if draft else _march(edge, wall_temperature, initial_theta / 1e3)
    layers, position = (
        {_BOOK: layer, "laminar, exact": exact, MODELLED: marched},
        1e3 * edge.axial,
    )
    bartz = turbulent.bartz(edge, wall_temperature, throat_curvature=throat / 1e3) * (
        layer.recovery_temperature - wall_temperature
    )

    def curves(quantity: Any) -> list[Curve]:
        return [
            upright(0),
            *along_wall(layers, quantity, lambda x: np.interp(x, edge.x, position), skip=0.04),
        ]

    heat, at_throat = (
        [*curves(lambda one: one.heat_flux / 1e3), Curve(position, bartz / 1e3, "Bartz", colour=2)],
        np.argmin(abs(position)),
    )
    acceleration = (
        edge.gas.viscosity(edge.temperature) * edge.velocity_gradient / (edge.density * edge.velocity**2)
    )
    return Plot(
        [
            Panel("distance from the throat [mm]", "heat flux [kW/m²]", heat, ylim=(0, None)),
            Panel(
                "distance from the throat [mm]", "θ [mm]", curves(lambda one: 1e3 * one.theta), ylim=(0, None)
            ),
            body_picture(edge, marched or layer, wide=False, most=3),
        ],
        {
            "throat flux [kW/m²]": layer.heat_flux[at_throat] / 1e3,
            "marching": "…" if marched is None else marched.heat_flux[at_throat] / 1e3,
            "Bartz": bartz[at_throat] / 1e3,
            "laminar": "…" if exact is None else exact.heat_flux[at_throat] / 1e3,
            "throat Re_θ": layer.re_theta[at_throat],
        },
        notes=["(ν/u²) du/dx exceeds 3×10⁻⁶ in the convergent part, so a real layer may turn laminar there."]
        * bool(acceleration.max() > 3e-6),
        code=f"bl.turbulent.kutateladze_leontev(bl.flow.bodies.conical_nozzle({throat / 2e3:g}, "
        f"stagnation_temperature={total}, stagnation_pressure={1e6 * pressure:g}), "
        f"{wall_temperature}, initial_theta={initial_theta / 1e3:g})  # or march",
        description="A nozzle in section, with a cooled turbulent layer that is thinnest at the throat.",
    )


_ALONG = np.linspace(0, 1, 161)


def _opening(ratio: float) -> Edge:
    return Edge.from_velocity(_ALONG, 30 / (1 + (ratio - 1) * _ALONG))


@Slow
def _marched_opening(ratio: float, wall: float) -> turbulent.MarchedTurbulentLayer:
    return _march(_opening(ratio), wall * 288.15)


@lru_cache(maxsize=128)
def _opening_field(ratio: float, wall: float) -> LayerField:
    return layer_field(_marched_opening(ratio, wall)).resampled()


@explorer(
    "A diffuser: how far can it open?",
    presets={
        "Gentle": {"ratio": 1.4},
        "Too greedy": {"ratio": 3.5},
        "Too greedy, but cooled": {"ratio": 3.5, "wall": 0.4},
    },
    ratio=Slider("Exit width / inlet", 1, 4, 2, step=0.02, play=True),
    wall=Slider("Wall  Tw/T0", 0.4, 2, 1, step=0.01),
)
def picture(ratio: float, wall: float, draft: bool) -> Plot:
    """A plane diffuser at low speed, with ue in inverse proportion to its width. The layer's blockage is left out."""
    half_width, marched = 0.07 * (1 + (ratio - 1) * _ALONG), _marched_opening.unless(draft, ratio, wall)
    book = turbulent.kutateladze_leontev(_opening(ratio), wall * 288.15)
    field = blended(_opening_field, (ratio, 0.25), (wall, 0.2)) if marched is None else layer_field(marched)
    end = field.x[-1]
    marks: list[Shape] = [Arrows(-0.15, [-0.045, 0, 0.045], 0.12, 0), Label(-0.09, 0.1, "u0")]
    if end > 0.999:
        marks += [Label(0.5, 0, "ue falls, p rises  →")] * (ratio > 1)
    else:
        marks += [Label(end, 0, "the layers separate ", align="right")]
    by_book = upright(book.separation, "where the book's layers separate: f = f_cr", colour=1, line="dotted")
    scale = SPEED | {"label": "speed  u/u0"}
    labels = ("distance  x [m]", "across [m]")
    look: dict[str, Any] = {
        "xlim": (-0.2, 1.02),
        "ylim": (-0.32, 0.32),
        "caption": "By the full equations with modelled eddies, up to separation. The length is stretched.",
        "curves": [by_book],
    }
    return Plot(
        [
            in_a_duct(
                _ALONG, half_width, field, field.speed / 30, scale, labels, marks=marks, wide=True, **look
            )
        ],
        {
            "separation [m]": "…" if marched is None else marched.separation or "none",
            "by the book": book.separation or "none",
            "dynamic pressure recovered, ideally": f"{1 - (field.edge_velocity[-1] / 30) ** 2:.0%}",
        },
        code=f"x = np.linspace(0, 1, 161); "
        f"bl.turbulent.march(bl.Edge.from_velocity(x, 30 / (1 + {ratio - 1:g} * x)), {wall * 288.15:.5g})",
        description=f"A diffuser opens to {ratio:g} times its width. Its layers "
        + ("thicken, but stay attached." if end > 0.999 else f"separate at {end:.2f} m."),
    )
