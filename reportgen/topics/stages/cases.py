"""Every case in which the stages are loaded: the regime, the duty, and each change of speed."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from reportgen.mechanics.drivetrain import Drivetrain, JamError, Loading
from reportgen.mechanics.motion import Motion
from reportgen.mechanics.numerics import Array, SolverError
from reportgen.mechanics.phases import at_cell_ends, loading_over
from reportgen.mechanics.profile import mean
from reportgen.mechanics.rotor import Rotor
from reportgen.mechanics.stage_loads import States, worst_loading
from reportgen.messages.phrases import Text
from reportgen.topics.acceleration.solve import ACCELERATION
from reportgen.topics.duty.findings import DutyCycle
from reportgen.topics.duty.solve import DUTY
from reportgen.topics.flywheel.solve import FLYWHEEL
from reportgen.topics.mean_torques.solve import MEAN_TORQUES
from reportgen.topics.operating_state.solve import OPERATING_STATE
from reportgen.topics.rotation.solve import ROTATION
from reportgen.topics.run_up.solve import RUN_UP
from reportgen.topics.transients.solve import TRANSIENTS
from reportgen.worksheet.run import Run

# Beyond this many states of all shafts together, a period is bounded and not followed.
_MOST_STATES = 2_000_000


@dataclass(frozen=True, eq=False)
class Case:
    """One thing that the group does."""

    name: str
    words: Text
    states: tuple[States, ...]
    """Empty where the data does not fix its peaks."""
    counted: Array | float = 1.0
    """Zero for the states that are left out."""
    angles: Array | None = None
    """The reference shaft's angle in each state of a period."""
    is_complete: bool = True
    """If not, its real peaks may be higher."""

    @property
    def is_bound(self) -> bool:
        """Tell whether torques that vary with angle are taken at their worst, and not followed."""
        return self.angles is None and self.name in ("cycle", "acceleration", "run_up")


@dataclass(frozen=True, eq=False)
class Average:
    """The states that the mean torques are taken over, each with its weight."""

    states: States
    weights: Array


def _group(run: Run) -> Drivetrain:
    """Return the group with its flywheel, and with each curve held at its mean torque."""
    real = run.need(MEAN_TORQUES).real.reduction
    held = real.drivetrain.holding({index: real.own[index] for index in real.drivetrain.curves})
    return held.with_flywheel(run.need(FLYWHEEL).added)


def _at_mean_speed(run: Run, drivetrain: Drivetrain, loading: Loading) -> States:
    """With no inertia to take them, the swings of the torque reach the machine that balances."""
    speeds = np.array([run.need(OPERATING_STATE).speed or 0.0])
    if drivetrain.reduced_inertia or drivetrain.moving:
        return States.free(drivetrain, loading, speeds)
    makers_up = (drivetrain.balancing, run.spec.main_driver)
    slack = next((index for index in makers_up if index is not None), 0)
    view = drivetrain.seen_from(drivetrain.machines[slack].shaft)
    return States(view, loading, speeds, np.zeros(1))


def _on_average(run: Run) -> States:
    drivetrain, own = _group(run), run.need(MEAN_TORQUES).real.reduction.own
    loading = worst_loading(drivetrain, [mean(torque) for torque in own], 0.0)
    return _at_mean_speed(run, drivetrain, loading)


def _at_worst(run: Run, motor_torque: float | None = None) -> list[States]:
    drivetrain, own = _group(run), list(run.need(MEAN_TORQUES).real.reduction.own)
    if motor_torque is not None and run.spec.main_driver is not None:
        own[run.spec.main_driver] = motor_torque
    speed = run.need(OPERATING_STATE).speed or 0.0
    return [_at_mean_speed(run, drivetrain, worst_loading(drivetrain, own, speed))]


def _along(run: Run, rotor: Rotor, motion: Motion) -> States:
    drivetrain = rotor.reduction.drivetrain.with_flywheel(run.need(FLYWHEEL).added)
    drivetrain = drivetrain if rotor.follows_curves else _group(run)
    loading = loading_over(drivetrain, rotor.reduction.own, motion.track.angles)
    low, high = drivetrain.speed_range
    speeds = np.clip(at_cell_ends(motion.speeds), low, high)
    return States.free(drivetrain, loading.adding(rotor.slack_shaft, motion.added), speeds)


def _solved(make: Callable[[], list[States]]) -> tuple[States, ...]:
    try:
        return tuple(make())
    except (JamError, SolverError):
        return ()


def _in_regime(run: Run) -> tuple[Case, Average | None]:
    state, rotation = run.need(OPERATING_STATE), run.get(ROTATION)
    rotor, motion = state.real_rotor, rotation.motion if rotation else None
    is_short = motion and len(motion.speeds) * len(run.spec.shafts) <= _MOST_STATES
    if rotor and motion and is_short and (states := _solved(lambda: [_along(run, rotor, motion)])):
        angles = motion.track.angles
        average = Average(states[0], np.diff(angles) / (2 * angles[-1]))
        return Case("cycle", Text("duty.cycle"), states, angles=at_cell_ends(angles)), average
    steady = _solved(lambda: [_on_average(run)])
    means = Average(steady[0], np.ones(1) / steady[0].torques(0).size) if steady else None
    if run.spec.fluctuation_sources:
        return Case("cycle", Text("duty.cycle"), ()), means
    if not state.drivetrain.periods:
        return Case("mean", Text("stages.steady"), steady), means
    # A motor with a curve takes more than its mean when the speed swings.
    is_complete = not state.drivetrain.curves
    states = _solved(partial(_at_worst, run))
    return Case("cycle", Text("stages.at_worst"), states, is_complete=is_complete), means


def _in_duty(duty: DutyCycle) -> tuple[Case, Average | None]:
    if duty.trace is None or duty.schedule.is_of_powers:
        return Case("duty", Text("duty.duty"), ()), None
    trace = duty.trace
    running = np.asarray(~trace.duty.resting[trace.phases], dtype=float)
    case = Case("duty", Text("duty.duty"), (trace.states,), running, is_complete=not duty.doubt)
    return case, Average(trace.states, running * trace.widths / (2 * trace.widths.sum()))


def _changes_of_speed(run: Run) -> Iterator[Case]:
    is_complete = not run.spec.fluctuation_sources
    if acceleration := run.get(ACCELERATION):
        states = _solved(partial(_at_worst, run, acceleration.torque.value))
        yield Case("acceleration", Text("duty.acceleration"), states, is_complete=is_complete)
    if (run_up := run.get(RUN_UP)) and (rise := run_up.motion):
        loading = worst_loading(rise.drivetrain, rise.own, rise.target)
        speeds = rise.speeds if rise.limit is None else rise.speeds[~(rise.speeds > rise.limit)]
        states = _solved(lambda: [States.free(rise.drivetrain, loading, speeds)])
        yield Case("run_up", Text("duty.run_up"), states, is_complete=is_complete)
    for name, transient in (run.get(TRANSIENTS) or {}).items():
        states = _solved(transient.states)
        words = Text("duty.transient", name=name)
        yield Case(f"transients.{name}", words, states, is_complete=transient.is_bounded)


def cases_of(run: Run) -> tuple[list[Case], Average | None]:
    """Return every case that the spec describes, and what the mean torques are taken over."""
    cases, average, duty = [], None, run.get(DUTY)
    if run.get(MEAN_TORQUES) and not run.spec.duty_adds_loads:
        case, average = _in_regime(run)
        cases.append(case)
    if duty:
        case, in_duty = _in_duty(duty)
        cases.append(case)
        average = in_duty or average
    return [*cases, *_changes_of_speed(run)], average
