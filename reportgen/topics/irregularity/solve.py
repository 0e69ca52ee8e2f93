"""Judge the irregularity against its target. The worst of the methods governs."""

from dataclasses import dataclass, replace

from reportgen.formula.tree import Symbol
from reportgen.mechanics.design_values import CHECK_TOLERANCE, NOTABLE_MISS, TREDGOLD_RANGE
from reportgen.mechanics.motion import NoMotionError, Stall
from reportgen.messages.phrases import Amount, Phrase, Text
from reportgen.topics.common.doubts import unassessed, unless_doubted
from reportgen.topics.common.findings import motion_warning
from reportgen.topics.duty.findings import DutyCycle
from reportgen.topics.duty.solve import DUTY
from reportgen.topics.equalisation.solve import EQUALISATION
from reportgen.topics.flywheel.laws import Tredgold
from reportgen.topics.flywheel.solve import FLYWHEEL, Flywheel
from reportgen.topics.flywheel_request.solve import FLYWHEEL_REQUEST, Request
from reportgen.topics.irregularity.band import outside_band
from reportgen.topics.mean_torques.solve import MEAN_TORQUES
from reportgen.topics.methods.solve import METHODS
from reportgen.topics.motion.solve import MOTION
from reportgen.topics.operating_state.solve import OPERATING_STATE
from reportgen.topics.reduction.solve import REDUCTION
from reportgen.topics.rotation.solve import ROTATION
from reportgen.units import kinds
from reportgen.worksheet.roles import Role
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.topic import Declared, Topic
from reportgen.worksheet.values import NO_BEARING, Check, Comparison, Steps, with_note

_VISIBLE_MISS = 1.001
_METHODS = {
    "tredgold": "method.tredgold",
    "exact": "method.exact",
    "inertia_losses": "method.inertia_losses",
}


@dataclass(frozen=True)
class Irregularity:
    """The steps that only the check needs, and the chapter that its finding belongs in."""

    is_stated: bool = False
    is_exact: bool = False
    steps: Steps = ()


