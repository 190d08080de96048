"""One call for any body: a chosen method with transition, or every method side by side."""

from collections.abc import Callable, Mapping
from dataclasses import fields
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from .. import laminar
from .._core.checks import flag, one_of
from .._core.fields import conditions
from .._core.slips import SlipWarning, without_slips
from .._core.validity import warn
from ..errors import InputError, NoSolutionError
from ..flow._edge import Edge, checked_edge
from ..layer import Layer
from ..layer._onset import checked_critical_n, placed, predicted, warn_if_left_laminar
from ..turbulent import kutateladze_leontev, march
from .side_by_side import SideBySide
from .transition import with_transition

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_BOOK, MARCHED = "kutateladze_leontev", "turbulent_march"
_INSULATED_ONLY: dict[str, Callable[..., Layer]] = {"thwaites": laminar.thwaites, "young": laminar.young}
_ANY_WALL: dict[str, Callable[..., Layer]] = {
    "march": laminar.march,
    "cohen_reshotko": laminar.cohen_reshotko,
    _BOOK: kutateladze_leontev,
    MARCHED: march,
}
LAMINAR_METHODS = ("march", "cohen_reshotko", "thwaites", "young")
METHODS = (*LAMINAR_METHODS, _BOOK, MARCHED)
TURBULENT_PARTS = (_BOOK, "march")


def _wall(edge: Edge, wall_temperature: ArrayLike | None) -> Any:
    if isinstance(wall_temperature, str):
        one_of("wall_temperature, as text,", wall_temperature, ("from edge",))
        return checked_edge(edge).wall_temperature
    return wall_temperature


def solve(
    edge: Edge,
    wall_temperature: ArrayLike | None = "from edge",
    *,
    method: str = "march",
    transition: float | str | None = None,
    reattach: bool = False,
    turbulent: str = "kutateladze_leontev",
    critical_n: float = 9.0,
) -> Layer:
    """The layer on an edge by one method, with its total ``drag`` and ``heat_load``.

    Parameters
    ----------
    edge : Edge
        The flow outside the layer.
    wall_temperature : float, array, None or "from edge"
        Tw in K, above 0: one value, or one for each station. None is an insulated wall. By default it is as
        the edge's file gave it, else insulated.
    method : str
        "march" (the full laminar equations), "cohen_reshotko", "thwaites", "young"; or for turbulent
        flow throughout, "kutateladze_leontev" or "turbulent_march". Each is a function in ``bl.laminar`` or
        ``bl.turbulent``, whose help gives its equations.
    transition : float or str, optional
        The x in m along the wall, from the first station's on, at which the layer turns turbulent. On an
        aerofoil, text such as "0.3c" or "30%" gives it as x/c. "envelope" is Drela and Giles' method, for a
        subsonic, insulated wall (see ``bl.stability.envelope``), and "michel" is Michel's rougher criterion,
        for low speed. By default the layer stays laminar, with a warning past Re_x = 3e7.
    reattach : bool
        Whether a laminar layer that separates first turns turbulent there, as over a short bubble.
    turbulent : str
        What solves the layer behind transition: "kutateladze_leontev", or "march" for the full equations with
        Spalart and Allmaras' model.
    critical_n : float
        The N at which "envelope" puts transition, above 0: 9 for a quiet stream, and 4 for a rough tunnel.

    Returns
    -------
    Layer
        A TransitionalLayer if ``transition`` is given, or if the layer reattaches.

    Notes
    -----
    At transition Kutateladze and Leont'ev's method takes over, with the same momentum thickness and the
    same deficit of energy. If both parts are marched, transition only begins there, and takes some distance;
    otherwise a turbulent march takes over at once, with the same momentum thickness. Michel's criterion puts
    transition where

        Re_theta = 1.174 (1 + 22400/Re_x) Re_x^0.46

    References
    ----------
    R. Michel (1951), as fitted by T. Cebeci and A. M. O. Smith.

    Examples
    --------
    >>> import bltools as bl
    >>> round(solve(bl.flow.bodies.plate(0.2), transition="michel").transition, 2)
    0.44
    """
    wall = _wall(edge, wall_temperature)
    is_laminar = one_of("method", method, METHODS) in LAMINAR_METHODS
    is_marched = one_of("turbulent", turbulent, TURBULENT_PARTS) == "march"
    if transition is not None and not is_laminar:
        raise InputError(f"transition needs a laminar method to start from; {method} is turbulent throughout")
    if is_marched and method == _BOOK:
        raise InputError(
            f"method {_BOOK} is not marched; for a turbulent march throughout, give method={MARCHED!r}"
        )
    reattach = flag("reattach", reattach)
    place = None if transition is None else placed(checked_edge(edge), transition)
    critical_n = checked_critical_n(critical_n, place)
    if method in _ANY_WALL:
        layer = _ANY_WALL[method](edge, wall)
    elif wall is None:
        layer = _INSULATED_ONLY[method](edge)
    else:
        raise InputError(f"{method} is for an insulated wall, and this wall has a temperature")
    if place is not None:
        s = predicted(place, layer, critical_n) if isinstance(place, str) else place - edge.x[0]
        return with_transition(layer, wall, s, reattach, is_marched)
    if is_laminar and reattach and layer.separation is not None:
        return with_transition(layer, wall, None, reattach, is_marched)
    if is_laminar and is_marched:
        warn(
            "no transition was given, so the layer stays laminar and nothing is turbulent; give its x in m, or "
            f"transition={float(edge.x[0])!r} for turbulent flow throughout",
            SlipWarning,
        )
    elif is_laminar:
        warn_if_left_laminar(layer)
    return layer


