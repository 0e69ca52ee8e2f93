"""Find the least flywheel for a limit on the motor's torque, or on a duty's swing of speed."""

from reportgen.topics.equalisation.findings import Equalised
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.topic import Topic


def solve(run: Run, sheet: Sheet) -> Equalised | None:
    """Size the flywheel for `peak_torque`, and for the irregularity of a duty along a curve."""
    model = run.spec.model.flywheel
    if not (model and (model.peak_torque or run.spec.duty_follows_curve)):
        return None
    from reportgen.topics.equalisation.working import size_for_limits

    return size_for_limits(run, sheet, model)


EQUALISATION = Topic("equalisation", solve)
