"""The state that the group runs in: its speed, and its torques there. Refuses what has none."""

import math
from dataclasses import dataclass, replace

from reportgen.chapters.irregularity import Request, Tredgold
from reportgen.errors import SpecError
from reportgen.formula.evaluation import evaluate
from reportgen.formula.tree import Symbol
from reportgen.mechanics.design_values import REGIME_MISMATCH
from reportgen.mechanics.energy import cycles
from reportgen.mechanics.group import Balancing, Curve, Powered
from reportgen.mechanics.motion import Motion, NoMotionError, Start
from reportgen.mechanics.profile import mean, span
from reportgen.mechanics.reduction import NoBalanceError, Reduction, balance
from reportgen.mechanics.rotor import Rotor
from reportgen.mechanics.stability import Characteristic, OperatingPoint, adopt
from reportgen.mechanics.train import Train
from reportgen.spec.spec import Spec
from reportgen.units.kinds import RPM

EXACTLY = 1e-7
_ADD_SPEED = "Add 'speed', such as 'speed: 1500 rpm'."
_NO_MOTION = {
    "no_inertia": (
        "at some angle the group has no inertia, so its speed is not defined. Give the shaft or a "
        "machine its 'inertia'."
    ),
    "off_curve": (
        "within a period the speed leaves the range of a curve, which is never extrapolated. "
        "Extend the curve, or add inertia."
    ),
    "unconverged": (
        "the equation of motion did not converge on a periodic solution. Check the inertias and "
        "the curves, or give 'speed' and use 'method: tredgold'."
    ),
}


@dataclass(frozen=True)
class Running:
    speed: float | None
    """None where nothing needs it, as for a group of constant torques."""
    real: Reduction
    ideal: Reduction
    """With every efficiency at one."""

    def adopted(self, spec: Spec) -> Reduction:
        """The one that sizes the flywheel."""
        return self.ideal if spec.ignores_losses else self.real


@dataclass(frozen=True)
class State:
    running: Running | None
    """None where the curves have no stable crossing."""
    characteristic: Characteristic | None = None
    point: OperatingPoint | None = None


def given_speed(spec: Spec, train: Train) -> float | None:
    if spec.model.initial:
        return spec.model.initial.speed.value / float(train.speed_ratios[spec.initial_shaft])
    return spec.speed[1].value / float(train.speed_ratios[spec.speed[0]]) if spec.speed else None


def _start(spec: Spec, train: Train) -> Start | None:
    """With curves a start is soon forgotten, and only its speed counts."""
    initial, speed = spec.model.initial, given_speed(spec, train)
    if initial is None or speed is None or spec.group.has_curves:
        return None
    angle = initial.angle.value if initial.angle else 0.0
    return Start(angle / float(train.speed_ratios[spec.initial_shaft]), speed)


def rotor_of(spec: Spec, state: State, reduction: Reduction, inertia: float) -> Rotor | None:
    """None where periods never meet, and where nothing fixes the speed."""
    condition = _start(spec, reduction.train) or (state.running.speed if state.running else None)
    if condition is None or len(reduction.train.families.periods) > 1:
        return None
    return Rotor(
        reduction, inertia, condition, state.point is not None and bool(state.point.stable)
    )


def motion_refusal(spec: Spec, error: NoMotionError) -> SpecError:
    path = ("initial",) if spec.model.initial else ("flywheel",)
    return spec.source.refusal(path, _NO_MOTION[error.reason])


def needs_regime(spec: Spec) -> bool:
    """A flywheel does, unless it is only there as an inertia to be accelerated."""
    is_transient = spec.model.run_up or spec.model.acceleration
    return spec.model.flywheel is not None and (
        spec.has_target or spec.states_fluctuation or not is_transient
    )


def is_balanced(reduction: Reduction, tolerance: float = REGIME_MISMATCH) -> bool:
    noise = 1e-11 * max(max(map(abs, span(torque))) for torque in reduction.reduced)
    return math.isclose(
        reduction.driving, reduction.resisting, rel_tol=tolerance * (1 + 1e-9), abs_tol=noise
    )


def _require_speed(spec: Spec) -> None:
    if needs_regime(spec):
        raise spec.source.refusal(("flywheel",), f"a flywheel needs the mean speed. {_ADD_SPEED}")
    for entry in spec.machines:
        if isinstance(entry.machine.action, Powered):
            raise spec.source.refusal(entry.path, f"a power needs the mean speed. {_ADD_SPEED}")
        if isinstance(entry.machine.action, Curve):
            message = (
                "with a balancing machine, any speed is an operating point. Add 'speed', or give "
                "both a driver and a load their own 'torque' or 'curve'."
            )
            raise spec.source.refusal(entry.path, message)


