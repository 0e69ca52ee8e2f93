"""From a profile as written to a periodic function of angle."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

import numpy as np

from reportgen.formula.evaluation import tabulate
from reportgen.formula.parser import THETA, parse
from reportgen.formula.tree import Expr
from reportgen.mechanics.group import Fixed, Powered
from reportgen.mechanics.numerics import TURN, Array
from reportgen.mechanics.period import as_turns
from reportgen.mechanics.profile import Profile, TooManySegmentsError, Torque, UndefinedError, mean
from reportgen.spec import series as reading
from reportgen.spec.context import Context, FaultError
from reportgen.spec.schema.actions import ProfileModel
from reportgen.spec.series import Axis, Series, Values
from reportgen.spec.source import KeyPath
from reportgen.units import kinds
from reportgen.units.kinds import Kind
from reportgen.units.numbers import ReadError
from reportgen.units.reading import GivenUnit
from reportgen.words import Phrase, Text

MOST_TURNS = 10_000
# Four-figure radians, or a digitised last point, miss a whole turn by less than this share.
_ROUNDING = 6e-4


@dataclass(frozen=True)
class UserFormula:
    tree: Expr
    unit: GivenUnit | None
    variable_unit: GivenUnit | None = None


@dataclass(frozen=True)
class ReadProfile:
    model: ProfileModel
    origin: Series | UserFormula
    kind: Kind
    profile: Profile
    """In SI, before any arm or scaling."""


def _degrees(angle: float) -> str:
    return f"{math.degrees(angle):.6g} deg"


def _stated_turns(model: ProfileModel) -> Fraction | None:
    if model.period is None:
        return None
    if not 1 / MOST_TURNS <= model.period.value / TURN <= MOST_TURNS:
        raise FaultError(("period",), f"a period is from 1/{MOST_TURNS} to {MOST_TURNS} turns.")
    return as_turns(model.period.value)


def _from_formula(
    model: ProfileModel, x: Axis, y: Axis, name: Phrase, context: Context
) -> tuple[UserFormula, Profile]:
    assert model.formula is not None
    if x.unit and x.unit.value != 1:
        raise FaultError(("units",), "a formula's theta is in radians. Give 'unit' alone.")
    turns = _stated_turns(model) or Fraction(1)
    try:
        tree = parse(model.formula, THETA, context.decimal)
        function = partial(tabulate, tree, THETA)
        profile = Profile.sampled(function, turns)
    except ReadError as error:
        raise FaultError(("formula",), str(error)) from error
    except UndefinedError as error:
        message = f"it has no finite value at theta = {_degrees(error.angle)}. Correct the formula."
        raise FaultError(("formula",), message) from error
    except TooManySegmentsError as error:
        message = "it varies too fast to integrate. Its theta is in radians: check its factors."
        raise FaultError(("formula",), message) from error
    if model.period is None:
        angles = np.linspace(0.0123, TURN - 0.0123, 499)
        size = max(-profile.low, profile.high)
        if not np.allclose(function(angles + TURN), function(angles), rtol=0, atol=1e-6 * size):
            context.warn(Text("warning.formula_period", machine=name))
    return UserFormula(tree, y.unit), profile * y.unit.value + y.unit.zero if y.unit else profile


def _series(
    model: ProfileModel, along: tuple[Axis, Axis], path: KeyPath, context: Context
) -> Series:
    if model.file is not None:
        return reading.from_file(model, along, path, context)
    if model.values is None:
        key, pairs = ("points", model.points) if model.points else ("steps", model.steps)
        return reading.from_pairs(pairs or (), along, (*path, key), context)
    step = reading.read_cells([((*path, "step"), model.step or "")], along[0], context).si[0]
    if step <= 0:
        raise FaultError(("step",), "the step must be above zero.")
    cells = [((*path, "values", i), typed) for i, typed in enumerate(model.values)]
    degree = GivenUnit("deg", math.pi / 180, kinds.ANGLE)
    angles = Values(step * np.arange(len(cells)), kinds.ANGLE, degree)
    values = reading.read_cells(cells, along[1], context)
    return reading.complete(Series(angles, values, (*path, "values")))


def _implied_turns(angles: Array) -> Fraction:
    """The span, or the span plus the median step, if that is a whole number of turns."""
    span, steps = float(np.ptp(angles)), np.diff(angles)
    step = float(np.median(steps[steps > 0]))
    length = min(span, span + step, key=lambda x: abs(x - max(1, round(x / TURN)) * TURN))
    turns = max(1, round(length / TURN))
    if abs(length - turns * TURN) > _ROUNDING * TURN * min(turns, 4) or turns > MOST_TURNS:
        raise FaultError(
            (),
            f"the angles span {_degrees(span)}, which is not a whole number of turns. "
            "Check their unit, or add 'period', such as 'period: 360 deg'.",
        )
    return Fraction(turns)


def _closed(angles: Array, turns: Fraction) -> Array:
    """With a last angle that is the period's end but for rounding moved exactly there."""
    end = angles[0] + float(turns) * TURN
    slack = _ROUNDING * TURN * min(float(turns), 4)
    if angles[-1] > end + slack:
        raise FaultError(
            (),
            f"the angles span {_degrees(np.ptp(angles))}, more than the period of "
            f"{_degrees(float(turns) * TURN)}. Give the right 'period', or one cycle only.",
        )
    return np.asarray(np.minimum(angles, end))


