"""All that the data fixes at one position."""

from dataclasses import dataclass

from reportgen.formula.tree import Expr, Symbol
from reportgen.messages.phrases import Amount, Text
from reportgen.topics.crank.solve import CRANK
from reportgen.topics.gearing.solve import GEARING
from reportgen.topics.operating_state.solve import OPERATING_STATE
from reportgen.topics.position import group
from reportgen.topics.position.cylinder import (
    Cylinder,
    cylinder_at,
)
from reportgen.topics.regime.solve import REGIME
from reportgen.units import kinds
from reportgen.units.reading import Given
from reportgen.worksheet.roles import Role
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.values import Steps


@dataclass(frozen=True)
class Position:
    """The position as it was given, and what was found there."""

    given: Symbol
    cylinder: Cylinder | None
    group_steps: Steps


def _reference_angle(run: Run, given: Symbol, cylinder: Cylinder | None) -> Expr:
    if cylinder is None:
        return given
    entry = cylinder.mechanism.entry
    own = cylinder.angle + entry.phases[0] if entry.phases[0] else cylinder.angle
    return own / run.need(GEARING).k(entry.shaft)


def position_of(run: Run, sheet: Sheet, at: Given) -> Position:
    """Work out all that the data fixes at `at`, at a constant speed."""
    index = next(iter(run.need(CRANK)), None)
    regime, state = run.need(REGIME), run.need(OPERATING_STATE)
    if regime.speed is None:
        raise sheet.refusal("at", "error.position.needs_speed")
    if at.kind is kinds.ANGLE:
        given = sheet.given("at", "θ@at", at, "given.position_angle", Role.ANGLE)
    elif index is None:
        raise sheet.refusal("at", "error.position.needs_crank")
    else:
        given = sheet.given("at", "s@at", at, "given.position_travel")
    cylinder = None
    if index is not None:
        speed = regime.shaft_speeds[run.spec.machines[index].shaft]
        cylinder = cylinder_at(run, sheet, index, given, speed)
    is_bare = cylinder and not cylinder.mechanism.is_loaded and len(run.spec.machines) == 1
    if not is_bare:
        torques, angle = state.torques_for(run.spec), _reference_angle(run, given, cylinder)
        net = group.net_torque(run, sheet, torques, angle, cylinder)
        if cylinder is None:
            where, torque = Amount(given.value, kinds.DEGREES), Amount(net.value, kinds.TORQUE)
            sheet.conclude(Text("verdict.net_at", angle=where, torque=torque))
        group.accelerations(run, sheet, torques, angle, net)
    return Position(given, cylinder, sheet.take())
