"""The momentum integral in Stewartson's variables, shared by Thwaites' and Cohen and Reshotko's methods.

With N = A + B n it integrates to  theta_tr^2/nu0 = int A U^(B-1) R^2 dX / (U^B R^2),  where U = a0 M.
Equation numbers are those of NACA Report 1294.
"""

from collections.abc import Callable

import numpy as np

from .._core.checks import Array
from ..flow._edge import Edge, outer_flow
from ..flow._outer_flow import State
from ..gas._in_solvers import viscosity_at


class Transformed:
    """An edge on its fine mesh, with the viscosity matched at a wall of temperature ``wall(s)`` (eq. 5)."""

    def __init__(self, edge: Edge, wall: Callable[[Array], Array]) -> None:
        outer = outer_flow(edge)
        self.edge, self.mesh = edge, outer.mesh
        self.state, self.wall = outer.at(self.mesh.s), wall(self.mesh.s)
        self._nodes = self._logs(self.state, self.wall)
        self._points = self._logs(outer.at(self.mesh.points), wall(self.mesh.points))
        log_u, _, log_stretch = self._nodes
        total = 1 + self.state.kinetic
        self._u_gradient = self.state.gradient / self.state.velocity * total * np.exp(log_u - log_stretch)

    def _logs(self, state: State, wall: Array) -> tuple[Array, Array, Array]:
        """Logarithms of U, R^2 and dX/dx."""
        gas, total = self.edge.gas, self.edge.stagnation_temperature
        log_total = np.log1p(state.kinetic)
        chapman = viscosity_at(gas, wall) / viscosity_at(gas, total) * total / wall
        stretch = np.log(chapman) - (3 * gas.gamma - 1) / (2 * gas.gamma - 2) * log_total
        return np.log(state.velocity) + log_total / 2, 2 * np.log(state.radius), stretch

    def integral(self, a: float | Array, b: float) -> Array:
        """theta_tr^2/nu0 at the nodes (eqs. 32 and C1). ``a`` is positive, and may vary from node to node."""
        log_u, log_area, log_stretch = self._points
        log_a = np.log(self.mesh.between(a) if isinstance(a, np.ndarray) else a)
        total = self.mesh.log_integral(log_a + (b - 1) * log_u + log_area + log_stretch)
        return np.exp(np.minimum(total - b * self._nodes[0] - self._nodes[1], 400))

    def correlation_number(self, integral: Array) -> Array:
        return -self._u_gradient * integral

    def layer(self, integral: Array, l: Array, h_tr: Array) -> dict[str, Array]:
        """Physical thicknesses and shear at the nodes (eqs. 18, 21 and 40)."""
        edge, gas, state = self.edge, self.edge.gas, self.state
        total = edge.stagnation_temperature
        nu = viscosity_at(gas, total) * gas.gas_constant * total / edge.stagnation_pressure
        theta = np.sqrt(nu * integral) * (1 + state.kinetic) ** ((gas.gamma + 1) / (2 * gas.gamma - 2))
        return {
            "s": self.mesh.s,
            "theta": theta,
            "delta_star": theta * (h_tr + state.kinetic * (h_tr + 1)),
            "wall_shear": viscosity_at(gas, self.wall)
            * l
            * state.velocity
            * state.temperature
            / (theta * self.wall),
        }


def recovery_temperature(edge: Edge, state: State) -> Array:
    """The adiabatic wall temperature with the usual recovery factor, sqrt(Pr)."""
    return state.temperature * (1 + np.sqrt(edge.gas.prandtl) * state.kinetic)


def insulated_wall(temperature: Array) -> dict[str, Array]:
    """The thermal fields of a method that says nothing about heat transfer."""
    none = np.zeros_like(temperature)
    return {
        "stanton": none,
        "heat_flux": none,
        "wall_temperature": temperature,
        "recovery_temperature": temperature,
    }
