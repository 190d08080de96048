"""The fields that every method fills."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from .._core.checks import Array
from .._core.fields import attachment, quantity, result_class
from ..flow import Edge
from ..result import Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@result_class
class Layer(Result):
    """A layer at the edge's stations, up to separation. Coefficients are on local edge conditions.

    Values at the first station are true limits: the shear is infinite at a sharp edge, and ``cf``
    and ``stanton`` are infinite wherever the layer begins.
    """

    method: str = quantity("how it was solved")
    separation: float | None = quantity("x at which the layer separates", "m")
    separation_x_over_c: float | None = quantity("the same as a share of the chord", optional=True)
    drag: float = quantity("friction drag up to separation or the end", "N", planar_unit="N/m")
    heat_load: float = quantity("heat into the wall up to separation or the end", "W", planar_unit="W/m")
    x: Array = quantity("distance along the wall", "m")
    x_over_c: Array | None = quantity("x/c, on an aerofoil", optional=True)
    theta: Array = quantity("momentum thickness", "m")
    delta_star: Array = quantity("displacement thickness", "m")
    shape_factor: Array = quantity("delta_star/theta")
    re_theta: Array = quantity("Reynolds number on theta")
    cf: Array = quantity("skin-friction coefficient")
    wall_shear: Array = quantity("shear stress", "Pa")
    stanton: Array = quantity("Stanton number, on recovery minus wall temperature")
    heat_flux: Array = quantity("heat flux into the wall", "W/m²")
    wall_temperature: Array = quantity("wall temperature", "K")
    recovery_temperature: Array = quantity("adiabatic wall temperature", "K")
    edge: Edge = attachment("the flow that it was solved for")
    _fine: Mapping[str, Array]

    def plot(self) -> "Figure":
        """Draw the layer on its body, and its thickness, shear and heat flux.

        Returns
        -------
        matplotlib.figure.Figure
            Jupyter shows it, and ``savefig`` writes it as PNG, SVG or PDF.
        """
        from .._drawing.results import layers_figure

        return layers_figure({self.method: self})


def fine_solution(layer: Layer) -> Mapping[str, Array]:
    """What ``assemble`` was given: values on the fine mesh, against ``s``. Layers are joined with these."""
    return layer._fine