def _from_steps(series: Series, stated: Fraction | None) -> Profile:
    angles, values = series.x.si, series.y.si
    if stated is None:
        reach = max(np.abs(angles).max(), np.ptp(angles)) / TURN
        # A last row at 360 deg may close the turn, but cannot start anything new.
        starts_anew = np.ptp(angles) / TURN > 1 - 1e-4 and values[-1] not in (values[0], values[-2])
        if reach > 1 + _ROUNDING or starts_anew:
            message = "the steps go beyond the default period of 360 deg. Add 'period'."
            raise FaultError(("steps",), message)
    turns = stated or Fraction(1)
    return Profile.of_steps(_closed(angles, turns), values, turns)


def scaled_action(torque: Torque, model: ProfileModel | None) -> Fixed | Powered:
    """A torque, brought to the profile's `mean_power` or `mean_torque` if it has one."""
    if isinstance(torque, Profile) and torque.low == torque.high:
        torque = torque.high
    wanted = model and (model.mean_power or model.mean_torque)
    if not model or not wanted:
        return Fixed(torque)
    if mean(torque) * wanted.value <= 0:
        key = "mean_power" if model.mean_power else "mean_torque"
        message = "the shape's own mean is zero or of the other sign: it cannot scale."
        raise FaultError((key,), message)
    shape = torque * (1 / mean(torque))
    return Powered(wanted.value, shape) if model.mean_power else Fixed(shape * wanted.value)


def read_profile(
    model: ProfileModel, kind: Kind, name: Phrase, path: KeyPath, context: Context
) -> ReadProfile:
    x, y = reading.axes(model, kinds.ANGLE, kind)
    if model.unit:
        y = reading.axis(kind, model.unit, ("unit",))
    if y.unit is None and model.file is None and (model.mean_power or model.mean_torque):
        y = replace(y, unit=GivenUnit("", 1.0, kind))  # only the shape counts
    if model.formula is not None:
        formula, profile = _from_formula(model, x, y, name, context)
        return ReadProfile(model, formula, kind, profile)
    series = _series(model, (x, y), path, context)
    angles, stated = series.x.si, _stated_turns(model)
    if (back := np.flatnonzero(np.diff(angles) < -1e-12)).size:
        earlier, later = map(_degrees, angles[back[0] : back[0] + 2])
        message = f"{later} comes after {earlier}. List the angles in rising order."
        raise series.refusal(int(back[0]) + 1, message, context)
    if model.steps:
        return ReadProfile(model, series, kind, _from_steps(series, stated))
    if np.ptp(angles) < 1e-9:
        raise FaultError((), "all its angles are the same. Give the values over one period.")
    turns = stated or _implied_turns(angles)
    return ReadProfile(
        model, series, kind, Profile.through(_closed(angles, turns), series.y.si, turns)
    )
