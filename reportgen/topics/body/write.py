"""The chapter on the flywheel's body."""

from reportgen.document.blocks import Figure, Heading, Narration, Title, finding, say
from reportgen.document.drawings import Measure, Outline, Sketch, length_text
from reportgen.messages.phrases import Citation, Text
from reportgen.topics.body.shapes import Section
from reportgen.topics.body.working import FlywheelBody
from reportgen.worksheet.calculation import Calculation

_HEADINGS = {"rim": "heading.rim", "disc": "heading.disc", "chosen": "heading.chosen"}


def _sketch(section: Section) -> Sketch:
    """Draw a section through the axis, which is upright."""
    outer, inner, half = section.outer / 2, section.inner / 2, section.width / 2
    gap = 0.06 * section.outer
    spans = ((-outer, -inner), (inner, outer)) if inner else ((-outer, outer),)
    shapes: list[Outline | Measure] = [Outline.box((a, -half), (b, half), "cut") for a, b in spans]
    if inner:
        shapes.append(Outline.box((-inner, -half), (inner, half), "body"))
    shapes.append(Outline(((0, -half - gap / 2), (0, half + gap / 3)), "axis"))
    shapes.append(Measure((outer, -half), (outer, half), -gap, length_text("b", section.width)))
    across = section.mean or section.outer
    shapes.append(
        Measure((-across / 2, -half), (across / 2, -half), -gap, length_text("D", across))
    )
    if section.mean:
        shapes.append(
            Measure((-outer, half), (-inner, half), gap / 1.5, length_text("h", outer - inner))
        )
    elif inner:
        shapes.append(
            Measure((-inner, half), (inner, half), gap / 1.5, length_text("d", section.inner))
        )
    return Sketch(tuple(shapes))


def write(found: FlywheelBody, calculation: Calculation) -> Narration:
    """Narrate each body, and end on the verdict on its stress."""
    yield Title(Text("chapter.body"))
    yield from found.energy_steps
    forms = {shape.form for shape in found.shapes if shape.stress}
    sources = {"ring": Citation("source.ring"), "disc": Citation("source.disc")}
    if forms == {"disc"}:
        yield say(Text("stress.disc_method", disc=sources["disc"]))
    elif forms:
        yield say(Text("stress.method", **sources))
    for shape in found.shapes:
        yield Heading(Text(_HEADINGS[shape.form]))
        yield from shape.steps
        if shape.section:
            caption = Text("caption.section_rim" if shape.form == "rim" else "caption.section_disc")
            yield Figure(shape.form, caption, _sketch(shape.section))
    if any(shape.steps for shape in found.shapes):
        yield finding(calculation.checks["stress"])
