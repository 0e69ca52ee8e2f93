"""Answer for one position: the first crank's motion and forces, and the group's acceleration."""

from typing import TYPE_CHECKING

from reportgen.topics.position.names import FORCE_RESULTS, MOTION_RESULTS
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.topic import Declared, Topic

if TYPE_CHECKING:
    from reportgen.topics.position.working import Position


def solve(run: Run, sheet: Sheet) -> "Position | None":
    """Answer for the position `at`, if the spec names one."""
    if run.spec.model.at is None:
        return None
    from reportgen.topics.position.working import position_of

    return position_of(run, sheet, run.spec.model.at)


_RESULTS = (*MOTION_RESULTS, *FORCE_RESULTS, "net_torque", "acceleration")
POSITION = Topic(
    "position",
    solve,
    results=tuple(Declared(f"at.{name}", page_one=300, is_signed=True) for name in _RESULTS),
)
