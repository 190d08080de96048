"""The figures of chapter IV of Kutateladze and Leont'ev, and their Example B, recomputed."""

from functools import lru_cache
from typing import Any

import numpy as np

from .. import published, turbulent
from .._core.validity import quiet
from .._drawing.along_wall import MODELLED, MODELLED_COLOUR, SCREEN_RESOLUTION
from .._drawing.layer_field import LayerField, layer_field
from .._drawing.marks import BLACK, here, level, upright
from .._drawing.pictures import TEMPERATURE, over_a_wall, thickness_mark
from .._drawing.plot import Curve, Panel, Plot
from .._drawing.shapes import Arrows, Label
from ..flow import Edge
from ..gas import Gas
from ._engine.controls import Choice, Slider
from ._engine.definition import explorer
from ._marched_plate import long_plate, slow_plate
from ._slow import Slow, blended

__all__ = ["blow_off", "blowing", "picture", "porous_wall"]

_GASES = {"helium": 0.138, "air": 1.0, "Freon-12": 4.17}
_PSI = Slider("Wall temperature ψ", 0.2, 8, 1, step=0.02)
_RATIO = Slider("Molar mass / stream's", 0.07, 10, 1, step=0.01, log=True)
_SHARES = np.linspace(0, 1, 21)


def _printed(number: str) -> Any:
    """The columns of one of the book's tables, as printed."""
    return np.array(published.table(f"kutateladze_{number}").rows, dtype=float).T


@lru_cache(maxsize=64)
def _law(psi: float, ratio: float, basis: str = "equal Re_θ") -> tuple[Any, Any, float]:
    """b from a little suction to blow-off, the friction ratio there, and b_cr."""
    critical = turbulent.critical_blowing(psi, molar_mass_ratio=ratio)
    b = np.append(np.linspace(-1, 0, 4, endpoint=False) / max(psi**0.5, 1), critical * _SHARES)
    return b, _ratio(b, psi, ratio, basis), critical


def _ratio(b: Any, psi: float, ratio: float, basis: str) -> Any:
    if basis == "equal Re_θ":
        return turbulent.blowing_law(b, psi, molar_mass_ratio=ratio)
    constant = "b" if basis.endswith("constant b") else "mass_flux"
    return turbulent.blowing_at_equal_re_x(b, psi, molar_mass_ratio=ratio, constant=constant)


@Slow
def _marched_law(psi: float) -> tuple[Any, Any]:
    """b and cf/cf0 at Re_theta = 3000, on plates that blow air evenly."""
    solid, points = slow_plate(), []
    cf0 = solid.at(3000, solid.layer.cf)
    for b in turbulent.critical_blowing(psi) * np.array([0, 0.15, 0.3, 0.5, 0.75]):
        plate = long_plate(0.0, psi, 288.15, 3000, "spalart_allmaras", float(b * cf0 / 2))
        if plate.layer.re_theta[-1] > 3000:
            points.append((b, plate.at(3000, plate.layer.cf) / cf0))
    return tuple(np.transpose(points))


_BASES = ("equal Re_θ", "equal Re_x, constant b", "equal Re_x, constant flux")


