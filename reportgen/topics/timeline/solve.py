"""Set up the transients and the duty. They are run once the flywheel is known, or to size it."""

from typing import TYPE_CHECKING

from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.topic import Topic

if TYPE_CHECKING:
    from reportgen.topics.timeline.working import Timeline


def solve(run: Run, sheet: Sheet) -> "Timeline | None":
    """List the inputs of the transients and the duty."""
    if not (run.spec.transients or run.spec.duty):
        return None
    from reportgen.topics.timeline.working import timeline_of

    return timeline_of(run, sheet)


TIMELINE = Topic("timeline", solve)
