"""Publish the figures of each transient, and give its verdict."""

from dataclasses import dataclass, replace

import numpy as np

from reportgen.formula.evaluation import evaluate
from reportgen.formula.tree import ONE, Expr, Symbol
from reportgen.mechanics.manoeuvre import Ending, Manoeuvre
from reportgen.mechanics.manoeuvre_loads import states_of
from reportgen.mechanics.numerics import Array
from reportgen.mechanics.stage_loads import States
from reportgen.messages.phrases import Amount, Text
from reportgen.topics.common.doubts import unless_doubted
from reportgen.topics.common.subjects import mention
from reportgen.topics.droop.solve import DROOP
from reportgen.topics.flywheel.solve import FLYWHEEL
from reportgen.topics.timeline.plans import Plan
from reportgen.topics.timeline.solve import TIMELINE
from reportgen.topics.transients.working import Course, Working
from reportgen.units import kinds
from reportgen.units.kinds import Kind
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.values import NO_BEARING, Check, Steps

_BEYOND_THE_LINE = 3
_ROWS = 11
_FOR_SUBJECT = {
    "initial_acceleration": "step.own_acceleration",
    "final_speed": "step.own_final_speed",
    "travel": "step.travel",
}


@dataclass(frozen=True)
class Transient:
    """One transient. It has no run if the one that it goes on from never ends."""

    plan: Plan
    found: Manoeuvre | None = None
    course: Course | None = None
    peak: Symbol | None = None
    """The motor's."""
    scale: float = 1.0
    """The subject's travel for each radian of the view's shaft."""
    first_steps: Steps = ()
    course_steps: Steps = ()
    last_steps: Steps = ()

    @property
    def is_bounded(self) -> bool:
        """Tell whether its highest speed and torque are known."""
        known = (Ending.REACHED, Ending.HELD, Ending.SETTLES)
        return self.found is not None and self.found.ending in known

    def states(self) -> list[States]:
        """Return the group's states along the run, for the stages' loads; none without a run."""
        return states_of(self.found) if self.found else []

    def history(self) -> tuple[Array, Array, Array]:
        """Return times, and the subject's travel and speed at each."""
        assert self.found
        travel = (self.found.angles - self.found.angles[0]) * self.scale
        return self.found.times, travel, self.found.speeds * self.scale

    def rows(self) -> list[int]:
        """Pick the integrator's steps that are nearest to evenly spaced times."""
        times = self.history()[0]
        wanted = np.linspace(0, times[-1], _ROWS)
        return sorted({int(np.abs(times - time).argmin()) for time in wanted})


def _for_subject(
    working: Working, id: str, names: tuple[str, str], kind: Kind, own: Symbol
) -> None:
    """Publish a figure of the view's shaft as that of the transient's subject."""
    plan, subject = working.plan, working.plan.entry.subject
    name, scale = plan.view.name(subject, *names), plan.view.scale(subject)
    if plan.given_end and plan.given_end.name == f"{name}@{plan.entry.name}":
        own = plan.given_end
    elif scale != ONE:
        about = Text(_FOR_SUBJECT[id], subject=mention(plan.spec, subject))
        own = working.own.step(f"own_{id}", name, kind, own * scale, about)
    is_key = {
        "initial_acceleration": plan.end is None,
        "final_speed": plan.end_key in ("time", "travel"),
        "travel": plan.end_key == "to"
        and (subject.machine is not None or not working.found.speeds[-1]),
    }
    working.own.result(id, own, kinds.RPM if kind is kinds.SPEED else None, minor=not is_key[id])


def _never(plan: Plan, found: Manoeuvre) -> Text:
    """Say why a run does not reach its end."""
    subject = plan.entry.subject
    kind = kinds.RPM if subject.machine is None else subject.speed
    speed = Amount(float(found.speeds[-1]) * evaluate(plan.view.scale(subject)), kind)
    time = Amount(float(found.times[-1]), kinds.TIME)
    if found.ending is Ending.HELD:
        return Text("never.stops", time=time) if time.value else Text("never.stuck")
    if found.ending is Ending.SETTLES:
        to_rest = abs(found.speeds[-1]) < 1e-2 * found.top_speed
        return Text("never.creeps") if to_rest else Text("never.settles", speed=speed)
    if found.ending is Ending.RUNS_AWAY:
        return Text("never.runs_away" if found.speeds[-1] > 0 else "never.runs_back")
    if found.ending is Ending.OFF_CURVE:
        return Text("never.off_curve", speed=speed, time=time)
    return Text("never.too_long", speed=speed, time=time)


