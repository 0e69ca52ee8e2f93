"""Estimate the speed fluctuation with a cage motor's lag, and warn if it is over the limit."""

from dataclasses import dataclass

from reportgen.formula.tree import ONE, PI, Symbol, call, total
from reportgen.messages.phrases import Amount, Text
from reportgen.topics.electrical_lag import laws
from reportgen.topics.flywheel.solve import FLYWHEEL
from reportgen.topics.flywheel_request.solve import FLYWHEEL_REQUEST
from reportgen.topics.gearing.solve import GEARING
from reportgen.topics.induction.solve import INDUCTION
from reportgen.topics.least_period.solve import LEAST_PERIOD
from reportgen.topics.reduction.solve import REDUCTION
from reportgen.topics.regime.solve import REGIME
from reportgen.units import kinds
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.topic import Topic
from reportgen.worksheet.values import Steps

# The estimate is no better than this, so a smaller excess says nothing.
_NOTICEABLE = 1.03


@dataclass(frozen=True)
class Lag:
    """The coefficient of speed fluctuation with the lag."""

    irregularity: Symbol
    needs_remark: bool
    """It is noticeably above Tredgold's, but not so high that a warning gives it."""
    steps: Steps


def solve(run: Run, sheet: Sheet) -> Lag | None:
    """Return the estimate, where one cage motor drives a periodic group."""
    regime, wheel, request = run.get(REGIME), run.get(FLYWHEEL), run.get(FLYWHEEL_REQUEST)
    plates = run.get(INDUCTION) or {}
    if not (len(plates) == 1 and regime and regime.repeats and regime.period and regime.speed):
        return None
    if not (wheel and wheel.irregularity and request and request.target):
        return None
    (plate,), shorter = plates.values(), run.get(LEAST_PERIOD)
    period = shorter[-1].symbol if shorter else regime.period
    formula = 2 * PI * regime.speed / period
    pulsation = sheet.step("pulsation", "ν", kinds.SPEED, formula, "step.pulsation")
    formula = laws.time_constant(plate.frequency, plate.breakdown_slip)
    lag = sheet.step("lag", "T_el", kinds.TIME, formula, "step.electrical_lag")
    k = run.need(GEARING).k(plate.entry.shaft)
    slope = 2 * plate.breakdown * k**2 / (plate.breakdown_slip * plate.synchronous)
    formula = laws.damping(slope, pulsation, lag)
    damper = sheet.step("damper", "R_el", kinds.TORQUE_SLOPE, formula, "step.electrical_damping")
    whole = total(part for part in (run.need(REDUCTION).inertia, wheel.inertia) if part)
    inertia = sheet.step("inertia", "J_tot", kinds.INERTIA, whole, "step.whole_inertia")
    formula = laws.impedance(inertia, pulsation, lag, damper)
    impedance = sheet.step("impedance", "Z_el", kinds.TORQUE_SLOPE, formula, "step.impedance")
    # A pulse has higher harmonics, which the motor hardly damps, so no reduction is credited.
    formula = wheel.irregularity * call("max", ONE, pulsation * inertia / impedance)
    lagged = sheet.step(
        "lagged", "δ_el", kinds.NUMBER, formula, "step.lagged", secondary_unit=kinds.ONE_IN
    )
    is_raised = lagged.value > _NOTICEABLE * wheel.irregularity.value
    is_too_high = lagged.value > _NOTICEABLE * request.target.value
    if is_raised and is_too_high:
        value, limit = (Amount(s.value, kinds.ONE_IN) for s in (lagged, request.target))
        sheet.warn(Text("warning.electrical_lag", value=value, limit=limit))
    return Lag(lagged, is_raised and not is_too_high, sheet.take())


ELECTRICAL_LAG = Topic("electrical_lag", solve, only_confirms=True)
