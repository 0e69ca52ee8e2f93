"""The motor's verdict: its worst case, or that it is pulled out."""

import math
from dataclasses import replace

from reportgen.mechanics.motion import NoMotionError, Stall
from reportgen.messages.phrases import Text, quoted_names
from reportgen.topics.common.doubts import unassessed, unless_doubted
from reportgen.topics.duty.solve import DUTY
from reportgen.topics.induction.solve import INDUCTION
from reportgen.topics.motor.doubts import doubt_about
from reportgen.topics.motor.duties import demand_on
from reportgen.topics.motor.rating import Case, Rated
from reportgen.topics.operating_state.solve import OPERATING_STATE
from reportgen.topics.operating_state.state import OperatingState
from reportgen.topics.rotation.solve import ROTATION
from reportgen.topics.transients.solve import TRANSIENTS
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.values import Check, Steps, with_note


def _is_overcome(state: OperatingState, down_to: float = 0.0) -> bool:
    """Tell whether the load exceeds the drive at every speed, down to this one."""
    curves = state.characteristic
    if state.speed is not None or curves is None or curves.grid[0] > down_to:
        return False
    return bool((curves.surplus(curves.grid) < 0).all())


def _pulls_out(run: Run, index: int) -> bool:
    """Tell whether a motor with a curve is dragged past its peak, or to a stop."""
    state, rotation, plate = (
        run.need(OPERATING_STATE),
        run.get(ROTATION),
        run.need(INDUCTION).get(index),
    )
    if index not in state.drivetrain.curves:
        return False
    if (duty := run.get(DUTY)) and index == duty.schedule.motor:
        lowest = duty.trace.speeds.min() if duty.trace else 0.0
        return duty.is_solved and lowest <= (plate.breakdown_speed if plate else 0.0)
    if rotation and isinstance(rotation.outcome, Stall):
        return True
    if plate is None:
        return _is_overcome(state)
    ratio, curve = float(state.drivetrain.k(index)), state.drivetrain.curves[index]
    ends = curve.lowest / ratio, curve.highest / ratio
    if rotation and isinstance(rotation.outcome, NoMotionError):
        return any(math.isclose(rotation.outcome.speed, end) for end in ends)
    if state.speed is None:
        # Another machine's table may merely stop short of the crossing.
        is_whole = all(map(math.isclose, state.drivetrain.speed_range, ends))
        return is_whole or _is_overcome(state, plate.breakdown_speed / ratio)
    return state.own_speed(index) < plate.breakdown_speed


def _is_locked(run: Run, index: int) -> bool:
    """Tell whether a transient leaves a cage motor switched on, with its shaft held at rest."""
    return index in run.need(INDUCTION) and any(
        t.found and t.course and index not in t.plan.off and not t.found.speeds[-2:].any()
        for t in (run.get(TRANSIENTS) or {}).values()
    )


def _verdict(worst: Case) -> Check:
    if worst.comparison.fails:
        said = with_note(Text("check.motor.fail"), worst.said)
        return Check(
            "fail", said, Text("verdict.motor_small", rating=worst.rating), worst.comparison
        )
    return Check("pass", worst.said, Text("verdict.motor", rating=worst.rating), worst.comparison)


def _judged(run: Run, sheet: Sheet, motors: list[Rated]) -> Check:
    cases = [case for motor in motors for case in motor.cases]
    model = run.spec.model.motor
    if model and (beyond := next((motor.beyond for motor in motors if motor.beyond), None)):
        sheet.warn(beyond)
        return Check("fail", beyond, Text("verdict.motor_beyond", series=model.series.upper()))
    if not cases:
        sheet.warn(Text("check.motor.no_power"))
        return Check("not_assessed", Text("check.motor.no_power"))
    worst = max(cases, key=lambda case: case.comparison.utilisation)
    others = tuple(case.comparison for case in cases if case is not worst)
    check = replace(_verdict(worst), others=others)
    unconfirmed = Text("verdict.motor_unconfirmed", rating=worst.rating)
    for motor in motors:
        if check.status == "pass" and (doubt := doubt_about(run, motor)):
            sheet.warn(doubt)
            check = unassessed(check, doubt, unconfirmed)
    return unless_doubted(run, "motor", check, unconfirmed)


def _with_scope(run: Run, sheet: Sheet, check: Check, judged: list[int]) -> Check:
    """Say which motors were checked, in a group that has others."""
    if not check.finding or len(run.spec.motors) < 2:
        return check
    names = quoted_names(run.spec.machines[index].name for index in judged)
    if set(run.spec.motors) <= set(judged):
        return replace(
            check, finding=with_note(check.finding, Text("check.motor.all_checked", names=names))
        )
    warning = Text("warning.other_motors", names=names)
    sheet.warn(warning)
    return replace(check, finding=with_note(check.finding, warning))


def judge_motors(run: Run, sheet: Sheet) -> Steps:
    """Rate the first motor and each that has a nameplate, and give one verdict on all."""
    model, plates = run.spec.model.motor, run.need(INDUCTION)
    judged = list(dict.fromkeys([*(run.spec.motors[:1] if model else ()), *plates]))
    motors = []
    for index in judged:
        if (demand := demand_on(run, index)) is None:
            continue
        motors.append(motor := Rated(run, sheet, index, demand))
        if index in plates:
            motor.by_nameplate(plates[index])
        elif model:
            motor.by_rating(model)
    if pulled := [index for index in judged if _pulls_out(run, index) or _is_locked(run, index)]:
        name = run.spec.machines[pulled[0]].name
        check = Check(
            "fail",
            Text("check.motor.pulls_out", machine=name),
            Text("verdict.pulls_out", machine=name),
        )
    else:
        check = _judged(run, sheet, motors)
    sheet.check("motor", _with_scope(run, sheet, check, judged))
    return sheet.take()
