"""Search for the least flywheel that holds the motor's torque, or a duty's speed, to a limit."""

import math
from collections.abc import Callable
from contextlib import suppress
from functools import cache

import numpy as np

from reportgen.formula.evaluation import evaluate
from reportgen.formula.tree import ONE, Expr, Symbol, total
from reportgen.mechanics.design_values import CHECK_TOLERANCE
from reportgen.mechanics.manoeuvre import Ending, Manoeuvre
from reportgen.mechanics.motion import Motion, NoMotionError
from reportgen.mechanics.numerics import root
from reportgen.mechanics.profile import mean
from reportgen.messages.phrases import Text
from reportgen.spec.schema.flywheel import FlywheelModel
from reportgen.topics.droop.solve import DROOP
from reportgen.topics.equalisation import laws
from reportgen.topics.equalisation.findings import Equalised
from reportgen.topics.flywheel_request.solve import FLYWHEEL_REQUEST
from reportgen.topics.induction.solve import INDUCTION
from reportgen.topics.machines.solve import MACHINES
from reportgen.topics.mean_torques.solve import MEAN_TORQUES
from reportgen.topics.operating_state.solve import OPERATING_STATE
from reportgen.topics.reduction.solve import REDUCTION
from reportgen.topics.timeline.schedule import Schedule
from reportgen.topics.timeline.solve import TIMELINE
from reportgen.units import kinds
from reportgen.units.reading import Given
from reportgen.worksheet.roles import Role
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet

_LOST = (Ending.OFF_CURVE, Ending.RUNS_AWAY)
_HEAVIEST = 1e5
"""The search gives up at this many times its first guess."""


def _limit(run: Run, own: Sheet, given: Given) -> Symbol:
    if given.kind is kinds.TORQUE:
        return own.given("peak_torque", "M_lim,v", given, "step.peak_limit.means")
    motor = run.spec.motors[0]
    plate = run.need(INDUCTION).get(motor) or run.need(DROOP).get(motor)
    if plate is None:
        raise own.refusal("peak_torque", "error.peak_torque.no_rated_torque")
    rated = (run.need(MACHINES).inputs[motor].copies or ONE) * plate.rated_torque
    share = own.given("peak_torque", "ξ_lim", given, "given.peak_share")
    return own.step("limit", "M_lim,v", kinds.TORQUE, share * rated, "step.peak_limit")


def _peak(run: Run, flywheel: float) -> float:
    """Return the motor's highest torque with a flywheel: endless if the group stalls."""
    state, timeline, motor = run.need(OPERATING_STATE), run.get(TIMELINE), run.spec.motors[0]
    peaks = [abs(mean(state.torques.real.own[motor])) if state.torques else 0.0]
    if (rotor := state.real_rotor) and rotor.follows_curves and not run.spec.duty_follows_curve:
        peaks.append(math.inf)
        with suppress(NoMotionError):
            if isinstance(motion := rotor.motion(flywheel), Motion):
                speeds = motion.speeds * float(state.drivetrain.k(motor))
                peaks[-1] = np.nanmax(np.abs(state.drivetrain.machines[motor].curve_torque(speeds)))
    if timeline:
        for found in timeline.manoeuvres(flywheel, only_after_steady=True).values():
            peaks.append(math.inf if found.ending in _LOST else found.peak_of(motor))
        if timeline.schedule:
            trace = timeline.schedule.trace(flywheel)
            peaks.append(trace.peak if trace else math.inf)
    return float(max(peaks))


def _swing(schedule: Schedule, flywheel: float) -> float:
    trace = schedule.trace(flywheel)
    return float(np.ptp(trace.speeds)) / trace.mean_speed if trace else math.inf


def _least(use: Callable[[float], float], guess: float, bare: float) -> float | None:
    """Find the least flywheel whose utilisation is one. `bare` stands in for none at all."""

    def spare(flywheel: float) -> float:
        return 1 / max(use(flywheel), 1e-9) - 1

    low = high = guess
    while spare(high) < 0:
        low, high = high, 4 * high
        if high > _HEAVIEST * guess:
            return None
    if low == high and spare(bare) >= 0:
        return 0.0
    while spare(low) >= 0:
        low, high = max(low / 4, bare), low
    found = root(spare, low, high, 1e-9)
    while spare(found) < -1e-7:  # at the edge of a stall the utilisation jumps
        found *= 1 + 1e-4
    return found


