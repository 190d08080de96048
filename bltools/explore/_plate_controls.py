"""Controls and helpers shared by the chapters on flat plates."""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from .._core.validity import quiet
from .._drawing.plot import Curve
from ..gas import Gas, PowerLaw, Sutherland
from ..laminar import Plate, crocco, flat_plate
from ._engine.controls import Choice, Control, Slider

HEIGHT = "height  (y/x) √Re"
MACHS = (0, 4, 8, 12, 16, 20)
SWEEP = np.array([0, 0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20])


def wall_controls(ratio: float = 1.0, wall: str = "insulated") -> dict[str, Any]:
    return {
        "wall": Choice("Wall", ("insulated", "fixed temperature"), wall),
        "wall_ratio": Slider(
            "Wall temperature Tw/Te", 0.1, 10, ratio, step=0.05, when={"wall": "fixed temperature"}
        ),
    }


def plate_controls(mach: float, prandtl: float, edge_temperature: float) -> dict[str, Any]:
    controls: dict[str, Control] = {
        "mach": Slider("Mach number", 0, 20, mach, step=0.1),
        "prandtl": Slider("Prandtl number", 0.5, 2, prandtl, step=0.005),
        **wall_controls(),
        "edge_temperature": Slider("Edge temperature", 50, 1000, edge_temperature, step=0.1, unit="K"),
        "law": Choice("Viscosity law", ("Sutherland", "power law")),
        "exponent": Slider("Exponent ω", 0.5, 1.25, 0.76, step=0.01, when={"law": "power law"}),
    }
    return controls


class PlateCase(NamedTuple):
    """The values of ``plate_controls`` as solver arguments."""

    mach: float
    wall_ratio: float | None
    edge_temperature: float
    gas: Gas

    @classmethod
    def of(
        cls,
        mach: float,
        wall: str,
        wall_ratio: float,
        prandtl: float,
        edge_temperature: float,
        law: str,
        exponent: float,
    ) -> "PlateCase":
        gas = Gas(prandtl=prandtl, viscosity=Sutherland() if law == "Sutherland" else PowerLaw(exponent))
        return cls(mach, None if wall == "insulated" else wall_ratio, edge_temperature, gas)

    def solve(self, method: str = "exact", points: int = 65) -> Plate:
        solver = flat_plate if method == "exact" else crocco
        return solver(
            self.mach, self.wall_ratio, edge_temperature=self.edge_temperature, gas=self.gas, points=points
        )

    @property
    def code(self) -> str:
        case = f"{self.mach}, {self.wall_ratio}, edge_temperature={self.edge_temperature}"
        return f"bl.laminar.flat_plate({case}, gas={gas_code(self.gas)})"


def gas_code(gas: Gas) -> str:
    law = gas.viscosity
    viscosity = f", viscosity=bl.PowerLaw({law.exponent})" if isinstance(law, PowerLaw) else ""
    return f"bl.Gas(prandtl={gas.prandtl}{viscosity})"


def profile_curve(plate: Plate, field: str, label: str, *, relative: bool = False, **style: Any) -> Curve:
    """A profile against height, with the axes fitted to the layer and not to the whole grid."""
    height = plate.y_sqrt_re / (plate.delta_995_sqrt_re if relative else 1)
    inside = plate.y_sqrt_re <= 1.15 * plate.delta_995_sqrt_re
    return Curve(getattr(plate, field), height, label, fit=inside, **style)


def wall_name(ratio: float | None) -> str:
    return "insulated" if ratio is None else f"Tw/Te = {ratio:g}"


def wall_state(ratio: float | None) -> dict[str, Any]:
    return {"wall": "insulated"} if ratio is None else {"wall": "fixed temperature", "wall_ratio": ratio}


@lru_cache(maxsize=128)
def background(case: PlateCase, method: str, sweep: bool = False) -> Plate:
    """A member of a family of curves. Only the slider's own case should warn of dissociation."""
    with quiet():
        return case._replace(mach=SWEEP if sweep else case.mach).solve(method, 3 if sweep else 129)  # type: ignore[arg-type]
