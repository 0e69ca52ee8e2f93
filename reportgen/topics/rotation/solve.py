"""Solve the motion with the real losses, and judge it."""

from dataclasses import dataclass

from reportgen.mechanics.design_values import STOPPING_IRREGULARITY
from reportgen.mechanics.motion import Motion, NoMotionError, Stall, Start
from reportgen.mechanics.rotor import Rotor
from reportgen.messages.phrases import Amount, Text
from reportgen.topics.common.doubts import unassessed, unless_doubted
from reportgen.topics.common.findings import motion_warning, speed_of_reference
from reportgen.topics.common.real_swing import tredgold_with_losses
from reportgen.topics.duty.findings import DutyCycle
from reportgen.topics.duty.solve import DUTY
from reportgen.topics.flywheel.solve import FLYWHEEL
from reportgen.topics.mean_torques.solve import MEAN_TORQUES
from reportgen.topics.motion.solve import MOTION, ExactMotion
from reportgen.topics.operating_state.solve import OPERATING_STATE
from reportgen.topics.reduction.solve import REDUCTION
from reportgen.units import kinds
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.topic import Declared, Topic
from reportgen.worksheet.values import NO_BEARING, Check, Steps

_STALL_ACCURACY = 0.02
_NOTABLY_SLOWER = 0.99
_FAR = 0.05


@dataclass(frozen=True)
class Rotation:
    """The motion with every loss, those of the inertia torques included."""

    outcome: Motion | Stall | NoMotionError
    is_repeated: bool
    """It is not the motion that the report sizes on."""
    steps: Steps
    slowed: Text | None = None
    """Says so, if the mean speed is far from where the mean torques cross."""

    @property
    def motion(self) -> Motion | None:
        """Return the motion, if the shaft keeps turning."""
        return self.outcome if isinstance(self.outcome, Motion) else None


def _real_outcome(
    sheet: Sheet, exact: ExactMotion, real: Rotor | None
) -> Motion | Stall | NoMotionError:
    if real is None or real is exact.rotor:
        return exact.outcome
    try:
        outcome = real.motion(exact.flywheel)
    except NoMotionError as error:
        if not isinstance(exact.outcome, Stall):
            sheet.warn(motion_warning(error))
            return error
        return exact.outcome
    # A stall in either motion is the worst case.
    return (
        exact.outcome
        if isinstance(outcome, Motion) and isinstance(exact.outcome, Stall)
        else outcome
    )


def _stalls(run: Run, sheet: Sheet, rotor: Rotor, stall: Stall) -> Check:
    inputs = [run.need(FLYWHEEL).inertia, *run.need(REDUCTION).inputs]
    sheet.numerical(
        "stall_angle",
        "θ_s",
        kinds.ANGLE,
        stall.angle,
        "step.stall",
        inputs,
        result=True,
        secondary_unit=kinds.DEGREES,
    )
    angle = Amount(stall.angle, kinds.DEGREES)
    has_start = rotor.follows_curves or isinstance(rotor.condition, Start)
    said = Text("check.rotation.stalls" if has_start else "check.rotation.too_slow", angle=angle)
    sheet.warn(said)
    return Check("fail", said, Text("verdict.stalls", angle=angle))


def _turns(run: Run, sheet: Sheet, exact: ExactMotion, motion: Motion) -> Check:
    lowest, least = exact.speeds.lowest if exact.speeds else None, float(motion.speeds.min())
    if lowest is None or least < _NOTABLY_SLOWER * lowest.value:
        inputs = [run.need(FLYWHEEL).inertia, *run.need(REDUCTION).inputs]
        lowest = sheet.numerical(
            "lowest",
            "ω_η,min",
            kinds.SPEED,
            least,
            "step.real_lowest",
            inputs,
            secondary_unit=kinds.RPM,
        )
    return Check(
        "pass", Text("check.rotation.pass", lowest=speed_of_reference(run.spec, lowest.value))
    )


def _slowed(run: Run, sheet: Sheet, motion: Motion) -> Text | None:
    point = run.need(OPERATING_STATE).point
    if not (point and run.spec.finds_own_speed) or abs(motion.mean_speed / point.speed - 1) <= _FAR:
        return None
    speeds = {"real": Amount(motion.mean_speed, kinds.RPM), "point": Amount(point.speed, kinds.RPM)}
    sheet.warn(warning := Text("warning.slowed", **speeds))
    sheet.conclude(Text("verdict.slowed", **speeds))
    return warning


def _in_duty(run: Run, duty: DutyCycle) -> Check:
    if duty.trace is None:
        return Check("fail", Text("check.rotation.duty_stalls"), Text("verdict.duty_stalls"))
    lowest = speed_of_reference(run.spec, duty.motion["exact_speed_min"].value)
    check = Check("pass", Text("check.rotation.pass", lowest=lowest))
    return unassessed(check, duty.doubt) if duty.doubt else unless_doubted(run, "rotation", check)


def _without_motion(run: Run, failure: NoMotionError | None) -> Check:
    flywheel, means = run.get(FLYWHEEL), run.get(MEAN_TORQUES)
    if (duty := run.get(DUTY)) and duty.is_solved:
        return _in_duty(run, duty)
    if flywheel and (tredgold_with_losses(run) or 0.0) >= STOPPING_IRREGULARITY:
        return Check("fail", Text("check.rotation.tredgold"), Text("verdict.stops"))
    if failure:
        return Check("not_assessed", motion_warning(failure))
    if means and means.no_regime and not (run.spec.model.run_up or run.spec.is_timed):
        return Check("not_assessed", means.no_regime)
    return Check("not_assessed", means.short_with_losses) if means else NO_BEARING


def solve(run: Run, sheet: Sheet) -> Rotation | None:
    """Judge by the exact motion or, where there is none, by Tredgold's method."""
    exact = run.get(MOTION)
    if exact is None:
        sheet.check("rotation", _without_motion(run, None))
        return None
    outcome = _real_outcome(sheet, exact, run.need(OPERATING_STATE).real_rotor)
    if isinstance(outcome, Stall):
        check = _stalls(run, sheet, exact.rotor, outcome)
    elif isinstance(outcome, Motion):
        check = unless_doubted(run, "rotation", _turns(run, sheet, exact, outcome))
    else:
        check = _without_motion(run, outcome)
    sheet.check("rotation", check)
    slowed = _slowed(run, sheet, outcome) if isinstance(outcome, Motion) else None
    return Rotation(outcome, outcome is not exact.outcome, sheet.take(), slowed)


ROTATION = Topic(
    "rotation",
    solve,
    results=(Declared("stall_angle", accuracy=_STALL_ACCURACY),),
    checks=(Declared("rotation", page_one=30),),
)