@explorer(
    "Friction with blowing and suction",
    presets={
        "Figure 15: equal Re_θ and equal Re_x": {"family": "comparisons"},
        "Figure 16: constant mass flux": {"family": "comparisons", "basis": _BASES[2]},
        "Figure 18: hot and cold walls": {"family": "wall temperatures"},
        "Figure 19: heat transfer on a cooled wall": {"family": "wall temperatures", "psi": 0.4},
        "Figure 20: foreign gases": {},
        "Figure 22: foreign gases at equal Re_x": {"basis": _BASES[1]},
        "Figure 24: foreign gases on a cold wall": {"psi": 0.4},
    },
    b=Slider("Blowing parameter b", -1, 12, 1, step=0.05),
    psi=_PSI,
    molar_mass_ratio=_RATIO,
    family=Choice("One curve for each of", ("gases", "wall temperatures", "comparisons")),
    basis=Choice("Compared at", _BASES),
)
def blowing(b: float, psi: float, molar_mass_ratio: float, family: str, basis: str, draft: bool) -> Plot:
    """The book's laws against b, beside the full equations; and scaled so that eq. 4.30 would make them one curve."""
    if family == "gases":
        members = {name: (psi, ratio, basis) for name, ratio in _GASES.items()}
    elif family == "wall temperatures":
        members = {f"ψ = {wall:g}": (wall, molar_mass_ratio, basis) for wall in (0.2, 0.6, 2.0, 8.0)}
    else:
        members = {name: (psi, molar_mass_ratio, name) for name in _BASES}
    laws = {name: _law(*member) for name, member in members.items()}
    own, (_, at_nodes, critical) = _ratio(b, psi, molar_mass_ratio, basis), _law(psi, molar_mass_ratio, basis)
    plain = [upright(0), *(Curve(x, y, name) for name, (x, y, _) in laws.items()), here(b, own)]
    if basis == _BASES[0]:
        points = _marched_law.unless(draft, psi) or ([], [])
        plain.append(
            Curve(
                points[0],
                points[1],
                f"air at your ψ and Re_θ = 3000, by {MODELLED}",
                colour=MODELLED_COLOUR,
                line="points",
            )
        )
    scaled = [Curve(_SHARES, y[4:] / y[4], name) for name, (_, y, _) in laws.items()]
    scaled += [
        Curve(_SHARES, (1 - _SHARES) ** 2, "eq. 4.30", colour=BLACK, line="points"),
        here(b / critical, own / at_nodes[4]),
    ]
    constant = ", constant='mass_flux'" * (basis == _BASES[2])
    approximate = turbulent.blowing_law(b, psi, molar_mass_ratio=molar_mass_ratio, method="approximate")
    return Plot(
        [
            Panel(
                "blowing parameter  b", "cf/cf0, or St/St0 against b_t", plain, xlim=(-1, 12), ylim=(0, None)
            ),
            Panel(
                "b / b_cr",
                "cf over its value without blowing",
                scaled,
                xlim=(None, 1),
                ylim=(0, None),
                xhold=(0, 1),
                yhold=(0, 1),
            ),
        ],
        {"cf/cf0": own, "eq. 4.30, at equal Re_θ": approximate, "b_cr": critical},
        notes=["The layer is blown off the wall."] * (b >= critical),
        code=f"bl.turbulent.{'blowing_law' if basis == _BASES[0] else 'blowing_at_equal_re_x'}({b}, {psi}, "
        f"molar_mass_ratio={molar_mass_ratio}{constant})",
    )


@explorer(
    "Blow-off",
    presets={
        "Figure 17: wall temperature": {},
        "Figure 21: molar mass": {"molar_mass_ratio": 0.138},
        "Figure 23: both": {"psi": 0.2, "molar_mass_ratio": 4.17},
    },
    psi=_PSI,
    molar_mass_ratio=_RATIO,
)
def blow_off(psi: float, molar_mass_ratio: float) -> Plot:
    """The critical blowing parameter: eq. 4.3 evaluated exactly, and by the book's straight lines."""
    walls, ratios = np.geomspace(0.2, 8, 30), np.geomspace(0.07, 10, 31)
    own = turbulent.critical_blowing(psi, molar_mass_ratio=molar_mass_ratio)
    methods = {"exact": "exact", "eqs. 4.59 and 4.60": "approximate"}
    by_wall = [
        Curve(walls, turbulent.critical_blowing(walls, molar_mass_ratio=molar_mass_ratio, method=m), n)
        for n, m in methods.items()
    ]
    if molar_mass_ratio == 1:
        wall, critical, _ = _printed("4.1")
        by_wall.append(Curve(wall, critical, "Table 4.1, as printed", colour=BLACK, line="points"))
    by_gas = [
        Curve(ratios, turbulent.critical_blowing(psi, molar_mass_ratio=ratios, method=m), n)
        for n, m in methods.items()
    ]
    return Plot(
        [
            Panel(
                "wall temperature  ψ",
                "b_cr",
                [*by_wall, here(psi, own)],
                xlim=(0.2, 8),
                ylim=(0.2, 100),
                xlog=True,
                ylog=True,
            ),
            Panel(
                "molar mass over the stream's",
                "b_cr",
                [*by_gas, *map(upright, _GASES.values()), here(molar_mass_ratio, own)],
                shapes=[Label(ratio, 70, name) for name, ratio in _GASES.items()],
                xlim=(0.07, 10),
                ylim=(0.2, 100),
                xlog=True,
                ylog=True,
            ),
        ],
        {"b_cr": own, "on the coolant's volume, ψ b_cr / molar ratio": psi * own / molar_mass_ratio},
        code=f"bl.turbulent.critical_blowing({psi}, molar_mass_ratio={molar_mass_ratio})",
    )