@dataclass(frozen=True)
class _Judge:
    """The words and the rules for one flywheel and one target."""

    run: Run
    sheet: Sheet
    target: Symbol
    required: list[Symbol]
    """The least flywheels that a failure calls for."""

    @property
    def request(self) -> Request:
        return self.run.need(FLYWHEEL_REQUEST)

    def clause(self, key: str, **gaps: Phrase) -> Text:
        spec, inertia = self.run.spec, self.run.need(FLYWHEEL).amount
        return Text(key, inertia=inertia, shaft=spec.shafts[spec.reference].mention, **gaps)

    @property
    def unconfirmed(self) -> Text:
        return self.clause(
            "verdict.flywheel_unconfirmed"
            if self.run.need(FLYWHEEL).added
            else "verdict.irregularity_unconfirmed"
        )

    def case(self, method: str, found: Symbol) -> Comparison:
        return Comparison(
            method,
            found.value,
            self.target.value,
            kinds.NUMBER,
            words=Text("compared.irregularity", method=Text(_METHODS[method])),
            shown=kinds.ONE_IN,
            symbols=(found,),
        )

    def compare(self, method: str, found: Symbol) -> Check:
        case = self.case(method, found)
        amounts = case.amounts(kinds.ONE_IN)
        gaps = {"found": amounts["demand"], "target": amounts["limit"]}
        key = "check.irregularity.fail" if case.fails else "check.irregularity.pass"
        said = Text(key, method=Text(_METHODS[method]), **gaps)
        if case.fails:
            return Check("fail", said, self.clause("verdict.too_small", **gaps), case)
        is_least = self.request.is_sized and self.run.need(FLYWHEEL).size is None
        key = "verdict.sized" if is_least else "verdict.verified"
        clause = self.clause(key if self.run.need(FLYWHEEL).added else "verdict.unneeded", **gaps)
        torques = self.run.need(OPERATING_STATE).torques
        if torques and torques.adopted is not torques.real:
            clause = Text("verdict.without_losses", clause=clause)
        return Check("pass", said, clause, case)

    def require_by(self, tredgold: Tredgold) -> None:
        formula, kind = tredgold.flywheel(self.target), kinds.LEAST_INERTIA
        self.required.append(
            self.sheet.step(
                "required", "J_v,min", kind, formula, "step.required", role=Role.TREDGOLD
            )
        )

    def require_exactly(self) -> None:
        if (methods := self.run.get(METHODS)) and methods.least:
            self.required.append(methods.least)

    def worst_exact(self, exact: Symbol) -> tuple[str, Symbol]:
        """Return the exact irregularity, or that with every loss if it alone misses the target."""
        real = self.run.need(ROTATION).motion
        misses = real and self.request.misses(real.irregularity / NOTABLE_MISS)
        if (
            not (real and misses)
            or self.run.spec.ignores_losses
            or self.request.misses(exact.value / NOTABLE_MISS)
        ):
            return "exact", exact
        inputs = [self.run.need(FLYWHEEL).inertia, *self.run.need(REDUCTION).inputs]
        return "inertia_losses", self.sheet.numerical(
            "with_inertia_losses",
            "δ_η,e",
            kinds.NUMBER,
            real.irregularity,
            "step.real_irregularity",
            inputs,
            secondary_unit=kinds.ONE_IN,
        )

    def against_exact(self, check: Check, method: str, exact: Symbol) -> Check:
        """Set a pass by Tredgold's method against the equation of motion."""
        if not self.request.misses(exact.value / _VISIBLE_MISS):
            rotor, case = self.run.need(MOTION).rotor, self.case(method, exact)
            return (
                replace(check, others=(case,)) if rotor.follows_curves and not case.fails else check
            )
        least, is_notable = (
            self.run.need(METHODS).least,
            self.request.misses(exact.value / NOTABLE_MISS),
        )
        if is_notable and not self.request.insists_on_tredgold:
            check = self.compare(method, exact)
            self.require_exactly()
        elif is_notable:
            check = replace(
                check,
                clause=self.clause(
                    "verdict.tredgold_only", found=Amount(exact.value, kinds.ONE_IN)
                ),
            )
        if least is None:
            return check
        assert check.finding
        needed = Amount(least.value, least.kind)
        note = Text(
            "check.irregularity.near", found=Amount(exact.value, kinds.ONE_IN), flywheel=needed
        )
        if is_notable:
            note = Text(
                "warning.tredgold_misses", found=Amount(exact.value, kinds.ONE_IN), flywheel=needed
            )
            self.sheet.warn(note)
        return replace(check, finding=with_note(check.finding, note))

    def by_tredgold(self, tredgold: Tredgold, found: Symbol, exact: Symbol | None) -> Check:
        check = self.compare("tredgold", found)
        if check.status == "fail":
            self.require_by(tredgold)
            return check
        if exact:
            return self.against_exact(check, *self.worst_exact(exact))
        if found.value > TREDGOLD_RANGE * (1 + CHECK_TOLERANCE):
            reason = Text("warning.tredgold_range", value=Amount(found.value, kinds.NUMBER))
            return unassessed(check, reason, self.unconfirmed)
        return check

    def in_duty(self, flywheel: Flywheel, duty: DutyCycle) -> Check:
        """Judge a speed that is solved in time."""
        if duty.trace is None:
            return Check("fail", Text("check.irregularity.stalls"), Text("verdict.no_irregularity"))
        exact = duty.motion["exact_irregularity"]
        check = self.compare("exact", exact)
        is_near = self.request.insists_on_tredgold or not self.request.misses(
            exact.value / NOTABLE_MISS
        )
        if flywheel.tredgold and flywheel.irregularity and is_near and not self.request.is_exact:
            check = self.by_tredgold(flywheel.tredgold, flywheel.irregularity, None)
        if duty.doubt:
            return unassessed(check, duty.doubt, self.unconfirmed)
        return unless_doubted(self.run, "irregularity", check, self.unconfirmed)

    def check(self, flywheel: Flywheel) -> Check:
        motion, rotation = self.run.get(MOTION), self.run.get(ROTATION)
        exact, outcome = (
            motion.speeds.irregularity if motion and motion.speeds else None,
            rotation and rotation.outcome,
        )
        check = None
        if exact and self.request.is_exact:
            check = self.compare(*self.worst_exact(exact))
        elif flywheel.tredgold and flywheel.irregularity and not self.request.is_exact:
            check = self.by_tredgold(flywheel.tredgold, flywheel.irregularity, exact)
        if check is None or (isinstance(outcome, Stall) and check.status != "fail"):
            check = Check(
                "fail", Text("check.irregularity.stalls"), Text("verdict.no_irregularity")
            )
        if check.status == "fail" and self.request.is_exact:
            self.require_exactly()
        if isinstance(outcome, NoMotionError) and outcome.reason != "no_inertia":
            check = unassessed(check, motion_warning(outcome), self.unconfirmed)
        return unless_doubted(self.run, "irregularity", check, self.unconfirmed)


