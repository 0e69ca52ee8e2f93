"""A table's angles: their order, their period, and the cycles that they hold."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np

from reportgen.mechanics.numerics import TURN, Array
from reportgen.spec.context import Context, FaultError
from reportgen.spec.series import Series

MOST_TURNS = 10_000
# Four-figure radians, or a digitised last point, miss a whole turn by less than this share.
_ROUNDING = 6e-4


def degrees(angle: float) -> str:
    return f"{math.degrees(angle):.6g} deg"


def slack(turns: float) -> float:
    return _ROUNDING * TURN * min(turns, 4)


def median_step(angles: Array) -> float:
    steps = np.diff(angles)
    return float(np.median(steps[steps > 0])) if (steps > 0).any() else 0.0


def _unwrapped(angles: Array) -> Array | None:
    """Angles that start again at each turn or cycle, made to rise; None for any other fall."""
    steps = np.diff(angles)
    falls, usual = np.flatnonzero(steps < -1e-12), median_step(angles)
    wrap = math.ceil((np.ptp(angles) - slack(1)) / TURN) * TURN
    # The steps beside a mistyped angle are no measure of the table's own.
    others = np.delete(
        steps, np.clip(np.concatenate([falls - 1, falls, falls + 1]), 0, len(steps) - 1)
    )
    gaps, widest = steps[falls] + wrap, max(2 * usual, 1.5 * others.max(initial=0.0))
    if (
        wrap <= 0
        or not ((gaps > -slack(1)) & (gaps <= widest + 1e-9) & (gaps < wrap / 2 + 1e-9)).all()
    ):
        return None
    unwrapped = np.maximum.accumulate(
        angles + wrap * np.concatenate([[0], np.cumsum(steps < -1e-12)])
    )
    # A typo such as 35 for 350 looks like a wrap, but the row after it leaps.
    after = steps[falls[falls + 1 < len(steps)] + 1]
    return None if (after > max(wrap / 2, widest)).any() else unwrapped


def rising(series: Series, may_turn: bool, context: Context) -> tuple[Series, bool]:
    """In rising order, and whether it had to be unwrapped."""
    steps = np.diff(series.x.si)
    if not (steps < -1e-12).any():
        return series, False
    ordered = series
    if may_turn and (steps < 0).sum() > (steps > 0).sum():
        ordered = series.reordered(np.arange(len(steps), -1, -1))
        if not (steps > 1e-12).any():
            return ordered, False
    if may_turn and not series.is_timed and (angles := _unwrapped(ordered.x.si)) is not None:
        return replace(ordered, x=replace(ordered.x, si=angles)), True
    at = int(np.flatnonzero(steps < -1e-12 if ordered is series else steps > 1e-12)[0])
    earlier, later = map(degrees, series.x.si[at : at + 2])
    message = f"{later} comes after {earlier}. Correct it, or list the angles in rising order."
    raise series.refusal(at + 1, message, context)


def unit_hint(angles: Array) -> str:
    reach = float(np.ptp(angles))
    if 3 < math.degrees(reach) < 13:
        return " They look like radians labelled as degrees."
    return " They look like degrees labelled as radians." if 40 < reach < 1500 else ""


def implied_turns(series: Series) -> Fraction:
    """The span, or the span plus the median step, if that is a whole number of turns."""
    angles = series.x.si
    span = float(np.ptp(angles))
    length = min(
        span, span + median_step(angles), key=lambda x: abs(x - max(1, round(x / TURN)) * TURN)
    )
    turns = max(1, round(length / TURN))
    if abs(length - turns * TURN) > slack(turns) or turns > MOST_TURNS:
        what, hint = (
            ("at the mean speed the times", "")
            if series.is_timed
            else ("the angles", unit_hint(angles))
        )
        if series.table and series.table.has_rivals:
            hint += " They are from the table's first column: if that is wrong, add 'columns'."
        raise FaultError(
            (),
            f"{what} span {degrees(span)}, which is not a whole number of turns.{hint} "
            "Check their unit, or add 'period', such as 'period: 360 deg'.",
        )
    return Fraction(turns)
