"""Judge the motor's highest torque against `flywheel.peak_torque`. The worst case governs."""

from dataclasses import replace

from reportgen.formula.tree import Symbol
from reportgen.messages.phrases import Amount, Text
from reportgen.topics.common.doubts import unassessed, unless_doubted
from reportgen.topics.duty.solve import DUTY
from reportgen.topics.equalisation.findings import Equalised
from reportgen.topics.equalisation.solve import EQUALISATION
from reportgen.topics.flywheel.solve import FLYWHEEL
from reportgen.topics.mean_torques.solve import MEAN_TORQUES
from reportgen.topics.motor_cycle.solve import MOTOR_CYCLE
from reportgen.topics.operating_state.solve import OPERATING_STATE
from reportgen.topics.transients.solve import TRANSIENTS
from reportgen.units import kinds
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.topic import Declared, Topic
from reportgen.worksheet.values import Check, Comparison, with_note


def _cases(run: Run) -> dict[str, tuple[Text, Symbol | None]]:
    """Give each case's words and its peak, which is None where that is not known."""
    motor, state = run.spec.motors[0], run.need(OPERATING_STATE)
    means, duty, cycle = run.get(MEAN_TORQUES), run.get(DUTY), run.need(MOTOR_CYCLE).get(motor)
    cases: dict[str, tuple[Text, Symbol | None]] = {}
    if means:
        cases["mean"] = Text("duty.mean"), means.own[motor]
    if state.drivetrain.periods and not run.spec.duty_follows_curve:
        cases["cycle"] = Text("duty.cycle"), cycle.peak if cycle else None
    if duty:
        is_known = not (duty.doubt or duty.schedule.is_of_powers)
        cases["duty"] = Text("duty.duty"), duty.peak if is_known else None
    for name, transient in (run.get(TRANSIENTS) or {}).items():
        if transient.plan.is_after_steady:
            cases[f"transients.{name}"] = Text("duty.transient", name=name), transient.peak
    return cases


def _passed_by(run: Run, limit: Symbol) -> Text | None:
    """Say so if a transient that the limit does not cover, and that is no start, exceeds it."""
    for name, transient in (run.get(TRANSIENTS) or {}).items():
        if transient.peak and not (transient.plan.is_after_steady or transient.plan.is_start):
            case = Comparison(name, abs(transient.peak.value), limit.value, kinds.TORQUE)
            if case.fails:
                return Text("check.peak_torque.uncovered", name=name, **case.amounts())
    return None


def _judged(run: Run, found: Equalised, limit: Symbol) -> Check:
    cases = _cases(run)
    compared = [
        (Comparison(case, abs(peak.value), limit.value, kinds.TORQUE), words)
        for case, (words, peak) in cases.items()
        if peak
    ]
    unknown = next((words for words, peak in cases.values() if peak is None), None)
    if not compared:
        return Check("not_assessed", Text("check.peak_torque.no_case"))
    worst, words = max(compared, key=lambda case: case[0].demand)
    peak = cases[worst.case][1]
    worst = replace(
        worst, words=Text("compared.motor_torque", duty=words), symbols=(peak,) if peak else ()
    )
    said = Text("check.peak_torque.found", duty=words, **worst.amounts())
    if worst.fails:
        if found.least:
            note = Text(
                "check.peak_torque.needs", flywheel=Amount(found.least.value, found.least.kind)
            )
        else:
            note = Text("check.peak_torque.beyond")
        return Check(
            "fail", with_note(said, note), Text("verdict.over_peak", **worst.amounts()), worst
        )
    inertia = run.need(FLYWHEEL).amount
    key = "verdict.equalised" if inertia.value else "verdict.within_peak"
    check = Check("pass", said, Text(key, inertia=inertia, **worst.amounts()), worst)
    if unknown:
        return unassessed(check, Text("check.peak_torque.unknown", duty=unknown))
    if reason := _passed_by(run, limit):
        return unassessed(check, reason, Text("verdict.peak_unconfirmed", **worst.amounts()))
    return unless_doubted(run, "motor", check)


def solve(run: Run, sheet: Sheet) -> Check | None:
    """Return the check, if the spec sets the limit."""
    found = run.get(EQUALISATION)
    if not (found and found.limit):
        return None
    return sheet.check("peak_torque", _judged(run, found, found.limit))


PEAK_TORQUE = Topic("peak_torque", solve, checks=(Declared("peak_torque", page_one=15),))