class MethodComparison(SideBySide[Layer]):
    """Layers by method name, as ``solve_all`` returns them.

    Parameters
    ----------
    layers : mapping
        The Layer of each method that applied.
    skipped : mapping
        For each other method, why it did not.
    """

    def __init__(self, layers: Mapping[str, Layer], skipped: Mapping[str, str]) -> None:
        super().__init__(layers, skipped)

    def _columns(self) -> list[str]:
        return [field.name for field in fields(Layer) if "separation" not in field.name]

    def _conditions(self) -> dict[str, Any]:
        single = conditions(next(iter(self.values())))
        for name, layer in self.items():
            for event in ("separation", "transition"):
                where = getattr(layer, event, None)
                single[f"{event} of {name} [m]"] = "none" if where is None else where
                if (share := getattr(layer, f"{event}_x_over_c", None)) is not None:
                    single[f"{event}_x_over_c of {name}"] = share
        return single

    def _headlines(self) -> dict[str, tuple[str, float]]:
        edge = next(iter(self.values())).edge
        per_span = "/m" * (edge.radius is None)
        columns = {"transition": "transition [m]", "separation": "separation [m]"}
        if edge.x_over_c is not None:
            columns |= {"transition_x_over_c": "transition x/c", "separation_x_over_c": "separation x/c"}
        columns |= {"drag": f"drag [N{per_span}]", "heat_load": f"heat load [W{per_span}]"}
        return {field: (title, 1) for field, title in columns.items()}

    def plot(self) -> "Figure":
        """Draw the first method's layer on its body, and every method's curves.

        Returns
        -------
        matplotlib.figure.Figure
            Jupyter shows it, and ``savefig`` writes it as PNG, SVG or PDF.
        """
        from .._drawing.results import layers_figure

        return layers_figure(self)


def solve_each(
    edge: Edge,
    wall: Any,
    transition: float | str | None,
    reattach: bool,
    turbulent: str,
    methods: tuple[str, ...],
    critical_n: float = 9.0,
) -> MethodComparison:
    layers, skipped = {}, {}
    for method in methods:
        try:
            layers[method] = solve(
                edge,
                wall,
                method=method,
                transition=transition if method in LAMINAR_METHODS else None,
                reattach=reattach,
                turbulent=turbulent if method in LAMINAR_METHODS else _BOOK,
                critical_n=critical_n if method in LAMINAR_METHODS else 9.0,
            )
        except (InputError, NoSolutionError) as error:
            skipped[method] = str(error)
    return MethodComparison(layers, skipped)


def solve_all(
    edge: Edge,
    wall_temperature: ArrayLike | None = "from edge",
    *,
    transition: float | str | None = None,
    reattach: bool = False,
    turbulent: str = "kutateladze_leontev",
    critical_n: float = 9.0,
) -> MethodComparison:
    """Every method that applies, side by side. Those that are turbulent throughout ignore ``transition``.

    Parameters
    ----------
    edge : Edge
        The flow outside the layer.
    wall_temperature : float, array, None or "from edge"
        Tw in K, above 0: one value, or one for each station. None is an insulated wall. By default it is as
        the edge's file gave it, else insulated.
    transition : float or str, optional
        The x in m along the wall, from the first station's on, at which the layer turns turbulent. On an
        aerofoil, text such as "0.3c" or "30%" gives it as x/c. "envelope" is Drela and Giles' method, for a
        subsonic, insulated wall (see ``bl.stability.envelope``), and "michel" is Michel's rougher criterion,
        for low speed. By default the layer stays laminar, with a warning past Re_x = 3e7.
    reattach : bool
        Whether a laminar layer that separates first turns turbulent there, as over a short bubble.
    turbulent : str
        What solves the layer behind transition: "kutateladze_leontev", or "march" for the full equations with
        Spalart and Allmaras' model.
    critical_n : float
        The N at which "envelope" puts transition, above 0: 9 for a quiet stream, and 4 for a rough tunnel.

    Returns
    -------
    MethodComparison
        Each method's Layer by name, as ``solve`` gives it, and why any was left out. "turbulent_march" is
        among them only with ``turbulent="march"``.

    Examples
    --------
    >>> import bltools as bl
    >>> list(solve_all(bl.flow.bodies.sphere(0.1)))
    ['march', 'cohen_reshotko', 'thwaites', 'kutateladze_leontev']
    """
    wall = _wall(checked_edge(edge), wall_temperature)
    # A mistake in the arguments is an error, not a reason to leave methods out.
    book = kutateladze_leontev(edge, wall)
    if transition is not None:
        transition = placed(edge, transition)
    critical_n = checked_critical_n(critical_n, transition)
    marched = (MARCHED,) * (one_of("turbulent", turbulent, TURBULENT_PARTS) == "march")
    with without_slips():  # they have been named once
        others = solve_each(
            edge,
            wall,
            transition,
            flag("reattach", reattach),
            turbulent,
            LAMINAR_METHODS + marched,
            critical_n,
        )
    if transition is None and (first := next((others[m] for m in LAMINAR_METHODS if m in others), None)):
        warn_if_left_laminar(first)
    layers = {**others, _BOOK: book}
    return MethodComparison({name: layers[name] for name in METHODS if name in layers}, others.skipped)
