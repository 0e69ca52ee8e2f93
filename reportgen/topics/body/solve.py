"""Give the flywheel a body, and judge its stress."""

from typing import TYPE_CHECKING

from reportgen.topics.flywheel.solve import FLYWHEEL
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.topic import Declared, Topic

if TYPE_CHECKING:
    from reportgen.topics.body.working import FlywheelBody


def solve(run: Run, sheet: Sheet) -> "FlywheelBody | None":
    """Work out the flywheel's body, if the spec asks for one or gives one."""
    model, flywheel = run.spec.model.flywheel, run.get(FLYWHEEL)
    if not (model and (model.rim or model.disc or model.shapes) and flywheel):
        return None
    from reportgen.topics.body.working import body_of

    return body_of(run, sheet, model)


BODY = Topic(
    "body",
    solve,
    results=(
        "flywheel_energy",
        Declared("rim_diameter", page_one=70, is_design=True),
        Declared("rim_mass", page_one=80, is_design=True),
        Declared("rim_width", page_one=72, is_design=True),
        Declared("rim_thickness", page_one=74, is_design=True),
        Declared("hub_inertia", page_one=82, is_design=True),
        *("rim_speed", "rim_stress"),
        Declared("disc_diameter", page_one=85, is_design=True),
        Declared("disc_thickness", page_one=90, is_design=True),
        Declared("disc_mass", page_one=100, is_design=True),
        *("disc_speed", "disc_stress"),
    ),
    checks=(Declared("stress", page_one=50),),
)
