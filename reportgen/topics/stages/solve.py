"""Find each shaft's speed, and the mean and the peak of the torque through its stage."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from reportgen.formula.evaluation import evaluate
from reportgen.formula.tree import Expr, Symbol, total
from reportgen.mechanics.numerics import Array
from reportgen.mechanics.stage_loads import Share, StageLoad, States
from reportgen.messages.phrases import Amount, Phrase, Reference, Text
from reportgen.topics.common.sizes import magnitude
from reportgen.topics.duty.solve import DUTY
from reportgen.topics.flywheel.solve import FLYWHEEL
from reportgen.topics.gearing.solve import GEARING
from reportgen.topics.mean_torques.solve import MEAN_TORQUES
from reportgen.topics.reduction.solve import REDUCTION
from reportgen.topics.regime.solve import REGIME
from reportgen.topics.stages.cases import Average, Case, cases_of
from reportgen.units import kinds
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.topic import Declared, Topic
from reportgen.worksheet.values import Steps

_SOLVED = 2e-3
_SAME = 2e-4
_MOST_SHAFTS_LISTED = 8
_LEAST_REVERSAL = 0.01
"""The least share of the main torque that counts as a reversal. Less may be a solver's error."""


@dataclass(frozen=True)
class Instant:
    """The group when a stage carries its peak, and the symbols of that step."""

    label: str
    shaft: Phrase
    load: StageLoad
    shares: tuple[Share, ...]
    applied: Symbol
    inertia: Symbol
    rate: Symbol
    is_bound: bool

    @property
    def whole(self) -> tuple[float, float] | None:
        """Return the group's net torque and inertia, unless its acceleration is imposed on it."""
        torque = sum(share.reduced_torque for share in self.shares)
        inertia = sum(share.reduced_inertia for share in self.shares)
        is_free = math.isclose(torque, inertia * self.load.acceleration, rel_tol=_SAME)
        return (torque, inertia) if is_free else None


@dataclass(frozen=True)
class Carried:
    """What one stage carries, at the shaft that it joins to the train. None is not known."""

    mean: Symbol | None
    peak: Symbol | None
    case: Case | None
    """The one in which it carries most."""
    unknown: Text | None
    """Names a case whose peak the data does not fix."""
    steps: Steps
    instant: Instant | None = None
    reversal: Text | None = None
    """Says between which values its torque changes sign, if it does."""


@dataclass(frozen=True)
class Stages:
    """The shafts' speeds and the stages' torques, each by the index of its shaft."""

    speeds: Mapping[int, Symbol]
    carried: Mapping[int, Carried]


def _speeds(run: Run, sheet: Sheet) -> dict[int, Symbol]:
    """Return each shaft's mean speed or, in a duty that sets the speeds, its highest."""
    steady, duty = run.need(REGIME).shaft_speeds, run.get(DUTY)
    top = duty.top_speed if duty and duty.schedule.entry.sets_speeds else 0.0
    speeds = {}
    for index, shaft in enumerate(run.spec.real_shafts):
        if top:
            value = top * evaluate(run.need(GEARING).k(index))
            own = sheet.at(*shaft.path)
            speeds[index] = own.define("speed", f"ω_{index + 1},d", kinds.SPEED, value, None)
        elif index in steady:
            speeds[index] = steady[index]
    return speeds


def _mean_by_hand(run: Run, stage: int) -> Expr | None:
    """Add up the mean torques beyond a stage, unless power reverses or the sum is too long."""
    means, gearing = run.get(MEAN_TORQUES), run.need(GEARING)
    if means is None:
        return None
    real, link = means.real.reduction, gearing.transmissions[stage].link
    sides: dict[bool, list[Expr]] = {True: [], False: []}
    beyond = real.drivetrain.beyond[stage]
    if len(beyond) > _MOST_SHAFTS_LISTED:
        return None
    for index, entry in enumerate(run.spec.machines):
        path = [other.index for other in real.drivetrain.path(index)]
        if stage not in path:
            continue
        crossed = path[: path.index(stage) + (link.far != stage + 1)]
        passages = [real.flows[other].passage for other in crossed if other in real.flows]
        if None in passages:
            return None
        times, over = gearing.losses([passage for passage in passages if passage])
        if entry.shaft != stage + 1:
            times, over = gearing.k(entry.shaft) * times, gearing.k(stage + 1) * over
        sides[(entry.sign > 0) == link.far_side_drives].append(means.own[index] * times / over)
    return total(sides[True], sides[False])


def _mean(run: Run, own: Sheet, stage: int, torques: Array, weights: Array) -> Symbol | None:
    value, name = float((torques * weights).sum()), run.spec.shafts[stage + 1].name
    if not math.isfinite(value):
        return None
    value = value if abs(value) > 1e-6 * np.abs(torques).max() else 0.0
    formula = _mean_by_hand(run, stage)
    if formula and math.isclose(evaluate(formula), value, rel_tol=_SAME):
        about = Text("step.stage_mean", shaft=name)
        return own.step("mean", "~M_s{}", kinds.TORQUE, formula, about)
    key = "step.stage_duty_mean" if run.get(DUTY) else "step.stage_averaged"
    inputs = run.need(REDUCTION).inputs
    return own.numerical("mean", "~M_s{}", kinds.TORQUE, value, Text(key, shaft=name), inputs)


