"""Judge the motor, and every nameplate, on heating and on peak torque. The worst case governs."""

from reportgen.topics.induction.solve import INDUCTION
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.topic import Declared, Topic
from reportgen.worksheet.values import Steps


def solve(run: Run, sheet: Sheet) -> Steps | None:
    """Return the steps from each motor's demand to its limits."""
    if not (run.spec.model.motor or run.need(INDUCTION)):
        return None
    from reportgen.topics.motor.judging import judge_motors

    return judge_motors(run, sheet)


MOTOR = Topic(
    "motor",
    solve,
    results=(Declared("motor_rating", page_one=160, is_design=True), "motor_utilisation"),
    checks=(Declared("motor", page_one=60),),
)