def _steady(run: Run, sheet: Sheet, band: Check | None) -> Check:
    """Judge a group whose speed does not vary, or is not known."""
    spec, state, means = run.spec, run.need(OPERATING_STATE), run.get(MEAN_TORQUES)
    if spec.has_torques and means is None and spec.needs_regime:
        return Check("not_assessed", Text("check.irregularity.no_speed"))
    if not (means and means.holds) or spec.gives_fluctuation or state.drivetrain.periods:
        return NO_BEARING
    is_asked = spec.needs_regime or not (spec.has_curves or spec.acceleration or spec.model.run_up)
    if is_asked and not (means.short_with_losses or spec.is_timed):
        sheet.conclude(Text("verdict.absolute"))
    if not spec.has_target:
        return NO_BEARING
    if spec.duty:
        raise spec.source.refusal(("duty",), Text("error.irregularity.imposed_speeds"))
    return band or unless_doubted(
        run, "irregularity", Check("pass", Text("check.irregularity.absolute"))
    )


def _without_target(run: Run, tredgold: Symbol) -> Check:
    motion, rotation = run.get(MOTION), run.get(ROTATION)
    if rotation and isinstance(rotation.outcome, Stall):
        return NO_BEARING
    if not (motion and motion.speeds) and run.need(FLYWHEEL).stops:
        return NO_BEARING
    found = Amount(
        (motion.speeds.irregularity if motion and motion.speeds else tredgold).value, kinds.ONE_IN
    )
    return Check(
        "not_assessed",
        Text("check.irregularity.no_target", found=found),
        Text("verdict.irregularity", found=found),
        is_asked=False,
    )


def _judged(run: Run, sheet: Sheet, flywheel: Flywheel, required: list[Symbol]) -> Irregularity:
    target, duty = run.need(FLYWHEEL_REQUEST).target, run.get(DUTY)
    if duty and duty.is_solved:
        check = (
            _Judge(run, sheet, target, required).in_duty(flywheel, duty) if target else NO_BEARING
        )
        band = outside_band(run) if check.status != "fail" else None
        sheet.check("irregularity", band or check)
        return Irregularity(target is not None, False, sheet.take())
    band, rotation = outside_band(run), run.get(ROTATION)
    stalls = rotation is not None and isinstance(rotation.outcome, Stall)
    if not (flywheel.tredgold and flywheel.irregularity) and not (target and stalls):
        sheet.check("irregularity", _steady(run, sheet, band))
        return Irregularity()
    if target is None:
        assert flywheel.irregularity
        sheet.check("irregularity", _without_target(run, flywheel.irregularity))
        return Irregularity()
    judge = _Judge(run, sheet, target, required)
    check = judge.check(flywheel)
    # A wheel that is given by its dimensions is set beside the least one, even if it passes.
    if judge.request.size and flywheel.tredgold and check.status != "fail":
        if judge.request.is_exact:
            judge.require_exactly()
        else:
            judge.require_by(flywheel.tredgold)
    check = sheet.check("irregularity", band if band and check.status != "fail" else check)
    has_motion = rotation is not None and not isinstance(rotation.outcome, NoMotionError)
    is_tredgolds = check.comparison is not None and check.comparison.case == "tredgold"
    return Irregularity(True, has_motion and not is_tredgolds, sheet.take())


def solve(run: Run, sheet: Sheet) -> Irregularity | None:
    """Judge by the method that sizes, and then by whatever shows it to be too hopeful."""
    flywheel, equalised = run.get(FLYWHEEL), run.get(EQUALISATION)
    if flywheel is None:
        return None
    is_short = equalised and run.need(FLYWHEEL_REQUEST).chosen
    required = [equalised.least] if equalised and is_short and equalised.least else []
    found = _judged(run, sheet, flywheel, required)
    if flywheel.size and flywheel.least:
        required.append(flywheel.least)
    if required:
        least, methods = max(required, key=lambda symbol: symbol.value), run.get(METHODS)
        sheet.result(
            "flywheel_inertia_required", least, alias=bool(methods and least is methods.least)
        )
    return found


IRREGULARITY = Topic(
    "irregularity",
    solve,
    results=(Declared("flywheel_inertia_required", page_one=45),),
    checks=(Declared("irregularity", page_one=10),),
)
