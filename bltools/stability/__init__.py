"""Small waves in a laminar layer: which of them grow, how fast, and where that brings transition.

Lengths are over sqrt(nu_e x/ue) and speeds over ue, so a Reynolds number here is R = sqrt(Re_x).
"""

from ._amplification import Amplification, envelope, n_factors
from ._growth_curve import GrowthCurve, growth_curve
from ._mode import Wave, mode
from ._neutral_curve import NeutralCurve, neutral_curve

__all__ = [
    "Amplification",
    "GrowthCurve",
    "NeutralCurve",
    "Wave",
    "envelope",
    "growth_curve",
    "mode",
    "n_factors",
    "neutral_curve",
]