# Molar mass over air's, specific heat in J/(kg K), and latent heat in J/kg.
_COOLANTS: dict[str, dict[str, Any]] = {
    "air": {},
    "helium": {"molar_mass_ratio": 0.138, "coolant_cp": 5193.0},
    "water, evaporating": {"molar_mass_ratio": 0.622, "coolant_cp": 2000.0, "latent_heat": 2.44e6},
}


@explorer(
    "Example B: designing a porous wall",
    presets={
        "Figure II.2: the book's plate": {"prandtl": 1},
        "Helium": {"coolant": "helium"},
        "Water": {"coolant": "water, evaporating"},
        "Accelerating, as on a turbine blade": {"acceleration": 3},
    },
    wall_temperature=Slider("Wall temperature", 450, 1200, 773, step=1, unit="K"),
    gas_temperature=Slider("Gas temperature", 1300, 2500, 2273, step=1, unit="K"),
    supply=Slider("Coolant temperature", 250, 440, 303, step=1, unit="K"),
    speed=Slider("Speed at the front", 20, 150, 50, step=1, unit="m/s"),
    acceleration=Slider("Speed at the rear / front", 0.8, 4, 1, step=0.05),
    prandtl=Slider("Prandtl number", 0.6, 1, 0.72, step=0.01),
    coolant=Choice("Coolant", tuple(_COOLANTS)),
)
def porous_wall(
    wall_temperature: float,
    gas_temperature: float,
    supply: float,
    speed: float,
    acceleration: float,
    prandtl: float,
    coolant: str,
) -> Plot:
    """The coolant that a wall 1 m long needs in hot air at one atmosphere, and what it does to the layer."""
    x = np.linspace(0, 1, 51)
    gas = Gas(prandtl=prandtl)
    edge = Edge.from_velocity(
        x, speed * (1 + (acceleration - 1) * x), stagnation_temperature=gas_temperature, gas=gas
    )
    porous = turbulent.transpiration_cooling(edge, wall_temperature, supply, **_COOLANTS[coolant])
    with quiet():
        solid = turbulent.kutateladze_leontev(edge, wall_temperature, form="mild")
        with_air = []
        if coolant != "air":
            with_air = [
                ("with air as coolant", turbulent.transpiration_cooling(edge, wall_temperature, supply))
            ]

    printed = {}
    case = (wall_temperature, gas_temperature, supply, speed, acceleration, prandtl, coolant)
    if case == (773, 2273, 303, 50, 1, 1, "air"):
        stations, flux, friction, heat = _printed("b")
        columns = {"mass_flux": 1e3 * flux, "cf": friction, "heat_flux": 11.63 * heat}  # from 10⁴ kcal/(m² h)
        printed = {
            field: [Curve(stations, values, "Table II.2, as printed", colour=BLACK, line="points")]
            for field, values in columns.items()
        }

    def panel(label: str, field: str, scale: float, *layers: tuple[str, Any]) -> Panel:
        curves = [
            Curve(layer.x, scale * getattr(layer, field), name, fit=layer.x > 0.03) for name, layer in layers
        ]
        curves += printed.get(field, [])
        return Panel("x [m]", label, [*curves, level(0, x)], xlim=(0, 1), ylim=(0, None), yhold=(0, 1))

    both = (("porous wall", porous), ("solid wall, as cold", solid))
    flow: float | str = 1e3 * porous.coolant_flow
    kept_off = f"{1 - porous.heat_load / solid.heat_load:.0%}"
    if porous.separation:  # the totals stop there, and would pass for a very cheap design
        flow = kept_off = "no answer"
    return Plot(
        [
            panel("coolant flux [g/(m² s)]", "mass_flux", 1e3, both[0], *with_air),
            panel("heat flux [kW/m²]", "heat_flux", 1e-3, *both),
            panel("1000 cf", "cf", 1e3, *both),
        ],
        {
            "coolant per metre of span [g/s]": flow,
            "b at the rear": porous.blowing[-1],
            "heat kept off the wall": kept_off,
        },
        notes=[f"The layer leaves the wall at x = {porous.separation:.2f} m."] if porous.separation else [],
        code=f"bl.turbulent.transpiration_cooling(bl.Edge.from_velocity([0, 1], [{speed}, {speed * acceleration:g}], "
        f"stagnation_temperature={gas_temperature}, gas=bl.Gas(prandtl={prandtl})), {wall_temperature}, {supply}"
        + "".join(f", {name}={value}" for name, value in _COOLANTS[coolant].items())
        + ")",
    )


