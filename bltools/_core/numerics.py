"""Root finding and quadrature over whole arrays at once."""

from collections.abc import Callable

import numpy as np

from ..errors import NoSolutionError
from .checks import Array
from .validity import quiet

# The tanh-sinh rule on [0, 1]. It keeps about 13 figures with a singularity at or near either end.
_STEPS = np.arange(-56, 57) / 14
_INNER = np.pi * np.sinh(_STEPS)
UNIT_NODES, UNIT_COMPLEMENTS = 1 / (1 + np.exp(-_INNER)), 1 / (1 + np.exp(_INNER))
UNIT_WEIGHTS = np.pi / 14 * np.cosh(_STEPS) * UNIT_NODES * UNIT_COMPLEMENTS


def root(function: Callable[[Array], Array], low: Array, high: Array, tolerance: float = 1e-11) -> Array:
    """Elementwise false position, with Anderson and Björck's speed-up, between ends of opposite sign.

    SciPy's elementwise root finder does the same, but costs a millisecond a call in bookkeeping.
    """
    low, high = (np.array(end, float) for end in np.broadcast_arrays(low, high))
    with quiet():  # trial values are not answers
        at_low, at_high = function(low), function(high)
        # Rounding can put a root that lies on one end just outside it.
        on_end = np.sign(at_low) == np.sign(at_high)
        low = np.where(on_end, np.where(np.abs(at_low) < np.abs(at_high), low, high), low)
        high = np.where(on_end, low, high)
        for done in range(300):
            moving = (np.abs(high - low) > tolerance * np.abs(high)) & (at_high != 0) & (at_high != at_low)
            if not moving.any():
                return high
            share = np.divide(at_high, at_high - at_low, out=np.zeros_like(high), where=moving)
            if done > 12 and done % 2:  # a very curved function: make sure of progress by halving
                share = 0.5 * moving
            trial = high - np.clip(share, 0, 1) * (high - low)
            at_trial = function(trial)
            crossed = np.sign(at_trial) * np.sign(at_high) < 0
            shrink = 1 - np.divide(at_trial, at_high, out=np.zeros_like(high), where=moving & ~crossed)
            settled = (np.abs(trial - high) <= 0.1 * tolerance * np.abs(high)) & (shrink > 0.3)
            low = np.where(settled | ~moving, trial, np.where(crossed, high, low))
            at_low = np.where(crossed, at_high, at_low * np.where(shrink > 0, shrink, 0.5))
            high, at_high = trial, at_trial
    raise NoSolutionError("a root search did not converge")