def _failure(name: str, reason: Text) -> Check:
    said = Text("check.transients.fail", reason=reason)
    return Check("fail", said, Text("verdict.never_ends", name=name))


def _arrival(plan: Plan, found: Manoeuvre, scale: float) -> Check:
    subject, name = plan.entry.subject, plan.entry.name
    gaps = {
        "time": Amount(float(found.times[-1]), kinds.TIME),
        "travel": Amount(abs(found.angles[-1] - found.angles[0]) * scale, subject.travel),
        "speed": Amount(
            found.speeds[-1] * scale, subject.speed if subject.machine is not None else kinds.RPM
        ),
    }
    key = "verdict.transient_speed" if plan.end_key == "time" else "verdict.transient_time"
    said = "check.transients.pass" if found.speeds[-1] else "check.transients.at_rest"
    return Check("pass", Text(said, **gaps), Text(key, name=name, **gaps))


def _warn_beyond_the_line(run: Run, own: Sheet, plan: Plan, found: Manoeuvre) -> None:
    for index, droop in run.need(DROOP).items():
        times = found.peak_of(index) / (droop.rated_torque.value * len(droop.entry.phases))
        if times > _BEYOND_THE_LINE:
            gaps = {"machine": droop.entry.name, "name": plan.entry.name}
            own.warn(Text("warning.beyond_the_line", times=Amount(times, kinds.NUMBER), **gaps))


def _transient(run: Run, own: Sheet, plan: Plan, found: Manoeuvre, start: Expr) -> Transient:
    subject, motors = plan.entry.subject, run.spec.motors
    if plan.end and found.ending is Ending.REACHED and not found.times[-1]:
        raise plan.refusal("error.transient.starts_at_its_end", plan.end_key)
    working, scale = Working(run, own, plan, found, start), evaluate(plan.view.scale(subject))
    speed, speed_steps = working.speed, own.take()
    rate, inertia, net = working.first_instant()
    _for_subject(working, "initial_acceleration", ("α_i", "a_i"), subject.acceleration, rate)
    own.result("initial_energy", working.energy("initial_energy", "E_i", speed, 0))
    transient = Transient(plan, found, scale=scale, first_steps=speed_steps + own.take())

    if found.ending is not Ending.REACHED:
        own.check("transients.NAME", _failure(plan.entry.name, _never(plan, found)))
    elif plan.end is None:
        own.check("transients.NAME", NO_BEARING)
        amount = Amount(rate.value * scale, subject.acceleration)
        own.conclude(Text("verdict.first_instant", name=plan.entry.name, acceleration=amount))
    else:
        course = working.course(rate, inertia, net)
        own.result("time", course.time, minor=plan.end_key == "time")
        _for_subject(working, "final_speed", ("ω_f", "v_f"), subject.speed, course.speed)
        _for_subject(working, "travel", ("θ", "x"), subject.travel, course.angle)
        transient = replace(transient, course=course, course_steps=own.take())
        own.result("final_energy", working.energy("final_energy", "E_f", course.speed, 1))
        own.result("brake_energy", working.brake_energy(course))
        own.check("transients.NAME", unless_doubted(run, "start", _arrival(plan, found, scale)))
    if motors and transient.is_bounded:
        peak = working.peak(motors[0], transient.course)
        own.result("motor_torque_peak", peak, minor=plan.load is None)
        transient = replace(transient, peak=peak)
        _warn_beyond_the_line(run, own, plan, found)
    return replace(transient, last_steps=own.take())


def transients_of(run: Run, sheet: Sheet) -> dict[str, Transient]:
    """Run the transients in turn, each from its own start or from the end of another."""
    timeline = run.need(TIMELINE)
    runs = timeline.manoeuvres(run.need(FLYWHEEL).added)
    found: dict[str, Transient] = {}
    for name, plan in timeline.plans.items():
        own, before = sheet.at("transients", name, group=name), found.get(plan.entry.follows or "")
        start = plan.speed or (before.course.speed if before and before.course else None)
        if before and before.plan.end is None:
            raise plan.refusal("error.transient.follows_an_instant", "from")
        if start is None or name not in runs:
            reason = Text("never.stranded", name=plan.entry.follows or "")
            own.check("transients.NAME", _failure(name, reason))
            found[name] = Transient(plan)
        else:
            found[name] = _transient(run, own, plan, runs[name], start)
    return found
