"""Find the continuous rating that the duty heats as much as a steady full load would."""

from typing import TYPE_CHECKING

from reportgen.topics.duty.solve import DUTY
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.topic import Declared, Topic

if TYPE_CHECKING:
    from reportgen.topics.heating.working import Thermal

_INTEGRATED = 1e-3


def solve(run: Run, sheet: Sheet) -> "Thermal | None":
    """Follow the heating, if the spec has a duty and gives the motor's time constant."""
    model, duty = run.spec.model.motor, run.get(DUTY)
    if not (model and model.heating_time and duty and duty.trace):
        return None
    from reportgen.topics.heating.working import thermal_load

    return thermal_load(sheet, model, duty)


HEATING = Topic(
    "heating", solve, results=(Declared("motor_power_thermal", page_one=153, accuracy=_INTEGRATED),)
)
