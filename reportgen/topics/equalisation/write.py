"""The section on load equalisation."""

from reportgen.document.blocks import Heading, Narration
from reportgen.messages.phrases import Text
from reportgen.topics.common.titles import flywheel_title
from reportgen.topics.equalisation.findings import Equalised
from reportgen.worksheet.calculation import Calculation


def write(found: Equalised, calculation: Calculation) -> Narration:
    """Narrate the limit on the motor's torque, and the least flywheel."""
    yield flywheel_title(calculation.spec)
    yield Heading(Text("heading.equalisation"))
    yield from found.steps