def _running(spec: Spec, train: Train, speed: float | None) -> Running:
    for i, entry in enumerate(spec.machines):
        own_speed = (speed or 0.0) * float(train.k(i))
        if isinstance(entry.machine.action, Curve) and math.isnan(
            mean(entry.machine.torque(own_speed))
        ):
            message = (
                f"the curve has no value at {own_speed / RPM.scale:.5g} rpm, its shaft's speed, "
                "and is never extrapolated. Extend it, or correct the speed."
            )
            raise spec.source.refusal((*entry.path, "curve"), message)
    try:
        real = balance(train, speed or 0.0)
    except NoBalanceError as error:
        entry = next(e for e in spec.machines if isinstance(e.machine.action, Balancing))
        message = (
            "no torque of this machine balances the group: its power cannot pass back through a "
            "self-locking stage. If its shaft feeds power in, write 'drives' for 'driven_by'."
        )
        raise spec.source.refusal(entry.path, message) from error
    for index, flow in real.flows.items():
        if flow.is_locked:
            message = (
                "this stage is self-locking, but its driving side would have to be driven through "
                "it: the group would jam. Put the flywheel on the driving side, give a "
                "'back_efficiency' above 0, or check 'drives' and 'driven_by'."
            )
            raise spec.source.refusal(spec.shafts[index + 1].path, message)
    return Running(speed, real, balance(train, speed or 0.0, losses=False) if real.flows else real)


def _flywheel(rotor: Rotor, speed: float, request: Request) -> float:
    if request.target is None or request.chosen:
        return request.chosen.value if request.chosen else 0.0
    fluctuation = Symbol("ΔE", cycles(rotor.reduction, speed)[0].fluctuation)
    tredgold = Tredgold(Symbol("ω", speed), Symbol("J", rotor.inertia), fluctuation)
    if request.is_exact:
        return rotor.least_flywheel(
            request.target.value, evaluate(tredgold.whole_inertia(request.target))
        )
    return evaluate(tredgold.flywheel(request.target))


def _from_start(
    spec: Spec, train: Train, start: Start, inertia: float, request: Request
) -> Running:
    """The mean speed is a result, and the flywheel or a power may depend on it in turn."""
    if len(train.families.periods) > 1:
        message = f"the machines' periods never meet, so no start fixes a mean. {_ADD_SPEED}"
        raise spec.source.refusal(("initial",), message)
    speed = start.speed
    for _ in range(300):
        running = _running(spec, train, speed)
        reduction = running.adopted(spec)
        rotor, motion = Rotor(reduction, inertia, start), None
        if is_balanced(reduction) or is_balanced(running.real):
            motion = rotor.motion(_flywheel(rotor, speed, request))
        if not isinstance(motion, Motion):
            is_powered = any(isinstance(m.action, Powered) for m in spec.group.machines)
            if is_powered or (motion and request.is_sized):
                message = f"from this start the group reaches no steady mean speed. {_ADD_SPEED}"
                raise spec.source.refusal(("initial",), message)
            return replace(running, speed=None)
        if math.isclose(motion.mean_speed, speed, rel_tol=1e-9):
            return running
        speed = motion.mean_speed
    raise NoMotionError("unconverged")


def stated_speed(spec: Spec, train: Train) -> float | None:
    """For a group with no torques to balance."""
    if spec.speed is None:
        _require_speed(spec)
    return given_speed(spec, train)


def solve(spec: Spec, train: Train, inertia: float, request: Request) -> State:
    speed, group = given_speed(spec, train), spec.group
    if (start := _start(spec, train)) and train.periods:
        try:
            return State(_from_start(spec, train, start, inertia, request))
        except NoMotionError as error:
            raise motion_refusal(spec, error) from error
    if not group.finds_own_speed:
        if speed is None:
            _require_speed(spec)
        running = _running(spec, train, speed)
        if not group.has_curves or speed is None:
            return State(running)
        held = Characteristic(train).holding(running.real.own)
        return State(running, held, held.point(speed))

    free = Characteristic(train)
    if not free.grid.size:
        entry = next(e for e in spec.machines if isinstance(e.machine.action, Curve))
        message = "the curves share no range of speed. Check their units and the ratios."
        raise spec.source.refusal((*entry.path, "curve"), message)
    candidates = [(free, point) for point in free.points]
    if any(isinstance(machine.action, Powered) for machine in group.machines):
        # A power fixes a constant torque at the mean speed, so each crossing has its own curves.
        helds = [(free.holding(balance(train, p.speed).own), p.speed) for p in free.points]
        candidates = [(held, held.point(at)) for held, at in helds]
    point = adopt([point for _, point in candidates], speed)
    if point is None:
        return State(None, candidates[-1][0] if candidates else free)
    characteristic = next(held for held, other in candidates if other is point)
    return State(_running(spec, train, point.speed), characteristic, point)
