"""Running many flat-plate cases: checks, chunks, grid refinement and assembly of the result."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._core import slips
from .._core.checks import Array, broadcast, count, numbers
from .._core.spectral import Grid, grid
from ..errors import NoSolutionError
from ..gas import Gas
from ..gas._in_solvers import checked_gas, warn_if_dissociating
from ._plate import Plate
from ._plate_quadrature import SPREAD, Solution

DEFAULT_POINTS = 65
_SIZES = (65, 129, 257, 513, 1025)
_CHUNK_POINTS = 8192  # cases times points in one pass: small enough to stay in cache
_ROOT_TWO = 2**0.5
_GIVEN = ("method", "mach", "edge_temperature", "gas")
_LEVELS = np.array([0.99, 0.995])
_PROFILES = ("y_sqrt_re", "velocity", "temperature", "shear", "mach_ratio", "total_enthalpy")


class Cases(NamedTuple):
    """Columns with one row per case."""

    kinetic: Array  # (gamma - 1) M^2/2
    edge_temperature: Array
    wall_ratio: Array | None

    def take(self, rows: np.ndarray) -> "Cases":
        wall_ratio = None if self.wall_ratio is None else self.wall_ratio[rows]
        return Cases(self.kinetic[rows], self.edge_temperature[rows], wall_ratio)


class Solved(NamedTuple):
    layer: Solution
    recovery_factor: Array
    stanton_sqrt_re: Array
    roughness: Array


def _measure(mesh: Grid, cases: Cases, solved: Solved, resample: Array | None) -> dict[str, Array]:
    """Every field of a Plate that comes from the profiles."""
    layer, kinetic = solved.layer, cases.kinetic
    velocity, temperature = layer.velocity, layer.temperature
    mass = _ROOT_TWO * layer.length * layer.rho_mu
    height = (mass * temperature) @ mesh.from_wall
    shear = _ROOT_TWO / layer.length * layer.slope
    deficit = mass * velocity * (1 - velocity)
    adiabatic = 1 + kinetic[:, 0] * solved.recovery_factor
    size = len(velocity)  # both thicknesses in one search
    twice = [np.concatenate([profile, profile]) for profile in (velocity, layer.slope, height)]
    thickness = np.vecdot(mesh.crossing(twice[0], twice[1], _LEVELS.repeat(size)), twice[2])
    fields = {
        "wall_ratio": (adiabatic if cases.wall_ratio is None else cases.wall_ratio[:, 0]).copy(),
        "adiabatic_wall_ratio": adiabatic,
        "recovery_factor": solved.recovery_factor,
        "cf_sqrt_re": shear[:, 0],
        "stanton_sqrt_re": solved.stanton_sqrt_re,
        "theta_sqrt_re": deficit @ mesh.weights,
        "delta_star_sqrt_re": (mass * (temperature - velocity)) @ mesh.weights,
        "energy_thickness_sqrt_re": (deficit * (1 + velocity)) @ mesh.weights,
        "delta_99_sqrt_re": thickness[:size],
        "delta_995_sqrt_re": thickness[size:],
    }
    if resample is not None:
        height, velocity, temperature, shear = (p @ resample for p in (height, velocity, temperature, shear))
        height[:, 0] = velocity[:, 0] = 0.0
    total_enthalpy = (temperature + kinetic * velocity**2) / (1 + kinetic)
    profiles = (height, velocity, temperature, shear, velocity / np.sqrt(temperature), total_enthalpy)
    return fields | dict(zip(_PROFILES, profiles, strict=True))


def _store(fields: dict[str, Array], measured: dict[str, Array], rows: Array, cases: int) -> None:
    if len(rows) == cases:  # the usual call, which one pass solves
        fields.update(measured)
        return
    for name, values in measured.items():
        if name not in fields:
            fields[name] = np.empty((cases, *values.shape[1:]))
        fields[name][rows] = values


def solve_plates(
    method: str,
    solver: Callable[[Grid, Gas, Cases], Solved],
    mach: ArrayLike,
    wall_ratio: ArrayLike | None,
    edge_temperature: ArrayLike,
    gas: Gas,
    points: int,
) -> Plate:
    """Solve each case on the coarsest grid that resolves it."""
    gas = checked_gas(gas)
    points = count("points", points, at_least=3, at_most=_SIZES[-1])
    machs, edges, walls = broadcast(
        mach=numbers("mach", mach, at_least=0, at_most=1e6, slip=slips.MACH),
        edge_temperature=numbers("edge_temperature", edge_temperature, above=0, slip=slips.STREAM_KELVIN),
        wall_ratio=numbers(
            "wall_ratio", 1.0 if wall_ratio is None else wall_ratio, above=0, slip=slips.TEMPERATURE_RATIO
        ),
    )
    cases = Cases(
        (gas.gamma - 1) / 2 * machs.reshape(-1, 1) ** 2,
        edges.reshape(-1, 1),
        None if wall_ratio is None else walls.reshape(-1, 1),
    )
    fields: dict[str, Array] = {}
    pending = np.arange(machs.size)
    for size in _SIZES:
        mesh = grid(size, SPREAD)
        resample = None if size == points else mesh.interpolation(grid(points, SPREAD).z).T
        chunk = max(1, _CHUNK_POINTS // (size if gas.prandtl <= 2 else size**2 // 32))
        unresolved = [pending[:0]]
        for start in range(0, pending.size, chunk):
            rows = pending[start : start + chunk]
            some = cases.take(rows)
            try:
                with np.errstate(all="ignore"):
                    solved = solver(mesh, gas, some)
                    _store(fields, _measure(mesh, some, solved, resample), rows, machs.size)
            except NoSolutionError:
                unresolved.append(rows)
            else:
                # Integrals are some 200 times more accurate than the last Chebyshev coefficients.
                unresolved.append(rows[~(solved.roughness < (3e-6 if size == _SIZES[-1] else 5e-7))])
        pending = np.concatenate(unresolved)
        if not pending.size:
            break
    else:
        first = pending[0]
        wall = "an insulated wall" if wall_ratio is None else f"wall_ratio {walls.flat[first]:g}"
        raise NoSolutionError(
            f"the layer at mach {machs.flat[first]:g} with {wall} and Prandtl number {gas.prandtl:g} cannot "
            "be resolved; Mach 0 to 25, wall_ratio 0.05 to 100 and Prandtl number 0.5 to 2 always can, "
            "with a smooth viscosity law"
        )
    if not machs.size:
        names = [name for name in Plate.__dataclass_fields__ if name not in _GIVEN]
        fields = {name: np.empty((0, points) if name in _PROFILES else 0) for name in names}
    warn_if_dissociating(gas, fields["temperature"].max(axis=1) * edges.ravel())
    shaped = {name: values.reshape(machs.shape + values.shape[1:]) for name, values in fields.items()}
    return Plate(method=method, mach=machs, edge_temperature=edges, gas=gas, **shaped)
