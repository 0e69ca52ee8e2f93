"""The end of the first crank's chapter: its greatest speed and forces."""

from reportgen.document.blocks import Extent, Figure, Heading, Narration, Title, say
from reportgen.document.drawings import Level, Line, Plot, Scale
from reportgen.messages.phrases import Text
from reportgen.topics.joints.working import Joints
from reportgen.units import kinds
from reportgen.worksheet.calculation import Calculation


def _plot(found: Joints) -> Plot:
    layers = (
        Level(0.0),
        Line(found.angles, found.forces["rod_force"], Text("legend.rod_force")),
        Line(found.angles, found.forces["side_force"], Text("legend.side_force"), "second"),
    )
    x = Scale(Text("axis.crank_angle"), kinds.DEGREES, (0.0, float(found.angles[-1])))
    return Plot(x, Scale(Text("axis.joint_force"), kinds.FORCE), layers)


def write(found: Joints, calculation: Calculation) -> Narration:
    """Narrate the greatest values, and draw the forces over the cycle."""
    yield Title(found.mechanism.title)
    # No check rests on these values, and a question on one position does not ask for them.
    yield Extent.FULL if calculation.spec.model.asks_only_position else Extent.APPENDIX
    yield Heading(Text("heading.greatest_values"))
    if found.forces and found.mechanism.read.applied and not found.mechanism.read.profiles:
        yield say(Text("joints.constant_force"))
    yield from found.steps
    if found.forces:
        yield Figure("joint_forces", Text("caption.joint_forces"), _plot(found))
