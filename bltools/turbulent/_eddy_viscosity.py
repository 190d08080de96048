"""The two models of turbulence: Spalart and Allmaras' (1994), and Cebeci and Smith's (1974).

Lengths are over the layer's scale L, and everything else is over its value at the edge. So nu is mu T,
and ``reynolds`` is ue L/nu_e. The last axis of an array runs across the layer.
"""

from typing import NamedTuple

import numpy as np

from .._core.checks import Array

TURBULENT_PRANDTL = 0.9

# Spalart and Allmaras carry a working variable n. It is the eddy viscosity, except near the wall.
KAPPA, CB1, CB2, SIGMA, CV1 = 0.41, 0.1355, 0.622, 2 / 3, 7.1
CW1 = CB1 / KAPPA**2 + (1 + CB2) / SIGMA
OUTSIDE = 3.0  # n in the stream: enough to start turbulence, and too little to matter afterwards


def damped(chi: Array) -> Array:
    """mu_t/mu = chi fv1, where chi is n over the local nu."""
    cube = chi * chi * chi
    return chi * cube / (cube + CV1**3)


def net_production(n: Array, chi: Array, eddy_ratio: Array, vorticity: Array, y: Array) -> Array:
    """Production of n by the shear, less its destruction by the wall. ``vorticity`` is on nu_e/L^2."""
    n_over_y2 = n / (y * y)
    near_wall = n_over_y2 * (1 - chi / (1 + eddy_ratio)) / KAPPA**2
    # Allmaras, Johnson and Spalart's limiter (2012) keeps the modified vorticity positive.
    excess = np.minimum(near_wall + 0.7 * vorticity, 0.0)
    modified = vorticity + near_wall - excess * excess / (excess - 0.2 * vorticity - 1e-100)
    r = n_over_y2 / np.maximum(KAPPA**2 * modified, 0.1 * n_over_y2 + 1e-100)
    cube = r * r * r
    g = 0.7 * r + 0.3 * cube * cube
    cube = g * g * g
    destruction = CW1 * g * np.sqrt(np.cbrt(65 / (cube * cube + 64)))
    return n * (CB1 * modified - destruction * n_over_y2)


def outer_constant(re_theta: float) -> float:
    """Clauser's 0.0168, raised at low Reynolds numbers, where the wake is weak."""
    return 0.0168 * 1.55 / (1 + wake_strength(re_theta))


def wake_strength(re_theta: float) -> float:
    """Coles' Pi on a plate, as Cebeci and Smith fit it."""
    z = max(re_theta / 425 - 1, 0.0)
    return 0.55 * (1 - np.exp(-0.243 * z**0.5 - 0.298 * z))


class WholeLayer(NamedTuple):
    """What Cebeci and Smith's model needs from the whole profile."""

    damping: float  # N sqrt(reynolds times the wall's stress)/26
    thickness: float
    outer: float  # the outer part's nu_t

    @classmethod
    def of(
        cls, stress: float, blowing: float, drive: float, temperature: float, viscosity: float,
        reynolds: float, thickness: float, deficit: float, theta: float,
    ) -> "WholeLayer":  # fmt: skip
        """At the wall, ``stress`` is mu du/dy, ``blowing`` is rho v L/mu_e, and ``drive`` is -d(stress)/dy."""
        friction_velocity = (max(stress, 1e-12) * reynolds * temperature) ** 0.5  # on nu_e/L
        v_plus = blowing * temperature / friction_velocity
        p_plus = drive * reynolds * viscosity * temperature**2 / friction_velocity**3
        exponent = min(11.8 * v_plus, 50.0)
        growth = np.expm1(exponent)
        squared = 1 + growth - 11.8 * p_plus * (growth / exponent if exponent else 1.0)
        damping = max(squared, 0.01) ** 0.5 * friction_velocity / temperature**0.5 / 26
        return cls(damping, thickness, outer_constant(reynolds * theta / viscosity) * reynolds * deficit)

    def inner_and_outer(
        self, vorticity: Array, y: Array, temperature: Array, viscosity: Array
    ) -> tuple[Array, Array]:
        """nu_t by a damped mixing length, and by Clauser's constant with Klebanoff's fade into the stream."""
        length = 0.4 * y * np.expm1(-self.damping * y / (np.sqrt(temperature) * viscosity))
        cube = y * y * y / self.thickness**3
        return vorticity * length * length, self.outer / (1 + 5.5 * cube * cube)


def intermittency(distance: Array | float, length: float) -> Array:
    """The share of the time that the flow is turbulent, behind the onset (Dhawan and Narasimha, 1958)."""
    return -np.expm1(-0.412 * (np.maximum(distance, 0.0) / length) ** 2)
