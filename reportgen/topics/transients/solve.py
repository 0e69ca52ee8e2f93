"""Run each transient with the adopted flywheel, and judge whether it reaches its end."""

from typing import TYPE_CHECKING

from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.topic import Declared, Topic

if TYPE_CHECKING:
    from reportgen.topics.transients.judging import Transient

_INTEGRATED = 1e-4


def solve(run: Run, sheet: Sheet) -> "dict[str, Transient] | None":
    """Return each transient, by its name."""
    if not run.spec.transients:
        return None
    from reportgen.topics.transients.judging import transients_of

    return transients_of(run, sheet)


TRANSIENTS = Topic(
    "transients",
    solve,
    results=(
        *(
            Declared(f"NAME.{name}", page_one=1000, accuracy=_INTEGRATED)
            for name in ("initial_acceleration", "time", "travel")
        ),
        *(
            Declared(f"NAME.{name}", page_one=1000, accuracy=_INTEGRATED, says_nothing_at=0)
            for name in ("final_speed", "brake_energy", "motor_torque_peak")
        ),
        Declared("NAME.initial_energy", accuracy=_INTEGRATED),
        Declared("NAME.final_energy", accuracy=_INTEGRATED),
    ),
    checks=(Declared("transients.NAME", page_one=70),),
)
