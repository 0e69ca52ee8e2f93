"""Find the natural frequencies of a train with elastic stages, and judge it on resonance."""

from typing import TYPE_CHECKING

from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.topic import Declared, Topic

if TYPE_CHECKING:
    from reportgen.topics.torsion.working import Torsion


def solve(run: Run, sheet: Sheet) -> "Torsion | None":
    """Solve a train that has an elastic stage."""
    elastic = [i - 1 for i, shaft in enumerate(run.spec.real_shafts) if shaft.model.stiffness]
    if not elastic:
        return None
    from reportgen.topics.torsion.working import torsion_of

    return torsion_of(run, sheet, elastic)


TORSION = Topic(
    "torsion",
    solve,
    results=(Declared("natural_frequency_NAME", page_one=200),),
    checks=(Declared("resonance", page_one=64),),
)
