"""Array type, failure type and the two scalar searches that the mechanics share.

scipy has these searches, but importing it costs more than a whole calculation.
"""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
TURN = 2 * math.pi


class MechanicsError(ValueError):
    """The group as described has no solution."""


def root(
    function: Callable[[float], float], low: float, high: float, tolerance: float = 1e-14
) -> float:
    """A zero between two points of opposite sign, by Ridders' method.

    >>> round(root(lambda x: x * x - 2, 0, 2), 12)
    1.414213562373
    """
    f_low, f_high = function(low), function(high)
    guess = math.nan
    for _ in range(200):
        if f_low * f_high >= 0 or abs(high - low) <= tolerance * max(abs(low), abs(high)):
            break
        middle = (low + high) / 2
        f_middle = function(middle)
        spread = math.sqrt(f_middle * f_middle - f_low * f_high)
        last = guess
        guess = middle + (middle - low) * math.copysign(1, f_low) * f_middle / spread
        f_guess = function(guess)
        if abs(f_guess) <= 1e-15 * spread or abs(guess - last) <= tolerance * abs(guess):
            return guess
        if f_guess * f_middle < 0:
            low, f_low, high, f_high = middle, f_middle, guess, f_guess
        elif f_guess * f_low < 0:
            high, f_high = guess, f_guess
        else:
            low, f_low = guess, f_guess
    return low if abs(f_low) <= abs(f_high) else high


def peak(function: Callable[[Array], Array], low: float, high: float) -> float:
    """Where a function with one maximum between `low` and `high` has it."""
    for _ in range(14):
        points = np.linspace(low, high, 9)
        best = int(np.argmax(np.nan_to_num(function(points), nan=-np.inf)))
        low, high = points[max(best - 1, 0)], points[min(best + 1, 8)]
    return float((low + high) / 2)
