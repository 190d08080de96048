"""The momentum and energy integrals with a power law of friction, which are linear in Re^(1 + m).

Reynolds numbers here are on the viscosity at the stagnation temperature (eq. 5.72).
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._core.checks import Array
from .._core.numerics import root
from ..errors import NoSolutionError
from ..flow._edge import Edge, outer_flow
from ..flow._mesh import mesh
from ..gas._in_solvers import viscosity_at
from ._blowing import approximate_law, critical
from ._history import felt_difference
from ._limiting import book_recovery_factor, similar_law

# The search for a wall temperature stops at these multiples of the recovery temperature.
COLDEST, HOTTEST = 1e-3, 100.0


class Grown(NamedTuple):
    """One layer, of momentum or of heat, at the nodes."""

    reynolds: Array
    law: Array  # Psi
    plate: Array  # cf0/2 or St0
    blowing: Array  # b


@dataclass(frozen=True)
class Injection:
    """What passes through the wall: the parameter ``b`` or the ``mass_flux`` at the nodes, or neither."""

    b: Array | None = None
    mass_flux: Array | None = None
    molar_mass_ratio: float = 1.0
    cp_ratio: float = 1.0

    @property
    def is_solid(self) -> bool:
        return self.b is None and self.mass_flux is None


class Wall:
    """An edge on a fine mesh from ``start`` on, with the friction law cf0 = ``constant`` Re^-``exponent``."""

    def __init__(self, edge: Edge, start: float, constant: float, exponent: float) -> None:
        self.edge, self.start, self.m = edge, start, exponent
        outer = outer_flow(edge)
        self.mesh = outer.mesh if start == 0 else mesh(outer.s, start)
        self.state, self._points, self._first = (
            outer.at(s) for s in (self.mesh.s, self.mesh.points, np.array(start))
        )
        state, gas = self.state, edge.gas
        self.viscosity = viscosity_at(gas, edge.stagnation_temperature)
        self.mass_flux = state.density * state.velocity
        self.psi_star = 1 + book_recovery_factor(gas) * state.kinetic
        self.recovery = state.temperature * self.psi_star
        self.friction_scale = constant / 2 * (state.viscosity / self.viscosity) ** exponent
        self.heat_scale = self.friction_scale * gas.prandtl**-0.75
        self._unit_reynolds = self._points.density * self._points.velocity / self.viscosity

    def _initial(self, thickness: float) -> float:
        """Re times radius at the start."""
        return float(
            self._first.density * self._first.velocity * self._first.radius * thickness / self.viscosity
        )

    def _settle(
        self, grow: Callable[[Array], Array], scale: Array, psi: Array, injection: Injection, cp_ratio: float
    ) -> Grown:
        """Grow the layer; a given mass flux makes b depend on the thickness, so then repeat."""
        solid = similar_law(psi, self.psi_star)
        if injection.is_solid:
            reynolds = grow(solid * scale)
            return Grown(reynolds, solid, scale * reynolds**-self.m, np.zeros_like(psi))
        limit = critical(psi, np.full_like(psi, injection.molar_mass_ratio))
        b = np.zeros_like(psi) if injection.b is None else injection.b
        if injection.molar_mass_ratio != 1:  # suction brings no foreign gas
            is_sucked = (b if injection.mass_flux is None else injection.mass_flux) < 0
            limit = np.where(is_sucked, critical(psi, np.ones_like(psi)), limit)
        for done in range(300):
            law = approximate_law(b, solid, limit)
            reynolds = grow(np.maximum(law + b, 1e-12) * scale)
            plate = scale * reynolds**-self.m
            if injection.mass_flux is None:
                return Grown(reynolds, law, plate, b)
            change = (
                np.where(injection.mass_flux < 0, 1.0, cp_ratio)
                * injection.mass_flux
                / (self.mass_flux * plate)
                - b
            )
            if np.all(np.abs(change) <= 1e-8 * np.abs(b)):
                return Grown(reynolds, law, plate, b)
            b = b + change * (1.0 if injection.mass_flux.min() >= 0 else 1 / (1 + done / 20))
        raise NoSolutionError(
            "the layer's growth did not converge; the suction is too strong for this method"
        )

    def momentum(self, psi: Array, shape: Array, injection: Injection, initial_theta: float) -> Grown:
        """Eqs. 5.65, 5.74 and 5.97, with the exponent 1 + ``shape`` taken locally."""
        nodes, p = self.mesh, 1 + self.m
        log_u = np.log(self.state.velocity)
        exponent = 1 + (shape + np.append(shape[0], shape[:-1])) / 2
        log_factor = np.cumsum(exponent * np.diff(log_u, prepend=log_u[0]))
        at_points = log_factor[:, None] + exponent[:, None] * (np.log(self._points.velocity) - log_u[:, None])
        log_source = p * (at_points + np.log(self._points.radius)) + np.log(p * self._unit_reynolds)
        initial = self._initial(initial_theta)

        def grow(rate: Array) -> Array:
            total = np.logaddexp(
                nodes.log_integral(log_source + np.log(nodes.between(rate))),
                p * np.log(initial) if initial else -np.inf,
            )
            return np.exp(np.minimum(total / p - log_factor, 200)) / self.state.radius

        return self._settle(grow, self.friction_scale, psi, injection, 1.0)

    def energy(
        self, psi: Array, injection: Injection, initial_thickness: float, is_uniform: bool = False
    ) -> Grown:
        """Eqs. 5.73 and 5.85. If insulated or ``is_uniform``, the layer of a uniform temperature excess."""
        nodes, p = self.mesh, 1 + self.m
        driving = self.recovery - psi * self.state.temperature
        if is_uniform or np.abs(driving).max() < 1e-9 * self.edge.stagnation_temperature:
            driving = np.ones_like(psi)
        driving = np.where(np.abs(driving) > 1e-9, driving, 1e-9)
        weighted = nodes.between(driving) * self._points.radius
        source = p * weighted * np.abs(weighted) ** self.m * self._unit_reynolds
        initial = self._initial(initial_thickness) * driving[0]

        def grow(rate: Array) -> Array:
            total = initial * abs(initial) ** self.m + nodes.integral(source * nodes.between(rate))
            return np.maximum(np.abs(total) ** (1 / p), 1e-300) / np.abs(driving * self.state.radius)

        return self._settle(grow, self.heat_scale, psi, injection, injection.cp_ratio)

    def superposed_energy(self, psi: Array, injection: Injection, initial_thickness: float) -> Grown:
        """The same as a sum of steps in wall temperature. Its ``plate`` carries their effect."""
        uniform, state = self.energy(psi, injection, initial_thickness, is_uniform=True), self.state
        driving = self.recovery - psi * state.temperature
        driving = np.where(np.abs(driving) > 1e-9, driving, 1e-9)
        insulated = self.energy(
            self.psi_star, injection, initial_thickness
        )  # it grows as the velocity layer does
        felt = felt_difference((insulated.reynolds * state.radius) ** (1 + self.m), driving)
        into_layer = uniform.plate * (uniform.law * felt + uniform.blowing * driving) * state.radius
        deficit = self._initial(initial_thickness) * driving[0] + self.mesh.integral(
            self.mesh.between(into_layer) * self._unit_reynolds
        )
        return uniform._replace(
            reynolds=deficit / (driving * state.radius), plate=uniform.plate * felt / driving
        )

    def temperature_for(
        self, heat_flux: Callable[[Array], Array], initial_thickness: float, blown: Array, shield: Array
    ) -> Array:
        """Tw/Te that passes a given heat flux (eqs. 5.68 to 5.71), or the nearer limit where none does.

        Blowing adds ``blown`` W/m² to the layer's energy deficit, and multiplies St by ``shield``.
        """
        nodes, state, cp = self.mesh, self.state, self.edge.gas.cp
        flux = heat_flux(nodes.s)
        carried = nodes.integral((heat_flux(nodes.points) + nodes.between(blown)) * self._points.radius) / (
            cp * self.viscosity
        )
        conductance = shield * self.heat_scale * self.mass_flux * cp

        def driving_for(demand: Array, power: float, rows: slice) -> Array:
            """Solve conductance Psi dT |dT|^power = demand for dT = Taw - Tw."""
            recovery = self.recovery[rows]

            def excess(driving: Array) -> Array:
                law = similar_law(
                    np.maximum(recovery - driving, 0) / state.temperature[rows], self.psi_star[rows]
                )
                return np.abs(driving) * (conductance[rows] * law) ** (1 / (1 + power)) - np.abs(demand) ** (
                    1 / (1 + power)
                )

            bound = np.where(demand > 0, (1 - COLDEST) * recovery, (1 - HOTTEST) * recovery)
            return np.where(excess(bound) < 0, bound, root(excess, bound, np.zeros_like(bound)))

        if initial := self._initial(
            initial_thickness
        ):  # its deficit is in proportion to the first difference
            carried += initial * driving_for(flux[:1] * (initial / state.radius[0]) ** self.m, 0.0, slice(1))
        driving = driving_for(flux * np.abs(carried / state.radius) ** self.m, self.m, slice(None))
        return (self.recovery - driving) / state.temperature
