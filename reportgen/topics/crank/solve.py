"""From each crank's force and masses to its torque, its inertia and the work of its cycle."""

from typing import TYPE_CHECKING

from reportgen.spec.cranks import ReadCrank
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.topic import Declared, Topic

if TYPE_CHECKING:
    from reportgen.topics.crank.mechanism import Mechanism


def solve(run: Run, sheet: Sheet) -> "dict[int, Mechanism]":
    """Return the mechanism of each machine that has a crank."""
    if not any(isinstance(entry.read, ReadCrank) for entry in run.spec.machines):
        return {}
    from reportgen.topics.crank.mechanism import mechanisms_of

    return mechanisms_of(run, sheet)


CRANK = Topic(
    "crank", solve, results=("indicated_work", Declared("mean_effective_pressure", page_one=130))
)
