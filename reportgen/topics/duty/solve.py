"""Run the duty with the adopted flywheel, and find the motor's RMS, mean and peak."""

from reportgen.topics.duty.findings import DutyCycle
from reportgen.topics.timeline.solve import TIMELINE
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.topic import Declared, Topic

_INTEGRATED = 1e-3


def solve(run: Run, sheet: Sheet) -> DutyCycle | None:
    """Find what the duty asks of the motor."""
    timeline = run.get(TIMELINE)
    if not (timeline and timeline.schedule):
        return None
    from reportgen.topics.duty.working import duty_cycle_of

    return duty_cycle_of(run, sheet, timeline.schedule)


DUTY = Topic(
    "duty",
    solve,
    results=(
        Declared("duty_time", page_one=130),
        Declared("motor_power_rms", page_one=152, accuracy=_INTEGRATED),
        Declared("motor_power_peak", page_one=154, accuracy=_INTEGRATED),
        Declared("regenerated_energy", page_one=156, accuracy=_INTEGRATED, says_nothing_at=0),
    ),
)
