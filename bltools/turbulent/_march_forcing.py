"""What the edge and the wall impose on a marched turbulent layer, at each distance from its start."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._core.checks import Array, Values
from ..flow._edge import Edge, outer_flow
from ..flow._mesh import mesh
from ..gas._in_solvers import rho_mu_law
from ..layer._marching import Sampled
from ._eddy_viscosity import intermittency
from ._march_equations import Station

Along = Callable[[Array], Array]


class Imposed(NamedTuple):
    """The first four are those whose bumps a step must not jump over."""

    acceleration: float  # d(ln ue)/dt
    thermal: float  # Tw in K, or else the heat flux in W/m²
    mass_flux: float
    radius: float
    stream: float  # rho_e ue
    viscosity: float
    density: float
    kinetic: float
    temperature: float

    @property
    def can_separate(self) -> bool:
        return self.acceleration < 0 or self.mass_flux > 0


class Forcing:
    """The march runs in t = ln(distance), in which a layer that grows as a power of distance is simple.

    The distance is from ``start``, plus an ``origin`` if the layer already has a thickness there.
    """

    def __init__(
        self, edge: Edge, start: float, origin: float, wall: Along | None, heat_flux: Along | None,
        mass_flux: Along | None, onset: float | None,
    ) -> None:  # fmt: skip
        self.edge, self.start, self.origin, self.onset = edge, start, origin, onset
        self.wall, self.heat_flux, self.mass_flux = wall, heat_flux, mass_flux
        self._outer = outer_flow(edge)
        self.mesh = mesh(self._outer.velocity_curve.x, start) if start else self._outer.mesh
        self._sampled = Sampled(self.mesh, start, self._functions)
        watched = np.array(self._functions(self.mesh.s)[1:4])
        self._spreads = np.ptp(watched, axis=1) + 1e-6 * np.abs(watched).max(axis=1)
        self._region = 1.0
        if onset is not None and onset < self._outer.s[-1]:
            there = self._outer.at(np.array(onset))
            unit_reynolds = float(there.density * there.velocity / there.viscosity)
            self._region = 9 * (unit_reynolds * (onset - start)) ** 0.75 / unit_reynolds

    def radius(self, s: Array, true: Array) -> Array:
        """Kept above zero at a closed tail, where the layer would be infinitely thick."""
        radii = self.edge.radius
        if radii is None or radii[-1] > 1e-3 * radii.max():
            return true
        return np.where(s > self._outer.s[radii.argmax()], np.maximum(true, 1e-3 * radii.max()), true)

    def distance(self, s: Values) -> Values:
        return s - self.start + self.origin

    def _functions(self, s: Array) -> list[Array]:
        state, thermal = self._outer.at(s), self.wall or self.heat_flux
        return [
            self.distance(s) * state.gradient / state.velocity,
            *(np.zeros_like(s) if one is None else one(s) for one in (thermal, self.mass_flux)),
            self.radius(s, state.radius),
            state.density * state.velocity,
            state.viscosity,
            state.density,
            state.kinetic,
            state.temperature,
        ]

    def at(self, s: float) -> Imposed:
        return Imposed(*self._sampled.at(s))

    def intermittency(self, s: Array | float) -> Array:
        return np.ones_like(s) if self.onset is None else intermittency(s - self.onset, self._region)

    def hides_a_feature(
        self, start: float, end: float, before: Imposed, after: Imposed, fineness: float
    ) -> bool:
        bumps = self._sampled.bumps(start, end, before[:4], after[:4]) * fineness**2
        # A bump in the gradient that is over within a few thicknesses leaves the layer as it was.
        is_long = end - start > 2e-3 / fineness * self.distance(start)
        is_steep = bumps[0] > 0.02 * (1 / (1 + after.kinetic) + abs(after.acceleration))
        return bool((is_long and is_steep) or (bumps[1:] > 0.01 * self._spreads).any())

    def station(self, s: float, here: Imposed, log_mass: float, growth: float) -> tuple[Station, float]:
        """The coefficients, and dt/dX. ``log_mass`` is ln(rho_e ue R L), and ``growth`` is its d/dt."""
        gas, total = self.edge.gas, self.edge.stagnation_temperature
        scale = np.exp(log_mass) / (here.stream * here.radius)
        reynolds = here.stream * scale / here.viscosity
        pace = reynolds * scale / self.distance(s)
        has_temperature = self.wall is not None
        return Station(
            prandtl=gas.prandtl,
            rho_mu=rho_mu_law(gas, here.temperature),
            kinetic=here.kinetic,
            reynolds=reynolds,
            beta=pace * here.acceleration,
            growth=pace * growth,
            blowing=here.mass_flux * scale / here.viscosity,
            wall=here.thermal / total - 1 if has_temperature else None,
            heat=0.0 if has_temperature else here.thermal * scale / (here.viscosity * gas.cp * total),
            intermittency=float(self.intermittency(s)),
        ), pace
