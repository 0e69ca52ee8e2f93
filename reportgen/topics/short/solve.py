"""Do each short calculation of the spec."""

from typing import TYPE_CHECKING

from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.topic import Declared, Topic

if TYPE_CHECKING:
    from reportgen.topics.short.working import Short

_RESULTS = (
    *("mass", "inertia", "x1", "x2", *(f"m{n}" for n in range(1, 11))),
    *("m_a", "m_b", "inertia_correction", "c", "dynamic_m_a", "dynamic_m_c"),
    *("m_x", "m_y", "m_z", "d_x", "d_y", "d_z"),
    *("energy", "distance", "deceleration", "time", "speed"),
    *("efficiency", "back_efficiency", "self_locking"),
)


def solve(run: Run, sheet: Sheet) -> "list[Short]":
    """Return the calculations in the order of the spec."""
    if not run.spec.model.calculations:
        return []
    from reportgen.topics.short.working import calculations_of

    return calculations_of(run, sheet)


SHORT = Topic(
    "short", solve, results=tuple(Declared(f"NAME.{name}", page_one=1000) for name in _RESULTS)
)
