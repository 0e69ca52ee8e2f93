"""Find the first crank's greatest piston speed, rod force and side force, at its mean speed."""

from typing import TYPE_CHECKING

from reportgen.topics.crank.solve import CRANK
from reportgen.topics.regime.solve import REGIME
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.topic import Topic

if TYPE_CHECKING:
    from reportgen.topics.joints.working import Joints


def solve(run: Run, sheet: Sheet) -> "Joints | None":
    """Follow the first crank round its cycle, if it has a speed."""
    index, regime = next(iter(run.need(CRANK)), None), run.get(REGIME)
    if index is None or not (regime and regime.speed):
        return None
    from reportgen.topics.joints.working import joints_of

    return joints_of(run, sheet, index)


JOINTS = Topic(
    "joints",
    solve,
    results=("piston_speed_max", "piston_speed_max_angle", "rod_force_max", "side_force_max"),
    only_confirms=True,
)
