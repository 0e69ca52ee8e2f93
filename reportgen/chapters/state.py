"""The state that the group runs in: its speed, and its torques there. Refuses what has none."""

import math
from dataclasses import dataclass

from reportgen.mechanics.design_values import REGIME_MISMATCH
from reportgen.mechanics.group import Balancing, Curve, Powered
from reportgen.mechanics.profile import mean, span
from reportgen.mechanics.reduction import NoBalanceError, Reduction, balance
from reportgen.mechanics.stability import Characteristic, OperatingPoint, adopt
from reportgen.mechanics.train import Train
from reportgen.spec.loading import Spec
from reportgen.units.kinds import RPM

EXACTLY = 1e-7
_ADD_SPEED = "Add 'speed', such as 'speed: 1500 rpm'."


@dataclass(frozen=True)
class Running:
    speed: float | None
    """None where nothing needs it, as for a group of constant torques."""
    real: Reduction
    ideal: Reduction
    """With every efficiency at one."""


@dataclass(frozen=True)
class State:
    running: Running | None
    """None where the curves have no stable crossing."""
    characteristic: Characteristic | None = None
    point: OperatingPoint | None = None


def given_speed(spec: Spec, train: Train) -> float | None:
    if spec.speed is None:
        return None
    shaft, speed = spec.speed
    return speed.value / float(train.speed_ratios[shaft])


def is_balanced(reduction: Reduction, tolerance: float = REGIME_MISMATCH) -> bool:
    noise = 1e-11 * max(max(map(abs, span(torque))) for torque in reduction.reduced)
    return math.isclose(
        reduction.driving, reduction.resisting, rel_tol=tolerance * (1 + 1e-9), abs_tol=noise
    )


def _require_speed(spec: Spec) -> None:
    if spec.model.flywheel:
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


def solve(spec: Spec, train: Train) -> State:
    speed, group = given_speed(spec, train), spec.group
    if not group.has_curves or group.balancing is not None:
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
