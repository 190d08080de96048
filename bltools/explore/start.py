"""The first picture of the course: a layer on a flat plate."""

from .. import laminar
from .._drawing.plot import Plot
from ._engine.controls import Choice, Slider
from ._engine.definition import explorer
from ._scenes import plate_picture

__all__ = ["picture"]


@explorer(
    "A boundary layer on a flat plate",
    presets={
        "Low speed": {"mach": 0},
        "Concorde: Mach 2": {"mach": 2},
        "Cooled, at Mach 7": {"mach": 7, "wall": "held at 300 K"},
    },
    mach=Slider("Mach number", 0, 7.5, 5, step=0.05, play=True),
    wall=Choice("Wall", ("insulated", "held at 300 K")),
)
def picture(mach: float, wall: str) -> Plot:
    """Air at 220 K. The Reynolds number is held fixed, so that only the heating changes the thickness."""
    ratio = None if wall == "insulated" else 300 / 220
    plate = laminar.flat_plate(mach, ratio, edge_temperature=220.0)
    readout = {
        "wall [K]": plate.wall_ratio * 220,
        "hottest air [K]": plate.temperature.max() * 220,
        "thickness δ at the end [mm]": plate.delta_99_sqrt_re,
    }
    return Plot(
        [plate_picture(plate, 25)],
        readout,
        code=f"bl.laminar.flat_plate({mach}, {ratio and '300 / 220'}, edge_temperature=220.0)",
        description=f"Air at Mach {mach:g} flows along a plate. Its layer grows to {plate.delta_99_sqrt_re:.0f} mm, "
        f"and reaches {plate.temperature.max() * 220:.0f} K.",
    )