_HOT_STREAM = "np.linspace(0, 1, 101), 50.0, stagnation_temperature=1500.0, stagnation_pressure=1e6"
_SOLID_NOSE = 0.095  # m


@lru_cache(maxsize=4)
def _by_the_book(b: float) -> turbulent.TurbulentLayer:
    edge = Edge.from_velocity(
        np.linspace(0, 1, 101), 50.0, stagnation_temperature=1500.0, stagnation_pressure=1e6
    )
    return turbulent.kutateladze_leontev(edge, 700.0, blowing=b * (edge.x > _SOLID_NOSE))


@Slow
def _marched(b: float) -> turbulent.MarchedTurbulentLayer:
    """With the mass flux that gives the book's layer this b."""
    book = _by_the_book(b)
    return turbulent.march(book.edge, 700.0, mass_flux=book.mass_flux, resolution=SCREEN_RESOLUTION)


@lru_cache(maxsize=16)
def _sweating_field(b: float) -> LayerField:
    return layer_field(_marched(b)).resampled()


@explorer(
    "A wall that sweats",
    presets={"A solid wall": {"b": 0}, "Near blow-off": {"b": 5}},
    b=Slider("Blowing parameter b", 0, 5, 2, step=0.05, play=True),
)
def picture(b: float, draft: bool) -> Plot:
    """Air at 1500 K, 1 MPa and 50 m/s, over a wall that is held at 700 K, and is porous from x = 0.1 m."""
    book, marched = _by_the_book(b), _marched.unless(draft, b)
    field = blended(_sweating_field, (b, 0.5)) if marched is None else layer_field(marched)
    holes = np.linspace(0.12, 0.96, 15)
    marks = [
        Arrows(holes, -4, 0, 4 + 5 * np.interp(holes, book.x, book.mass_flux) if b else 0),
        Label(0.015, 46.5, "hot stream:  ue,  Te = 1500 K", align="left"),
        Label(
            0.51,
            -7,
            "coolant, at a mass flux j, through a wall at Tw = 700 K" if b else "a solid wall at Tw = 700 K",
        ),
        *thickness_mark(field, 0.93 * field.x[-1]),
    ]
    scale = TEMPERATURE | {
        "levels": np.arange(700, 1901, 50) + 0.0
    }  # so the stream is pale enough for arrows
    caption = "By the full equations, with a model of the eddies. Height is exaggerated."
    readout: dict[str, Any] = {"coolant per metre of span [g/s]": 1e3 * book.coolant_flow}
    for name, total in (("heat load over a solid wall's", "heat_load"), ("friction", "drag")):
        readout[name] = (
            "…" if marched is None else f"{getattr(marched, total) / getattr(_marched(0.0), total):.0%}"
        )
    heat, friction = (
        getattr(book, total) / getattr(_by_the_book(0.0), total) for total in ("heat_load", "drag")
    )
    readout["by the book"] = f"{heat:.0%} and {friction:.0%}"
    return Plot(
        [
            over_a_wall(
                field,
                field.temperature,
                scale,
                top=50,
                profiles_at=(0.2, 0.68),
                marks=marks,
                wall=0.19,
                caption=caption,
            )
        ],
        readout,
        notes=[f"The layer is blown off at x = {marched.separation:.2f} m."]
        if marched and marched.separation
        else [],
        code=f"edge = bl.Edge.from_velocity({_HOT_STREAM}); bl.turbulent.march(edge, 700.0, mass_flux="
        f"bl.turbulent.kutateladze_leontev(edge, 700.0, blowing={b} * (edge.x > {_SOLID_NOSE})).mass_flux)",
        description=f"Coolant blown through a wall swells the layer to {1e3 * field.thickness[-1]:.0f} mm, "
        "and keeps the hot gas away.",
    )
