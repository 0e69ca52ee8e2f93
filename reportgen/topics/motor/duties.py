"""What a motor is asked for: the load that heats it most, and its highest torque."""

from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.formula.evaluation import evaluate
from reportgen.formula.tree import Expr, Symbol, call
from reportgen.mechanics.design_values import CHECK_TOLERANCE
from reportgen.messages.phrases import Text
from reportgen.spec.machines import MachineEntry
from reportgen.topics.acceleration.solve import ACCELERATION
from reportgen.topics.common.sizes import magnitude
from reportgen.topics.droop.solve import DROOP
from reportgen.topics.duty.findings import DutyCycle
from reportgen.topics.duty.solve import DUTY
from reportgen.topics.heating.solve import HEATING
from reportgen.topics.mean_torques.solve import MEAN_TORQUES
from reportgen.topics.motor_cycle.solve import MOTOR_CYCLE
from reportgen.topics.motor_demand.solve import MOTOR_DEMAND, MeanDemand
from reportgen.topics.operating_state.solve import OPERATING_STATE
from reportgen.topics.transients.solve import TRANSIENTS
from reportgen.worksheet.run import Run


@dataclass(frozen=True)
class Worst:
    """The worst of several cases, in magnitude."""

    formula: Expr
    case: str
    words: Text


@dataclass(frozen=True)
class Demand:
    """All that is asked of one motor. A figure that the data does not fix is None."""

    entry: MachineEntry
    speed: Symbol | None
    """What turns a torque into a rating."""
    mean_power: Expr | None
    heating_torque: Worst | None
    heating_power: Worst | None
    peak: Worst | None
    """A torque or, with no speed, a power."""
    is_only_stated: bool = False


_WORDS = {
    "mean": "duty.mean",
    "rms": "duty.rms",
    "exact": "duty.exact",
    "thermal": "duty.thermal",
    "cycle": "duty.cycle",
    "duty": "duty.duty",
    "acceleration": "duty.acceleration",
    "run_up": "duty.run_up",
}


def _worst(cases: Mapping[str, Expr | None]) -> Worst | None:
    sizes = {case: magnitude(expr) for case, expr in cases.items() if expr}
    if not sizes:
        return None
    governing = max(sizes, key=lambda case: evaluate(sizes[case]))
    formula = call("max", *sizes.values()) if len(sizes) > 1 else sizes[governing]
    if governing in _WORDS:
        return Worst(formula, governing, Text(_WORDS[governing]))
    return Worst(formula, governing, Text("duty.transient", name=governing.partition(".")[2]))


def _peaks(run: Run, index: int) -> dict[str, Expr]:
    """Give the highest torque of each case in which the motor gives more than its mean."""
    cases: dict[str, Expr] = {}
    has_curve, means = index in run.need(OPERATING_STATE).drivetrain.curves, run.get(MEAN_TORQUES)
    if cycle := run.need(MOTOR_CYCLE).get(index):
        cases["cycle"] = cycle.peak
    if index == run.spec.main_driver and (acceleration := run.get(ACCELERATION)):
        cases["acceleration"] = acceleration.torque
    # A start along the motor's own curve is what the motor is built for.
    if run.spec.model.run_up and not has_curve and means:
        cases["run_up"] = means.own[index]
    for name, transient in (run.get(TRANSIENTS) or {}).items():
        counts = index in run.spec.motors[:1] and not (has_curve and transient.plan.is_start)
        if counts and transient.peak and transient.peak.value:
            cases[f"transients.{name}"] = transient.peak
    return cases


def _in_regime(run: Run, index: int, steady: MeanDemand) -> Demand:
    cycle, exact = run.need(MOTOR_CYCLE).get(index), steady.exact_power
    # With no flywheel, the balance's mean depends on which shaft happens to be listed first.
    counts_mean = bool(run.spec.model.flywheel or not exact)
    torques = {
        "mean": steady.torque if counts_mean else None,
        "rms": cycle.rms if cycle else None,
        "exact": exact and exact / steady.speed,
    }
    powers = {
        "mean": steady.power if counts_mean else None,
        "rms": cycle.rms * steady.speed if cycle else None,
        "exact": exact,
    }
    speed = steady.speed
    if droop := run.need(DROOP).get(index):
        speed = droop.rated_speed
        powers = {case: torque and torque * speed for case, torque in torques.items()}
    heating = _worst(torques), _worst(powers)
    peak = _worst(_peaks(run, index))
    return Demand(steady.entry, speed, steady.power, *heating, peak, steady.is_only_stated)


def _in_duty(run: Run, index: int, duty: DutyCycle) -> Demand | None:
    if not (duty.rms and duty.peak):
        return None
    thermal, is_of_powers = run.get(HEATING), duty.schedule.is_of_powers
    torques: dict[str, Expr] = {"thermal": thermal.load} if thermal else {"rms": duty.rms}
    powers = {"thermal": thermal.power} if thermal else {"rms": duty.power_rms}
    # Above the rated speed, the mean power may be the greater.
    mean, rms = duty.mean_power, duty.power_rms
    if not thermal and mean and rms and abs(mean.value) > rms.value * (1 + CHECK_TOLERANCE):
        powers["mean"] = mean
        if duty.speed:
            torques["mean"] = magnitude(mean) / duty.speed
    peaks = {"duty": duty.peak} | ({} if is_of_powers else _peaks(run, index))
    return Demand(
        run.spec.machines[index],
        duty.speed,
        duty.mean_power,
        None if is_of_powers else _worst(torques),
        _worst(powers),
        _worst(peaks),
    )


def demand_on(run: Run, index: int) -> Demand | None:
    """Gather what the duty or else the regime asks of a motor; None if neither says."""
    duty, steady = run.get(DUTY), run.get(MOTOR_DEMAND)
    if duty and index == duty.schedule.motor:
        return _in_duty(run, index, duty)
    return _in_regime(run, index, steady.motors[index]) if steady else None
