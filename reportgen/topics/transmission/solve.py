"""Judge each stage that has a rating on the highest torque that it carries."""

from dataclasses import dataclass, replace

from reportgen.formula.tree import Symbol
from reportgen.messages.phrases import Text, quoted_names
from reportgen.topics.common.doubts import unassessed, unless_doubted
from reportgen.topics.rotation.solve import ROTATION
from reportgen.topics.stages.solve import STAGES, Carried
from reportgen.topics.torsion.solve import TORSION
from reportgen.units import kinds
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.topic import Declared, Topic
from reportgen.worksheet.values import Check, Comparison, with_note


@dataclass(frozen=True)
class RatedStage:
    """A stage with its rating, and the most that it is known to carry."""

    name: str
    rating: Symbol
    comparison: Comparison | None
    when: Text
    is_known: bool
    """The data fixes its peak in every case."""
    mean: float = 0.0
    reverses: bool = False

    def could_resonate_past_rating(self, detuning: float) -> bool:
        """Tell whether its swing about the mean, magnified by vibration, might overload it."""
        swing = self.comparison.demand - self.mean if self.comparison else 0.0
        return swing > (self.rating.value - self.mean) * detuning


def _rated(name: str, rating: Symbol, carried: Carried | None) -> RatedStage:
    demand = carried and (carried.peak or carried.mean)
    if not (carried and demand):
        return RatedStage(name, rating, None, Text("stages.steady"), False)
    case, when = ("mean", Text("duty.mean"))
    if carried.case:
        case, when = carried.case.name, carried.case.words
    comparison = Comparison(
        f"{name}.{case}",
        abs(demand.value),
        rating.value,
        kinds.TORQUE,
        words=Text("compared.stage", shaft=name, when=when),
        symbols=(demand,),
    )
    is_known = bool(carried.peak and not carried.unknown)
    mean = abs(carried.mean.value) if carried.mean else 0.0
    return RatedStage(name, rating, comparison, when, is_known, mean, carried.reversal is not None)


def _judged(run: Run, stages: list[RatedStage]) -> Check:
    unknown = next((stage for stage in stages if not stage.is_known), None)
    reason = Text("check.transmission.unknown", shaft=unknown.name) if unknown else None
    cases = [(stage.comparison, stage) for stage in stages if stage.comparison]
    if not cases:
        return Check("not_assessed", reason)
    worst, stage = max(cases, key=lambda case: case[0].utilisation)
    others = tuple(case for case, _ in cases if case is not worst)
    said = Text("check.transmission.found", shaft=stage.name, when=stage.when, **worst.amounts())
    if worst.fails:
        clause = Text("verdict.stage_overloaded", shaft=stage.name, **worst.amounts())
        return Check("fail", said, clause, worst, others)
    check, rotation = Check("pass", said, None, worst, others), run.get(ROTATION)
    if rotation and not rotation.motion:
        reason = reason or Text("check.transmission.no_motion")
    if (torsion := run.get(TORSION)) and torsion.orders:
        shaken = (s for s in stages if s.could_resonate_past_rating(torsion.detuning))
        if first := next(shaken, None):
            reason = reason or Text("check.transmission.vibrates", shaft=first.name)
    return unassessed(check, reason) if reason else unless_doubted(run, "transmission", check)


def _with_reversals(check: Check, stages: list[RatedStage]) -> Check:
    """Name the stages whose torque changes sign, for which makers give a lower rating."""
    names = [stage.name for stage in stages if stage.reverses]
    if not (names and check.finding):
        return check
    note = Text("check.transmission.reverses", shafts=quoted_names(names))
    return replace(check, finding=with_note(check.finding, note))


def solve(run: Run, sheet: Sheet) -> dict[int, RatedStage] | None:
    """Return each stage that has a `max_torque`, by the index of its shaft."""
    stages = {}
    for index, (name, model) in enumerate(run.spec.model.shafts.items()):
        if model.max_torque:
            own, found = sheet.at("shafts", name, tag=str(index + 1)), run.get(STAGES)
            rating = own.given("max_torque", "M_s{},lim", model.max_torque, "given.max_torque")
            stages[index] = _rated(name, rating, found.carried[index] if found else None)
    if not stages:
        return None
    rated = list(stages.values())
    sheet.check("transmission", _with_reversals(_judged(run, rated), rated))
    return stages


TRANSMISSION = Topic("transmission", solve, checks=(Declared("transmission", page_one=62),))
