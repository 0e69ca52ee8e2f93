"""The chapter on one position."""

from reportgen.document.blocks import Figure, Heading, Narration, Title, say
from reportgen.messages.phrases import Amount, Text
from reportgen.topics.position.sketch import sketch_of
from reportgen.topics.position.working import Position
from reportgen.topics.regime.solve import REGIME
from reportgen.units import kinds
from reportgen.worksheet.calculation import Calculation


def write(found: Position, calculation: Calculation) -> Narration:
    """Narrate the motion, the forces and the group's acceleration."""
    cylinder, regime = found.cylinder, calculation.findings(REGIME)
    shown = kinds.DEGREES if found.given.kind is kinds.ANGLE else kinds.MILLIMETRES
    yield Title(Text("chapter.at", position=Amount(found.given.value, shown)))
    if cylinder:
        yield Heading(Text("heading.link_motion"))
        yield say(Text("position.intro", machine=cylinder.mechanism.entry.name))
    if regime and calculation.spec.model.asks_only_position:
        yield from regime.speed_steps
    if cylinder:
        yield from cylinder.motion_steps
        yield Heading(Text("heading.joint_forces"))
        if cylinder.force_steps:
            yield say(Text("position.signs"))
            yield from cylinder.force_steps
        caption = Text("caption.forces_at" if cylinder.force_steps else "caption.links_at")
        yield Figure("position", caption, sketch_of(cylinder))
    yield Heading(Text("heading.group_at"))
    yield from found.group_steps
