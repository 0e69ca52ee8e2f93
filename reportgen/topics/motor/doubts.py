"""Why figures that are within their limits may still not clear a motor."""

import math
from dataclasses import replace

from reportgen.mechanics.design_values import CHECK_TOLERANCE, WIDEST_SWING
from reportgen.mechanics.motion import Stall
from reportgen.messages.phrases import Amount, Text
from reportgen.topics.common.real_swing import tredgold_with_losses
from reportgen.topics.common.unbounded import unbounded_transient
from reportgen.topics.droop.solve import DROOP
from reportgen.topics.duty.findings import DutyCycle
from reportgen.topics.duty.solve import DUTY
from reportgen.topics.energy.solve import ENERGY
from reportgen.topics.heating.solve import HEATING
from reportgen.topics.induction.solve import INDUCTION
from reportgen.topics.motor.rating import Rated
from reportgen.topics.motor_cycle.solve import MOTOR_CYCLE
from reportgen.topics.operating_state.solve import OPERATING_STATE
from reportgen.topics.rotation.solve import ROTATION
from reportgen.topics.run_up.solve import RUN_UP
from reportgen.topics.transients.solve import TRANSIENTS
from reportgen.units import kinds
from reportgen.worksheet.run import Run

_FASTER = 1.05
# The torque falls off above the synchronous speed, which is some per cent above the rated one.
_INVERTER_RANGE = 1.1
# A motor of ordinary size is near its final temperature after this time, in s.
_WARM_AFTER = 3600.0


def _swing(run: Run) -> float:
    """Return the swing of the speed: infinite if the load varies and nothing limits it."""
    rotation = run.get(ROTATION)
    if rotation and rotation.motion:
        return rotation.motion.irregularity
    swing = tredgold_with_losses(run)
    if swing is not None and not (rotation and isinstance(rotation.outcome, Stall)):
        return swing
    energy = run.get(ENERGY)
    varies = energy.fluctuation.value if energy else run.need(OPERATING_STATE).drivetrain.periods
    return math.inf if varies else 0.0


def _crawling(run: Run, motor: Rated) -> Text | None:
    """Say so if a motor is within its rated power only because it runs far too slowly."""
    curve = run.need(OPERATING_STATE).drivetrain.curves.get(motor.index)
    is_rated = motor.index in run.need(INDUCTION) or motor.index in run.need(DROOP)
    if curve is None or is_rated or not (motor.cases and motor.demand.speed):
        return None
    best, speed = curve.speed_of_most_power, motor.demand.speed.value
    heating = motor.cases[0].comparison
    if not best or not replace(heating, demand=heating.demand * best / speed).fails:
        return None
    speeds = {"speed": Amount(speed, kinds.RPM), "best": Amount(best, kinds.RPM)}
    return Text("warning.motor_crawls", machine=motor.demand.entry.name, **speeds)


def _top_speed(run: Run) -> float:
    """Return the highest speed of the reference shaft that the motor drives the group to."""
    run_up, transients = run.get(RUN_UP), (run.get(TRANSIENTS) or {}).values()
    speeds = [run_up.target.value if run_up and run_up.target else 0.0]
    for transient in transients:
        if transient.found and transient.peak and transient.peak.value:
            ratio = transient.plan.view.drivetrain.speed_ratios[run.spec.reference]
            speeds.append(transient.found.top_speed * float(ratio))
    return max(speeds)


def _outgrown(run: Run, motor: Rated) -> Text | None:
    """Say so if the size that is chosen is not the motor whose line was calculated with."""
    droop, model = run.need(DROOP).get(motor.index), run.spec.model.motor
    if not (droop and model and motor.cases) or model.rating:
        return None
    own = droop.rated_torque.value * droop.rated_speed.value * len(droop.entry.phases)
    needed = max(case.comparison.utilisation for case in motor.cases) * motor.cases[0].rating.value
    if needed <= own * (1 + CHECK_TOLERANCE):
        return None
    return Text("warning.outgrown", machine=droop.entry.name, power=Amount(own, kinds.POWER))


def _beyond_its_speed(run: Run, motor: Rated, duty: DutyCycle) -> Text | None:
    """Say so if imposed speeds take a motor past the speed up to which it keeps its torque."""
    rated = duty.schedule.rated_speed
    plate, droop = run.need(INDUCTION).get(motor.index), run.need(DROOP).get(motor.index)
    if duty.is_solved or not (duty.trace and rated and (plate or droop)):
        return None
    if duty.trace.top_speed <= _INVERTER_RANGE * rated.value:
        return None
    top, limit = Amount(duty.trace.top_speed, kinds.RPM), Amount(rated.value, kinds.RPM)
    return Text("warning.duty_above_rated", machine=motor.demand.entry.name, speed=top, rated=limit)


def _too_long(run: Run, motor: Rated, duty: DutyCycle) -> Text | None:
    """Say so if the RMS of a long duty hides an hour in which the motor is overloaded."""
    if run.get(HEATING) or not (duty.trace and duty.rms and duty.rms.value and motor.cases):
        return None
    if duty.trace.widths.sum() <= _WARM_AFTER:
        return None
    heating = motor.cases[0].comparison
    worst = heating.demand * duty.trace.highest_rms(_WARM_AFTER) / duty.rms.value
    if not replace(heating, demand=worst).fails:
        return None
    return Text("warning.long_duty", machine=motor.demand.entry.name)


def doubt_about(run: Run, motor: Rated) -> Text | None:
    """Say why figures that are within their limits do not clear a motor, if they do not."""
    index, demand = motor.index, motor.demand
    state, name, swing = run.need(OPERATING_STATE), demand.entry.name, _swing(run)
    if demand.is_only_stated:
        return Text("warning.motor_only_stated", machine=name)
    if reason := _crawling(run, motor) or _outgrown(run, motor) or unbounded_transient(run):
        return reason
    duty = run.get(DUTY)
    if (run.spec.transients or duty) and index not in run.spec.motors[:1]:
        return Text("warning.other_motor_in_time", machine=name)
    if duty:
        return duty.doubt or _beyond_its_speed(run, motor, duty) or _too_long(run, motor, duty)
    if (rotation := run.get(ROTATION)) and rotation.slowed:
        return rotation.slowed
    if state.drivetrain.machines[index].turns:
        return Text("warning.motor_pulses", machine=name)
    if index not in state.drivetrain.curves and _top_speed(run) > _FASTER * (
        state.speed or math.inf
    ):
        return Text("warning.motor_driven_faster", machine=name)
    if index in state.drivetrain.curves:
        is_followed = index in run.need(MOTOR_CYCLE)
        return (
            None if is_followed or not swing else Text("warning.motor_not_followed", machine=name)
        )
    if swing <= WIDEST_SWING * (1 + CHECK_TOLERANCE):
        return None
    if math.isinf(swing):
        return Text("warning.motor_swing_unknown", machine=name)
    return Text("warning.motor_slip", machine=name, swing=Amount(swing, kinds.PERCENT))