def _reversal(run: Run, stage: int, torques: Array, weights: Array) -> Text | None:
    """Give the range of a stage's torque, if it changes sign within the period or the duty."""
    torques, weights = np.broadcast_arrays(torques, weights)
    running = torques[weights > 0]
    lowest, highest = float(running.min()), float(running.max())
    if not min(-lowest, highest) > _LEAST_REVERSAL * max(-lowest, highest):
        return None
    return Text(
        "stages.reverses",
        shaft=run.spec.shafts[stage + 1].name,
        lowest=Amount(lowest, kinds.TORQUE),
        highest=Amount(highest, kinds.TORQUE),
    )


def _peak(
    run: Run, own: Sheet, stage: int, case: Case, states: States, load: StageLoad
) -> tuple[Symbol, Instant | None]:
    shaft, when = run.spec.shafts[stage + 1], case.words
    if case.angles is not None:
        angle = case.angles.ravel()[load.state] * evaluate(run.need(GEARING).k(stage + 1))
        when = Text("stages.at_angle", angle=Amount(float(angle), kinds.DEGREES))
    inputs = [run.need(FLYWHEEL).inertia, *run.need(REDUCTION).inputs]
    if not load.inertia * load.acceleration:
        about = Text("step.stage_steady_peak", shaft=shaft.name, when=when)
        size = abs(load.torque)
        return own.numerical("peak", "M_s{},max", kinds.TORQUE, size, about, inputs), None
    applied = own.define("applied", "M_s{}", kinds.TORQUE, load.applied, "symbol.side_torque")
    inertia = own.define("inertia", "J_s{}", kinds.INERTIA, load.inertia, "symbol.side_inertia")
    rate = own.define(
        "rate", "α_s{}", kinds.ANGULAR_ACCELERATION, load.acceleration, "symbol.side_acceleration"
    )
    if load.is_from_driving_side:
        formula, key = applied - inertia * rate, "step.stage_driving_peak"
    else:
        formula, key = applied + inertia * rate, "step.stage_driven_peak"
    shares = states.shares(stage, load.state) if len(run.spec.shafts) <= _MOST_SHAFTS_LISTED else []
    label, is_bound = f"instant{stage}", case.is_bound and bool(states.drivetrain.periods)
    instant = Instant(label, shaft.name, load, tuple(shares), applied, inertia, rate, is_bound)
    table = Text("instant.see", table=Reference(label)) if shares else ""
    about = Text(key, shaft=shaft.name, when=when, table=table)
    peak = own.step("peak", "M_s{},max", kinds.TORQUE, magnitude(formula), about)
    return peak, instant if shares else None


def _carried(
    run: Run, own: Sheet, stage: int, cases: list[Case], average: Average | None
) -> Carried:
    loads: list[tuple[Case, States, StageLoad]] = []
    unknown = None
    for case in cases:
        found = [states.peak(stage, case.counted) for states in case.states]
        loads += [(case, at, load) for at, load in zip(case.states, found, strict=True) if load]
        if not (found and all(found) and case.is_complete):
            unknown = unknown or case.words
    mean, reversal = None, None
    if average:
        torques = average.states.torques(stage)
        mean = _mean(run, own, stage, torques, average.weights)
        reversal = _reversal(run, stage, torques, average.weights)
    if not loads:
        return Carried(mean, None, None, unknown, own.take())
    case, states, load = max(loads, key=lambda entry: abs(entry[2].torque))
    is_steady = mean and case.name == "mean" and mean.value >= 0
    peak, instant = (mean, None) if is_steady else _peak(run, own, stage, case, states, load)
    return Carried(mean, peak, case, unknown, own.take(), instant, reversal)


def solve(run: Run, sheet: Sheet) -> Stages | None:
    """Publish the figures of each shaft that has a name."""
    spec = run.spec
    if not (run.get(REGIME) and spec.model.shafts) or spec.model.asks_only_position:
        return None
    speeds, carried = _speeds(run, sheet), {}
    cases, average = cases_of(run) if spec.real_shafts[1:] else ([], None)
    for index, (name, shaft) in enumerate(zip(spec.model.shafts, spec.shafts, strict=False)):
        if speed := speeds.get(index):
            label = Text("stages.speed_of", shaft=name)
            sheet.result("shafts.NAME.speed", speed, kinds.RPM, label=label, member=name)
        if index == 0:
            continue
        own = sheet.at(*shaft.path, tag=str(index + 1))
        found = carried[index] = _carried(run, own, index - 1, cases, average)
        if found.mean:
            label = Text("stages.mean_of", shaft=name)
            sheet.result("shafts.NAME.torque_mean", found.mean, label=label, member=name)
        if found.peak:
            label = Text("stages.peak_of", shaft=name)
            sheet.result("shafts.NAME.torque_peak", found.peak, label=label, member=name)
    return Stages(speeds, carried)


STAGES = Topic(
    "stages",
    solve,
    results=(
        "shafts.NAME.speed",
        Declared("shafts.NAME.torque_mean", accuracy=_SOLVED, is_signed=True),
        Declared("shafts.NAME.torque_peak", accuracy=_SOLVED),
    ),
    only_confirms=True,
)