def _by_formula(run: Run, sheet: Sheet, limit: Symbol, least: float) -> Symbol | None:
    """Print the textbook's formula, if it is that of the shock which governs."""
    timeline, motor, means = run.get(TIMELINE), run.spec.motors[0], run.get(MEAN_TORQUES)
    if not (timeline and means and (droop := run.need(DROOP).get(motor))):
        return None
    view, first, stiffness = timeline.view, means.own[motor], droop.rated_torque / droop.drop

    def reduced(inertia: Expr, shaft: int, shock: Manoeuvre) -> Expr:
        return view.through(inertia * view.k(shaft) ** 2, shaft, shock.passages)

    def flywheel(time: Expr, load: Expr, shock: Manoeuvre) -> Expr:
        whole = laws.equalising_inertia(time, stiffness, load, first, limit)
        own = (reduced(j, shaft, shock) for shaft, j in run.need(REDUCTION).by_shaft(None).items())
        return total([whole], own) / reduced(ONE, run.spec.reference, shock)

    for name, shock in timeline.manoeuvres(least, only_after_steady=True).items():
        plan, shaft = timeline.plans[name], timeline.plans[name].entry.subject.shaft
        if plan.load and plan.end and plan.end_key == "time":
            load = first + view.through(plan.load * view.k(shaft), shaft, shock.passages)
            if math.isclose(evaluate(flywheel(plan.end, load, shock)), least, rel_tol=1e-5):
                load = sheet.step(
                    "load", "M_L", kinds.TORQUE, load, Text("step.shock_load", name=name)
                )
                formula, role = flywheel(plan.end, load, shock), Role.TREDGOLD
                return sheet.step(
                    "least", "J_v,M", kinds.LEAST_INERTIA, formula, "step.equalising", role=role
                )
    return None


def size_for_limits(run: Run, sheet: Sheet, model: FlywheelModel) -> Equalised | None:
    """Find the limit on the torque, and the least flywheel for it and for a duty."""
    spec, request = run.spec, run.need(FLYWHEEL_REQUEST)
    state, timeline = run.get(OPERATING_STATE), run.get(TIMELINE)
    schedule = timeline.schedule if timeline and spec.duty_follows_curve else None
    by_tredgold = state and state.drivetrain.periods and not request.is_exact
    target = request.target if schedule and not by_tredgold else None
    if not (state and (model.peak_torque or target)):
        return None
    limit = _limit(run, sheet.at("flywheel"), model.peak_torque) if model.peak_torque else None
    if spec.motors[0] not in state.drivetrain.curves or not state.speed:
        if not (request.chosen or request.target or spec.machines[spec.motors[0]].has_curve):
            raise sheet.refusal(("flywheel", "peak_torque"), "error.peak_torque.needs_curve")
        return Equalised(limit, None, sheet.take())

    @cache
    def use(flywheel: float) -> float:
        torque = _peak(run, flywheel) / limit.value if limit else 0.0
        return max(
            torque, _swing(schedule, flywheel) / target.value if schedule and target else 0.0
        )

    own = state.drivetrain.reduced_inertia
    if request.chosen and use(request.chosen.value) <= 1 + CHECK_TOLERANCE:
        return Equalised(limit, None, sheet.take())
    # The inertia that the motor's greatest torque would bring up to speed in a second.
    curve, ratio = (
        state.drivetrain.curves[spec.motors[0]],
        float(state.drivetrain.k(spec.motors[0])),
    )
    torques = curve.value_at(np.linspace(0.5, 1, 51) * state.speed * ratio)
    guess = max(own, float(np.nanmax(np.abs(torques))) * ratio / state.speed) or 1.0
    least, symbol = _least(use, guess, 0.0 if own else 1e-9 * guess), None
    if least is not None:
        inputs = [limit, target, *run.need(REDUCTION).inputs]
        about = "step.searched" if limit else "step.exact_flywheel"
        symbol = (
            _by_formula(run, sheet, limit, least) if limit and least else None
        ) or sheet.numerical("least", "J_v,M", kinds.LEAST_INERTIA, least, about, inputs)
    return Equalised(limit, symbol, sheet.take())
